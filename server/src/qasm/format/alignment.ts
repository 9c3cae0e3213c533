import type { Edit } from '../diagnostic';

/** A `//` comment, placed as if it had no neighbours. */
export interface LineComment {
  readonly gap: Edit;
  /** Whether something stands before it on its line. */
  readonly isTrailing: boolean;
  readonly line: number;
  readonly column: number;
  readonly originalColumn: number;
}

/**
 * The gaps before the comments. Trailing comments that the author lined up on consecutive lines
 * stay lined up, and so do comments that continue them on lines of their own.
 */
export function alignComments(comments: readonly LineComment[]): Edit[] {
  const groups: LineComment[][] = [];
  for (const comment of comments) {
    const group = groups.at(-1);
    if (group && continues(group, comment)) group.push(comment);
    else groups.push([comment]);
  }
  return groups.flatMap((group) => {
    const shared = group.reduce((widest, { column }) => Math.max(widest, column), 0);
    return group.map(({ gap, column }) => ({
      ...gap,
      text: gap.text + ' '.repeat(shared - column),
    }));
  });
}

function continues(group: readonly LineComment[], next: LineComment): boolean {
  const [{ isTrailing, line, originalColumn }] = group;
  return isTrailing && next.line === line + group.length && next.originalColumn === originalColumn;
}
