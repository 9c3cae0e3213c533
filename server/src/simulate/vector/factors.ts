// Small matrices on a few qubits, and their products. They are plain arrays, which are much
// quicker to make than typed ones.
import { type ComplexMatrix, identity } from '../../numerics/complexMatrix';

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
  const row = 2 * size;
  const product = IDENTITIES[qubits.length - 1].slice();
  for (const factor of factors) {
    const own = factor.qubits[0] === qubits[0] ? row : 2 * row;
    const other = 3 * row - own;
    if (factor.qubits.length === 2) mixFourRows(factor.entries, product, own, other);
    else {
      mixTwoRows(factor.entries, product, 0, own, row);
      if (size === 4) mixTwoRows(factor.entries, product, other, own, row);
    }
  }
  return product;
}

const IDENTITIES = [2, 4].map((size) => [...entriesOf(identity(size))]);

/** Multiplies the row that starts at `first` and the one a stride later, in place. */
function mixTwoRows(by: Entries, rows: number[], first: number, stride: number, length: number) {
  for (let at = first; at < first + length; at += 2) {
    const aRe = rows[at];
    const aIm = rows[at + 1];
    const bRe = rows[at + stride];
    const bIm = rows[at + stride + 1];
    for (let entry = 0, to = at; entry < 8; entry += 4, to += stride) {
      rows[to] = by[entry] * aRe - by[entry + 1] * aIm + by[entry + 2] * bRe - by[entry + 3] * bIm;
      rows[to + 1] =
        by[entry] * aIm + by[entry + 1] * aRe + by[entry + 2] * bIm + by[entry + 3] * bRe;
    }
  }
}

const before = new Float64Array(32);

/** `low` and `high` part the rows that differ in the factor's first and in its second qubit. */
function mixFourRows(by: Entries, rows: number[], low: number, high: number): void {
  for (let at = 0; at < 32; at++) {
    before[at] = rows[at];
    rows[at] = 0;
  }
  for (let entry = 0; entry < 16; entry++) {
    const re = by[2 * entry];
    const im = by[2 * entry + 1];
    if (re === 0 && im === 0) continue;
    const from = (entry & 1 ? low : 0) + (entry & 2 ? high : 0);
    const to = (entry & 4 ? low : 0) + (entry & 8 ? high : 0);
    for (let at = 0; at < 8; at += 2) {
      rows[to + at] += re * before[from + at] - im * before[from + at + 1];
      rows[to + at + 1] += re * before[from + at + 1] + im * before[from + at];
    }
  }
}
