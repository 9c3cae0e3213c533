import { isRecord, type Wire } from '../steps/steps';

/**
 * Names one bit of an index into the state. A live qubit owns two, which spell I, X, Y or Z, and a
 * record owns one. A wire that has been read owns only as many as its readout needs, and one not
 * yet met owns none.
 */
export type Bit = number;

/** The bit at each position of an index. An unused position holds a negative number and is 0. */
export type Layout = readonly Bit[];

export const UNUSED: Bit = -1;

/** The bits that choose among up to `size` components of the wire, least significant first. */
export function bitsOf(wire: Wire, size: number): Bit[] {
  if (size === 1) return [];
  if (isRecord(wire)) return [-3 * wire - 1];
  return size === 2 ? [3 * wire] : [3 * wire, 3 * wire + 1];
}

/** How many numbers apart the bit's two values lie: 0 for a bit that the layout lacks. */
export function strideOf(layout: Layout, bit: Bit): number {
  const position = layout.indexOf(bit);
  return position < 0 ? 0 : 1 << position;
}

export function usedBits(layout: Layout): Bit[] {
  return layout.filter((bit) => bit >= 0);
}
