// What was measured at one scale factor, and the means and errors that follow from it.
import type { Counts } from '../circuit/executor';
import { type Observable, observableRange, type Product, type Term } from '../circuit/observable';
import type { Matrix } from '../numerics/leastSquares';
import { dot, sum } from '../numerics/vector';
import type { LevelData } from '../report/data';
import type { DataPoint } from './fitting/curve';
import type { TermGroup } from './grouping';
import type { Level } from './levels';

/** Some of an observable's terms, by index. It stands for their weighted sum. */
export type Part = readonly number[];

export interface Tally {
  /** 0 for exact values. */
  readonly shots: number;
  /** For each group, of all draws together. Empty for exact values. */
  readonly groupShots: readonly number[];
  /** What an approximating engine dropped may have moved the whole observable this far. */
  readonly truncation?: number;
  /** As a report stores it. */
  record(): LevelData;
  /** The means of the parts, and the covariance of those means. */
  estimate(parts: readonly Part[]): PartEstimates;
}

export type Estimator = Pick<Tally, 'estimate'>;

export interface PartEstimates {
  readonly means: readonly number[];
  readonly covariance: Matrix;
}

/** `draws` holds, for each draw, the exact expectation of each term's product. */
export function exactTally(terms: readonly Term[], draws: readonly (readonly number[])[]): Tally {
  return {
    shots: 0,
    groupShots: [],
    record: () => ({ values: draws }),
    estimate(parts) {
      const perDraw = draws.map((values) =>
        parts.map((part) => sum(part.map((index) => terms[index].coefficient * values[index]))),
      );
      return overDraws(perDraw);
    },
  };
}

/** `draws` holds, for each draw, the counts of each group. None may be empty. */
export function sampledTally(
  terms: readonly Term[],
  groups: readonly TermGroup[],
  draws: readonly (readonly Counts[])[],
): Tally {
  const counts = groups.map((_, group) => mergeCounts(draws.map((draw) => draw[group])));
  const groupOf = new Map(
    groups.flatMap(({ members }, group) => members.map((index) => [index, group] as const)),
  );

  // Groups are measured on different shots, so their means and covariances add up.
  const estimateFrom = (parts: readonly Part[], perGroup: readonly Counts[]): PartEstimates => {
    const involved = [...new Set(parts.flat().map((index) => groupOf.get(index)!))];
    const pieces = involved.map((group) => {
      const own = parts.map((part) =>
        part.filter((index) => groupOf.get(index) === group).map((index) => terms[index]),
      );
      return estimateGroup(own, groups[group], perGroup[group]);
    });
    return {
      means: parts.map((_, i) => sum(pieces.map(({ means }) => means[i]))),
      covariance: square(parts, (i, j) => sum(pieces.map(({ covariance }) => covariance[i][j]))),
    };
  };

  return {
    shots: sum(counts.map(shotsIn)),
    groupShots: counts.map(shotsIn),
    record: () => ({
      samples: draws.map((draw) =>
        draw.map((each) => ({ outcomes: [...each.keys()], counts: [...each.values()] })),
      ),
    }),
    estimate: (parts) =>
      pooledOrSpread(estimateFrom(parts, counts), draws.length, (draw) =>
        estimateFrom(parts, draws[draw]),
      ),
  };
}

/** The spread between draws holds the shot noise too, but may fall short of it by chance. */
export function pooledOrSpread(
  pooled: PartEstimates,
  draws: number,
  estimateOf: (draw: number) => PartEstimates,
): PartEstimates {
  if (draws === 1) return pooled;
  const means = Array.from({ length: draws }, (_, draw) => estimateOf(draw).means);
  const { covariance } = overDraws(means);
  const isWider = sum(covariance.flat()) > sum(pooled.covariance.flat());
  return isWider ? { means: pooled.means, covariance } : pooled;
}

/** The observable's value at each level, ready to be fitted. */
export function pointsOf(
  levels: readonly Pick<Level, 'scale' | 'scaleDoubt'>[],
  tallies: readonly Estimator[],
  { constant, terms }: Observable,
): DataPoint[] {
  return levels.map(({ scale, scaleDoubt }, index) => {
    const { means, covariance } = tallies[index].estimate([[...terms.keys()]]);
    return { scale, scaleDoubt, value: constant + means[0], stderr: Math.sqrt(covariance[0][0]) };
  });
}

/** Several measurements of one circuit as one, each weighed by its shots. */
export function pooledTally(tallies: readonly Tally[]): Estimator {
  const shots = sum(tallies.map((tally) => tally.shots));
  if (tallies.length === 1 || shots === 0) return tallies[0];
  const weights = tallies.map((tally) => tally.shots / shots);
  return {
    estimate(parts) {
      const each = tallies.map((tally) => tally.estimate(parts));
      return {
        means: parts.map((_, i) => sum(each.map(({ means }, k) => weights[k] * means[i]))),
        covariance: square(parts, (i, j) =>
          sum(each.map(({ covariance }, k) => weights[k] ** 2 * covariance[i][j])),
        ),
      };
    },
  };
}

export function mergeCounts(all: readonly Counts[]): Counts {
  const merged = new Map<string, number>();
  for (const counts of all) {
    for (const [outcome, count] of counts) merged.set(outcome, (merged.get(outcome) ?? 0) + count);
  }
  return merged;
}

export function shotsIn(counts: Counts): number {
  return sum([...counts.values()]);
}

/** The mean of independent draws, each a list of values, and the covariance of that mean. */
export function overDraws(draws: readonly (readonly number[])[]): PartEstimates {
  const count = draws.length;
  const columns = draws[0].map((_, part) => draws.map((values) => values[part]));
  const means = columns.map((column) => sum(column) / count);
  const deviations = columns.map((column, part) => column.map((value) => value - means[part]));
  // A spread taken from few draws needs Student's wider interval. This factor is close to it.
  const factor = count === 1 ? 0 : (1 + 2.7 / (count - 1)) / (count * (count - 1));
  return { means, covariance: square(means, (i, j) => factor * dot(deviations[i], deviations[j])) };
}

/** Each shot gives one value of each sum, so the covariance between terms is kept. */
function estimateGroup(
  sums: readonly (readonly Term[])[],
  { probes }: TermGroup,
  counts: Counts,
): PartEstimates {
  const places = new Map(probes.map(({ qubit }, index) => [qubit, probes.length - 1 - index]));
  const outcomes = [...counts.keys()];
  const weights = [...counts.values()];
  const shots = sum(weights);
  const columns = sums.map((terms) =>
    outcomes.map((outcome) =>
      terms.reduce(
        (total, term) => total + term.coefficient * eigenvalue(term.product, outcome, places),
        0,
      ),
    ),
  );
  const means = columns.map((column) => dot(column, weights) / shots);
  const deviations = columns.map((column, part) =>
    column.map((value, index) => (value - means[part]) * Math.sqrt(weights[index])),
  );
  // Shots that all agree do not prove that no other outcome occurs. One imagined shot at the far
  // end of the range keeps the error honest, and vanishes among many real ones.
  const unseen = sums.map((terms, part) => {
    const [low, high] = observableRange({ constant: 0, terms });
    return Math.max(high - means[part], means[part] - low);
  });
  return {
    means,
    covariance: square(
      sums,
      (i, j) => (dot(deviations[i], deviations[j]) + unseen[i] * unseen[j]) / shots ** 2,
    ),
  };
}

function eigenvalue(product: Product, outcome: string, places: Map<number, number>): number {
  let value = 1;
  for (const { qubit, operator } of product) {
    const digit = outcome[places.get(qubit)!];
    if (operator === '0' || operator === '1') {
      if (digit !== operator) return 0;
    } else if (digit === '1') value = -value;
  }
  return value;
}

/** The tally with a further error for each term. They may all lean one way, so they add in full. */
export function withSharedErrors(tally: Tally, errors: readonly number[]): Tally {
  return {
    ...tally,
    estimate(parts) {
      const { means, covariance } = tally.estimate(parts);
      const sizes = parts.map((part) => sum(part.map((index) => errors[index])));
      return { means, covariance: square(parts, (i, j) => covariance[i][j] + sizes[i] * sizes[j]) };
    },
  };
}

export function square(
  items: readonly unknown[],
  entry: (i: number, j: number) => number,
): number[][] {
  return items.map((_, i) => items.map((_, j) => entry(i, j)));
}
