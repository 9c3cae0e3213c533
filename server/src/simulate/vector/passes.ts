// Groups updates into passes. A pass takes each tile of the state through all of its updates
// while the tile is in the cache.
import type { Update } from './updates';

/** A tile takes 256 KiB. */
export const TILE_BITS = 14;

/** Every tile has these positions, so that memory is read in runs. */
export const LOW_BITS = 0b11111;

/** The kernels move four amplitudes at a time. */
export const LEAST_WIDTH = 2;

export interface Pass {
  readonly updates: readonly Update[];
  /** Of the state, which grows to hold every position that the updates name. */
  readonly width: number;
  /** The positions within a tile, as a mask. */
  readonly inner: number;
}

/** So that a tile takes a few milliseconds at most, and the program stays small. */
export const MOST_ENTRIES = 2048;

/** The pass that starts with `updates[first]`, on a state of at least the given width. */
export function nextPass(updates: readonly Update[], first: number, least: number): Pass {
  const width = Math.max(least, first < updates.length ? widthFor(updates[first]) : 0);
  let inner = LOW_BITS & (2 ** width - 1);
  let entries = 0;
  let end = first;
  for (; end < updates.length && entries < MOST_ENTRIES; end++) {
    const update = updates[end];
    const wider = inner | maskOf(update.targets);
    if (widthFor(update) > width || bitCount(wider) > TILE_BITS) break;
    inner = wider;
    entries += Math.max(16, update.listed.length);
  }
  // Adds the lowest position that is missing.
  for (let bits = bitCount(inner); bits < Math.min(width, TILE_BITS); bits++) inner |= inner + 1;
  return { updates: updates.slice(first, end), width, inner };
}

export function tilesOf(width: number): number {
  return 1 << Math.max(0, width - TILE_BITS);
}

export function maskOf(positions: readonly number[]): number {
  let mask = 0;
  for (const position of positions) mask |= 1 << position;
  return mask;
}

export function bitCount(mask: number): number {
  let count = 0;
  for (let rest = mask; rest !== 0; rest &= rest - 1) count++;
  return count;
}

export function widthOfMask(mask: number): number {
  return 32 - Math.clz32(mask);
}

function widthFor({ targets, controlMask }: Update): number {
  return widthOfMask(maskOf(targets) | controlMask);
}
