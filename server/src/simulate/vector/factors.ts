// Small matrices on a few qubits, and their products. They are plain arrays, which are much
// quicker to make than typed ones.
import type { ComplexMatrix } from '../../numerics/complexMatrix';

/** Row by row, with real and imaginary parts alternating. */
export type Entries = readonly number[];

/** A matrix, unitary or not, on the qubits after the `controls` and under those controls. */
export interface Factor {
  readonly entries: Entries;
  /** Of those after the controls, the first is the least significant bit of a row's number. */
  readonly qubits: readonly number[];
  /** Only on three or more qubits. */
  readonly controls?: readonly boolean[];
}

/** I, X, Y and Z. */
export const PAULIS: readonly Entries[] = [
  [1, 0, 0, 0, 0, 0, 1, 0],
  [0, 0, 1, 0, 1, 0, 0, 0],
  [0, 0, 0, -1, 0, 1, 0, 0],
  [1, 0, 0, 0, 0, 0, -1, 0],
];

export function entriesOf({ re, im }: ComplexMatrix): Entries {
  const entries: number[] = [];
  for (let i = 0; i < re.length; i++) entries.push(re[i], im[i]);
  return entries;
}

export function scaled(entries: Entries, scale: number): Entries {
  return entries.map((entry) => entry * scale);
}

/** The product of factors, first to last, that lie within one or two qubits. */
export function fuse(factors: readonly Factor[], qubits: readonly number[]): Entries {
  const size = 1 << qubits.length;
  let product = before;
  let next = after;
  product.fill(0);
  for (let row = 0; row < size; row++) product[2 * row * (size + 1)] = 1;
  for (const factor of factors) {
    const isInOrder = factor.qubits[0] === qubits[0];
    const [rows, rest] = ROWS[factor.qubits.length - 1][isInOrder ? 0 : 1];
    multiplyRows(factor.entries, rows, 0, product, next, size);
    if (rows.length < size) multiplyRows(factor.entries, rows, rest, product, next, size);
    [product, next] = [next, product];
  }
  const entries: number[] = [];
  for (let i = 0; i < 2 * size * size; i++) entries.push(product[i]);
  return entries;
}

const before = new Float64Array(32);
const after = new Float64Array(32);

/** By a factor's width and order: the rows that it mixes, and how far off the others are. */
const ROWS: readonly (readonly (readonly [readonly number[], number])[])[] = [
  [
    [[0, 1], 2],
    [[0, 2], 1],
  ],
  [
    [[0, 1, 2, 3], 0],
    [[0, 2, 1, 3], 0],
  ],
];

function multiplyRows(
  entries: Entries,
  rows: readonly number[],
  shift: number,
  source: Float64Array,
  target: Float64Array,
  size: number,
): void {
  const count = rows.length;
  for (let row = 0; row < count; row++) {
    for (let column = 0; column < size; column++) {
      let re = 0;
      let im = 0;
      for (let k = 0, entry = 2 * row * count; k < count; k++, entry += 2) {
        const from = 2 * ((rows[k] + shift) * size + column);
        re += entries[entry] * source[from] - entries[entry + 1] * source[from + 1];
        im += entries[entry] * source[from + 1] + entries[entry + 1] * source[from];
      }
      const to = 2 * ((rows[row] + shift) * size + column);
      target[to] = re;
      target[to + 1] = im;
    }
  }
}
