import type { Term } from '../circuit/observable';
import { sum } from '../numerics/vector';
import { type Tally, withSharedErrors } from './tally';

/**
 * The tally with the errors that truncation left in the terms' products. Each counts as one
 * standard error, and since they may all lean one way, those of a sum add up in full.
 */
export function truncatedTally(
  terms: readonly Term[],
  tally: Tally,
  errors: readonly number[],
): Tally {
  const sizes = terms.map(({ coefficient }, index) => Math.abs(coefficient) * errors[index]);
  return {
    ...withSharedErrors(tally, sizes),
    truncation: sum(sizes),
    record: () => ({ ...tally.record(), truncation: errors }),
  };
}
