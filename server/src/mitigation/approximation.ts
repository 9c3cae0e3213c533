import type { Term } from '../circuit/observable';
import { sum } from '../numerics/vector';
import { type Part, square, type Tally } from './tally';

/**
 * The tally with the errors that truncation left in the terms' products. Each counts as one
 * standard error, and since they may all lean one way, those of a sum add up in full.
 */
export function truncatedTally(
  terms: readonly Term[],
  tally: Tally,
  errors: readonly number[],
): Tally {
  const errorOf = (part: Part): number =>
    sum(part.map((index) => Math.abs(terms[index].coefficient) * errors[index]));
  return {
    ...tally,
    truncation: errorOf([...terms.keys()]),
    record: () => ({ ...tally.record(), truncation: errors }),
    estimate(parts) {
      const { means, covariance } = tally.estimate(parts);
      const sizes = parts.map(errorOf);
      return { means, covariance: square(parts, (i, j) => covariance[i][j] + sizes[i] * sizes[j]) };
    },
  };
}
