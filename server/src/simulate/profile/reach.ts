// Light cones that know that diagonal matrices commute. They serve both the observable on its way
// back and a fault on its way forward.
import type { Step } from './steps';
import type { BasisMap } from './vectors';

/** The qubits that an operator may act on, and those of them on which it may not be diagonal. */
export interface Reach {
  touched: number;
  flipped: number;
}

export function reachOf(maps: readonly BasisMap[]): Reach {
  return {
    touched: maps.reduce((all, { mask, flips, signs }) => all | mask | flips | signs, 0),
    flipped: maps.reduce((all, { flips }) => all | flips, 0),
  };
}

export function canFeel(reach: Reach, { mask, flips, signs }: BasisMap): boolean {
  return ((flips & reach.touched) | ((mask | signs) & reach.flipped)) !== 0;
}

/**
 * Widens the reach by a step. False if the step commutes with the operator, and then it commutes
 * with every step that has widened the reach, too.
 */
export function spread(reach: Reach, { kind, mask }: Step): boolean {
  const isDiagonal = kind === 'diagonal';
  if (!(mask & (isDiagonal ? reach.flipped : reach.touched))) return false;
  reach.touched |= mask;
  if (!isDiagonal) reach.flipped |= mask;
  return true;
}
