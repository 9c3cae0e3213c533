// Cuts a matrix into the small dense patches that scripts/patch-kernels.mjs has kernels for.
//
//   patch   shape; three target offsets; four source offsets; 64-bit weights, row by row
//   shape   16 if it adds to the target, + 4·(height − 1) + (width − 1)
import type { SparseMatrix } from '../../numerics/sparseMatrix';
import type { Workspace } from './workspace';

/** Where each column and each row of a matrix lies, in bytes. */
export interface Offsets {
  readonly sources: readonly number[];
  readonly targets: readonly number[];
}

/** The most that an entry or an empty row takes: a patch of its own. */
export const TERM_BYTES = 40;

const ADDS = 16;
const HEADER_WORDS = 8;

const ZERO: SparseMatrix = { height: 1, width: 1, starts: [0, 1], columns: [0], values: [0] };

/** Writes from the word `cursor` on, and gives the word after the last. */
export function writePatches(
  workspace: Workspace,
  cursor: number,
  matrix: SparseMatrix,
  offsets: Offsets,
): number {
  const { starts } = matrix;
  for (const rows of alikeRows(matrix)) {
    if (starts[rows[0]] < starts[rows[0] + 1]) {
      cursor = writeRows(workspace, cursor, matrix, rows, offsets);
      continue;
    }
    for (const row of rows) {
      const cleared = { sources: [0], targets: [offsets.targets[row]] };
      cursor = writeRows(workspace, cursor, ZERO, [0], cleared);
    }
  }
  return cursor;
}

/**
 * Like `writePatches`, for a channel on one qubit that is applied in place. It preserves the trace,
 * so I stays as it is, and one patch reads X, Y and Z before it writes them.
 */
export function writeTurn(
  { words, numbers }: Workspace,
  cursor: number,
  { starts, columns, values }: SparseMatrix,
  offsets: readonly number[],
): number {
  const turn = cursor / 2 + HEADER_WORDS / 2;
  const shift = turn + 9 + HEADER_WORDS / 2;
  numbers.fill(0, turn, shift + 3);
  const [identity, x, y, z] = offsets;
  words.set([shapeOf(3, 3), x, y, z, x, y, z], cursor);
  let end = turn + 9;
  for (let row = 0; row < 3; row++) {
    for (let i = starts[row + 1]; i < starts[row + 2]; i++) {
      numbers[columns[i] > 0 ? turn + 3 * row + columns[i] - 1 : shift + row] = values[i];
      if (columns[i] === 0) end = shift + 3;
    }
  }
  words.set([ADDS + shapeOf(3, 1), x, y, z, identity], 2 * (turn + 9));
  return 2 * end;
}

/** For rows that have the same columns. */
function writeRows(
  { words, numbers }: Workspace,
  cursor: number,
  { starts, columns, values }: SparseMatrix,
  rows: readonly number[],
  { sources, targets }: Offsets,
): number {
  const length = starts[rows[0] + 1] - starts[rows[0]];
  const tallest = rows.length % 3 === 0 ? 3 : 2;
  const widest = tallest === 3 ? 3 : 4;
  for (let top = 0; top < rows.length; top += tallest) {
    const height = Math.min(tallest, rows.length - top);
    for (let left = 0; left < length; left += widest) {
      const width = Math.min(widest, length - left);
      words[cursor] = (left > 0 ? ADDS : 0) + shapeOf(height, width);
      let weight = (cursor + HEADER_WORDS) >> 1;
      for (let i = 0; i < height; i++) {
        const first = starts[rows[top + i]] + left;
        words[cursor + 1 + i] = targets[rows[top + i]];
        for (let j = 0; j < width; j++) {
          words[cursor + 4 + j] = sources[columns[first + j]];
          numbers[weight++] = values[first + j];
        }
      }
      cursor = 2 * weight;
    }
  }
  return cursor;
}

function shapeOf(height: number, width: number): number {
  return 4 * (height - 1) + (width - 1);
}

/** Groups rows that have the same columns. Each is compared with one group only. */
function alikeRows({ height, starts, columns }: SparseMatrix): number[][] {
  const groups: number[][] = [];
  const endingAt: (number[] | undefined)[] = [];
  for (let row = 0; row < height; row++) {
    const start = starts[row];
    const length = starts[row + 1] - start;
    const end = length > 0 ? columns[start + length - 1] + 1 : 0;
    const group = endingAt[end] ?? [];
    const [other] = group;
    let isAlike = group.length > 0 && starts[other + 1] - starts[other] === length;
    for (let i = 0; isAlike && i < length; i++) {
      isAlike = columns[starts[other] + i] === columns[start + i];
    }
    if (isAlike) group.push(row);
    else groups.push((endingAt[end] = [row]));
  }
  return groups;
}
