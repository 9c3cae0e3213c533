import type { FormattingOptions, Range, TextEdit } from 'vscode-languageserver';
import { formatQasm } from '../qasm/format/format';
import { smallestEdits } from '../qasm/format/smallestEdits';
import { type OpenFile, rangeOf } from './workspace';

/** Edits for the whole document, or for the lines that a range touches. */
export function formatting(file: OpenFile, options: FormattingOptions, range?: Range): TextEdit[] {
  const text = file.text.getText();
  const indent = options.insertSpaces ? ' '.repeat(options.tabSize) : '\t';
  const edits = formatQasm(text, indent)
    .edits.flatMap((gap) => smallestEdits(text, gap))
    .map((edit) => ({ range: rangeOf(file, edit), newText: edit.text }));
  return range ? edits.filter((edit) => liesOnLinesOf(edit.range, range)) : edits;
}

function liesOnLinesOf(inner: Range, outer: Range): boolean {
  return inner.start.line >= outer.start.line && lastLine(inner) <= lastLine(outer);
}

/** A range that ends at the start of a line does not touch that line. */
function lastLine({ start, end }: Range): number {
  return end.character === 0 && end.line > start.line ? end.line - 1 : end.line;
}
