// Writes a pass for server/kernels/vector.ts. A program is 32-bit words, with masks and offsets
// in bytes:
//
//   header   reads?, inner mask, outer mask, source, destination, bytes filled, end, bytes of sums
//   update   kernel, next, free mask, start, outer controls, their value, two strides; then its
//            matrix in full, or for each listed entry: column, row, ends its row?, unused, entry
//   entry    four doubles: re, re, im, −im
//   group    flip, fixed, value, imaginary?, count; then the signs of each member
//
// Within an update, all but the outer controls refer to a tile whose amplitudes lie together.
import { subsetSums } from '../../numerics/subsetSums';
import type { Workspace } from '../dense/workspace';
import type { Entries } from './factors';
import { bitCount, MOST_ENTRIES, type Pass, TILE_BITS } from './passes';
import type { Group } from './sums';
import { KERNELS, type Update } from './updates';

export const AMPLITUDE_BYTES = 16;

/** The last update may pass the limit by a full matrix on five qubits. */
export const PROGRAM_BYTES = 64 * (MOST_ENTRIES + 1024);

export interface Addresses {
  readonly program: number;
  readonly source: number;
  readonly destination: number;
}

const HEADER_WORDS = 8;

/** `filled` is the width of the state at the source. */
export function writePass(memory: Workspace, at: Addresses, pass: Pass, filled: number): void {
  let word = (at.program >> 2) + HEADER_WORDS;
  for (const update of pass.updates) word = writeUpdate(memory, word, update, pass.inner);
  writeHeader(memory, at, pass, word);
  memory.words[at.program / 4 + 5] = AMPLITUDE_BYTES << filled;
}

/** The destination gets each member's sum over the first tile, then over the second, and so on. */
export function writeSums(
  memory: Workspace,
  at: Addresses,
  groups: readonly Group[],
  width: number,
): void {
  const { words } = memory;
  let word = (at.program >> 2) + HEADER_WORDS;
  let count = 0;
  for (const { flip, fixed, value, isImaginary, members } of groups) {
    words[word++] = flip * AMPLITUDE_BYTES;
    words[word++] = fixed * AMPLITUDE_BYTES;
    words[word++] = value * AMPLITUDE_BYTES;
    words[word++] = Number(isImaginary);
    words[word++] = members.length;
    for (const { signs } of members) words[word++] = signs * AMPLITUDE_BYTES;
    count += members.length;
  }
  writeHeader(memory, at, { width, inner: (1 << Math.min(width, TILE_BITS)) - 1 }, word);
  words[at.program / 4] = 1;
  words[at.program / 4 + 7] = 8 * count;
}

function writeHeader(
  { words }: Workspace,
  { program, source, destination }: Addresses,
  { width, inner }: Omit<Pass, 'updates'>,
  end: number,
): void {
  const word = program / 4;
  words[word] = 0;
  words[word + 1] = inner * AMPLITUDE_BYTES;
  words[word + 2] = ((1 << width) - 1 - inner) * AMPLITUDE_BYTES;
  words[word + 3] = source;
  words[word + 4] = destination;
  words[word + 6] = 4 * end;
}

function writeUpdate(memory: Workspace, first: number, update: Update, inner: number): number {
  const { words, numbers } = memory;
  const { kernel, entries, targets, controlMask, controlValue, listed } = update;
  const strides = targets.map((position) => withinTile(1 << position, inner));
  let word = first + HEADER_WORDS;
  if (kernel === 'single' || kernel === 'pair') {
    for (let at = 0; at < entries.length / 2; at++) word = writeEntry(numbers, word, entries, at);
  } else {
    const offsets = subsetSums(strides);
    for (let index = 0; index < listed.length; index++) {
      const at = listed[index];
      const row = at >> targets.length;
      const isLast = index + 1 === listed.length || listed[index + 1] >> targets.length !== row;
      words[word] = offsets[at % offsets.length];
      words[word + 1] = offsets[row];
      words[word + 2] = Number(isLast);
      word = writeEntry(numbers, word + 4, entries, at);
    }
  }
  const busy = strides.reduce((mask, stride) => mask | stride, withinTile(controlMask, inner));
  words[first] = KERNELS.indexOf(kernel);
  words[first + 1] = 4 * word;
  words[first + 2] = (AMPLITUDE_BYTES << bitCount(inner)) - AMPLITUDE_BYTES - busy;
  words[first + 3] = withinTile(controlValue, inner);
  words[first + 4] = (controlMask & ~inner) * AMPLITUDE_BYTES;
  words[first + 5] = (controlValue & ~inner) * AMPLITUDE_BYTES;
  words[first + 6] = strides[0] ?? 0;
  words[first + 7] = strides[1] ?? 0;
  return word;
}

function writeEntry(numbers: Float64Array, word: number, entries: Entries, at: number): number {
  const number = word >> 1;
  numbers[number] = numbers[number + 1] = entries[2 * at];
  numbers[number + 2] = entries[2 * at + 1];
  numbers[number + 3] = -entries[2 * at + 1];
  return word + 8;
}

/** Where the positions of a mask lie in a tile. Those outside it are left out. */
function withinTile(mask: number, inner: number): number {
  let offset = 0;
  for (let rest = mask & inner; rest !== 0; rest &= rest - 1) {
    offset |= AMPLITUDE_BYTES << bitCount(inner & ((rest & -rest) - 1));
  }
  return offset;
}
