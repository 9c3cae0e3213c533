import { applyEdits, type Edit } from '../qasm/diagnostic';
import type { Comparison } from '../report/workflows';
import { type CircuitDocument, openDocument } from './document';
import { setDirective } from './edits';
import { isOptionName } from './options';
import { rewriteFile } from './rewrite';

/** The edits that make a document use a comparison's winner, in the order of the text. */
export function winnerEdits(
  document: CircuitDocument,
  { directives }: Pick<Comparison, 'directives'>,
): Edit[] {
  return Object.entries(directives)
    .flatMap(([name, value]) => (isOptionName(name) ? setDirective(document, name, value) : []))
    .sort((a, b) => a.start - b.start);
}

/** `text` is what the file held when it was compared. */
export function writeWinner(path: string, text: string, comparison: Comparison): void {
  const edited = applyEdits(text, winnerEdits(openDocument({ text, path }), comparison));
  if (edited !== text) rewriteFile(path, text, edited);
}
