import type { Edit } from '../qasm/diagnostic';
import type { Comparison } from '../report/workflows';
import type { CircuitDocument } from './document';
import { setDirective } from './edits';
import { isOptionName } from './options';

/** The edits that make a document use a comparison's winner, in the order of the text. */
export function winnerEdits(
  document: CircuitDocument,
  { directives }: Pick<Comparison, 'directives'>,
): Edit[] {
  return Object.entries(directives)
    .flatMap(([name, value]) => (isOptionName(name) ? setDirective(document, name, value) : []))
    .sort((a, b) => a.start - b.start);
}
