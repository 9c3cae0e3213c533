// A matrix at its positions in the state, with the kernel that suits it.
import type { Entries } from './factors';

export interface Update {
  readonly kernel: Kernel;
  readonly entries: Entries;
  readonly targets: readonly number[];
  /** The positions of the controls, as a mask, and the values that they must have. */
  readonly controlMask: number;
  readonly controlValue: number;
  /** For `shuffle` and `sparse`, the entries that count, each as row × size + column. */
  readonly listed: readonly number[];
}

/** One qubit, two qubits, two with one entry in each row, and any number. */
export const KERNELS = ['single', 'pair', 'shuffle', 'sparse'] as const;

export type Kernel = (typeof KERNELS)[number];

/** Entries are of order 1, so anything smaller is what rounding left of an exact zero. */
const ROUNDING = 1e-14;

const NONE: readonly number[] = [];

/** The first of `positions` are those of the controls. */
export function updateOf(
  entries: Entries,
  positions: readonly number[],
  controls: readonly boolean[] = [],
): Update {
  let controlMask = 0;
  let controlValue = 0;
  controls.forEach((isOn, place) => {
    controlMask |= 1 << positions[place];
    if (isOn) controlValue |= 1 << positions[place];
  });
  const targets = positions.slice(controls.length);
  let kernel: Kernel = 'single';
  let listed = NONE;
  if (targets.length !== 1) {
    const size = 1 << targets.length;
    listed = listEntries(entries, size);
    if (size === 4) kernel = listed.length === 4 ? 'shuffle' : 'pair';
    else {
      kernel = 'sparse';
      listed = withoutIdleRows(listed, entries, size);
    }
  }
  return { kernel, entries, targets, controlMask, controlValue, listed };
}

/** Those that are not zero, and the diagonal one of a row that has no other. */
function listEntries(entries: Entries, size: number): number[] {
  const listed: number[] = [];
  for (let row = 0; row < size; row++) {
    const before = listed.length;
    for (let at = row * size; at < (row + 1) * size; at++) {
      if (Math.abs(entries[2 * at]) + Math.abs(entries[2 * at + 1]) > ROUNDING) listed.push(at);
    }
    if (listed.length === before) listed.push(row * (size + 1));
  }
  return listed;
}

/** Most rows of a gate like `ccx` leave their amplitude as it is. */
function withoutIdleRows(listed: readonly number[], entries: Entries, size: number): number[] {
  const rowOf = (at: number): number => Math.floor(at / size);
  return listed.filter((at, index) => {
    const isOne = at % (size + 1) === 0 && entries[2 * at] === 1 && entries[2 * at + 1] === 0;
    const isAlone = [-1, 1].every((side) => rowOf(listed[index + side] ?? -1) !== rowOf(at));
    return !(isOne && isAlone);
  });
}
