// Products as signed sums over the amplitudes, grouped so that one pass finds many of them.
import type { Product } from '../../circuit/observable';
import { widthOfMask } from './passes';

export interface Sums {
  readonly count: number;
  /** The least width of a state that has all their positions. */
  readonly width: number;
  /** The groups of each pass. */
  readonly passes: readonly (readonly Group[])[];
}

/** Sums of one part of conj(ψ[i ^ flip])·ψ[i], over the i that have `value` within `fixed`. */
export interface Group {
  readonly flip: number;
  readonly fixed: number;
  readonly value: number;
  readonly isImaginary: boolean;
  readonly members: Member[];
}

interface Member {
  /** Of its product. */
  readonly index: number;
  /** Each of these bits of i turns the sign. */
  readonly signs: number;
  readonly weight: number;
}

/** In one pass. They bound the time of a tile, and the room for its results. */
const MOST_GROUPS = 128;
export const MOST_MEMBERS = 512;

/** The factors' `qubit`s are positions. */
export function sumsOf(products: readonly Product[], onWork?: () => void): Sums {
  const groups: Group[] = [];
  const open = new Map<string, Group>();
  let used = 0;
  products.forEach((product, index) => {
    onWork?.();
    const masks = { X: 0, Y: 0, Z: 0, 0: 0, 1: 0 };
    for (const { qubit, operator } of product) masks[operator] |= 1 << qubit;
    const flip = masks.X | masks.Y;
    // The terms at i and i ^ flip are conjugates, so half of them are enough.
    const halving = flip === 0 ? 0 : 1 << (widthOfMask(flip) - 1);
    const fixed = masks[0] | masks[1] | halving;
    // Y is iXZ, so each one turns the sum by a quarter.
    const quarters = product.filter(({ operator }) => operator === 'Y').length % 4;
    const isImaginary = quarters % 2 === 1;
    const key = `${flip} ${fixed} ${masks[1]} ${isImaginary}`;
    if ((open.get(key)?.members.length ?? MOST_MEMBERS) === MOST_MEMBERS) {
      groups.push({ flip, fixed, value: masks[1], isImaginary, members: [] });
      open.set(key, groups.at(-1)!);
    }
    const weight = [1, -1, -1, 1][quarters] * (halving ? 2 : 1);
    open.get(key)!.members.push({ index, signs: masks.Y | masks.Z, weight });
    used |= flip | fixed | masks.Z;
  });
  return { count: products.length, width: widthOfMask(used), passes: inPasses(groups) };
}

/** The square of the state's length. */
export const NORM = sumsOf([[]]);

function inPasses(groups: readonly Group[]): Group[][] {
  const passes: Group[][] = [];
  let members = Infinity;
  for (const group of groups) {
    members += group.members.length;
    if (members > MOST_MEMBERS || passes.at(-1)!.length === MOST_GROUPS) {
      passes.push([]);
      members = group.members.length;
    }
    passes.at(-1)!.push(group);
  }
  return passes;
}
