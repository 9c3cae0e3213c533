import type { Counts } from '../circuit/executor';
import { observableRange, type Product, type Term } from '../circuit/observable';
import type { TermGroup } from './grouping';

export interface SampleMean {
  readonly mean: number;
  /** Of the mean. */
  readonly variance: number;
}

/**
 * The mean of a group's weighted sum of terms. Each shot gives one value of the whole sum, so the
 * variance includes the covariance between the terms.
 */
export function estimateGroup(
  terms: readonly Term[],
  group: TermGroup,
  counts: Counts,
): SampleMean {
  const members = group.members.map((index) => terms[index]);
  const positions = new Map(
    group.probes.map(({ qubit }, index) => [qubit, group.probes.length - 1 - index]),
  );
  const samples = Array.from(counts, ([outcome, count]) => ({
    count,
    value: members.reduce(
      (total, term) => total + term.coefficient * eigenvalue(term.product, outcome, positions),
      0,
    ),
  }));
  const shots = samples.reduce((total, { count }) => total + count, 0);
  const mean = samples.reduce((total, { count, value }) => total + count * value, 0) / shots;
  const squares = samples.reduce(
    (total, { count, value }) => total + count * (value - mean) ** 2,
    0,
  );
  // Shots that all agree do not prove that no other outcome occurs. One imagined shot at the far
  // end of the range keeps the error honest, and vanishes among many real ones.
  const [low, high] = observableRange({ constant: 0, terms: members });
  const unseen = Math.max(high - mean, mean - low) ** 2;
  return { mean, variance: (squares + unseen) / shots ** 2 };
}

function eigenvalue(product: Product, outcome: string, positions: Map<number, number>): number {
  let value = 1;
  for (const { qubit, operator } of product) {
    const digit = outcome[positions.get(qubit)!];
    if (operator === '0' || operator === '1') {
      if (digit !== operator) return 0;
    } else if (digit === '1') value = -value;
  }
  return value;
}
