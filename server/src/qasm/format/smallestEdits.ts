import type { Edit } from '../diagnostic';
import { lastLineStart, LINE_BREAK } from './gaps';

/**
 * The change to one gap as up to three edits: to the end of a line, to the blank lines after it,
 * and to the next line's indentation. Each can be made without the others.
 */
export function smallestEdits(text: string, gap: Edit): Edit[] {
  const before = partsOf(text.slice(gap.start, gap.end));
  const after = partsOf(gap.text);
  if (!before || !after) return trimmed(text, gap);
  let start = gap.start;
  return before.flatMap((part, index) => {
    const edit = { start, end: start + part.length, text: after[index] };
    start = edit.end;
    return trimmed(text, edit);
  });
}

/** Trailing space, the first line break, blank lines and indentation. */
function partsOf(gap: string): string[] | undefined {
  const found = LINE_BREAK.exec(gap);
  if (!found) return undefined;
  const margin = lastLineStart(gap);
  const blankLines = gap.slice(found.index + found[0].length, margin);
  return [gap.slice(0, found.index), found[0], blankLines, gap.slice(margin)];
}

/** The edit without the start that it leaves the same, if anything remains. */
function trimmed(text: string, { start, end, text: wanted }: Edit): Edit[] {
  let same = 0;
  while (start + same < end && text[start + same] === wanted[same]) same++;
  if (same === wanted.length && start + same === end) return [];
  // No position lies between the two characters of a Windows line break.
  if (same > 0 && text.startsWith('\r\n', start + same - 1)) same--;
  return [{ start: start + same, end, text: wanted.slice(same) }];
}
