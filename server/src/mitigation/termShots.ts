// Shots drawn around expectations, for an engine that knows no outcomes. Each term gets all the
// shots of its basis, but is drawn apart from the others in it.
import type { Approximation } from '../circuit/executor';
import { productRange, type Term } from '../circuit/observable';
import type { Matrix } from '../numerics/leastSquares';
import { binomial } from '../numerics/multinomial';
import { deriveSeed, seededRandom } from '../numerics/random';
import { sum } from '../numerics/vector';
import type { TermSample } from '../report/data';
import { groupTerms, type TermGroup } from './grouping';
import type { Sampler } from './rounds';
import { square, type Part, type PartEstimates, pooledOrSpread, type Tally } from './tally';

/** `values` are those of the terms' products, for each level, for each draw. */
export function termSampler(
  terms: readonly Term[],
  values: readonly (readonly (readonly Approximation[])[])[],
): Sampler<TermSample> {
  const groups = groupTerms(terms);
  const ranges = terms.map(({ product }) => productRange(product));
  const sampleOf = (level: number, draw: number, shots: readonly number[], seed: number) => {
    const random = seededRandom(deriveSeed(seed, level, draw));
    return groups.map(({ members }, group) => ({
      shots: shots[group],
      ones: members.map((index) => {
        const [low, high] = ranges[index];
        const chance = (values[level][draw][index].value - low) / (high - low);
        return binomial(shots[group], Math.min(1, Math.max(0, chance)), random);
      }),
    }));
  };
  return {
    sample: (plan, seed) =>
      Promise.resolve(
        plan.map((draws, level) => draws.map((shots, draw) => sampleOf(level, draw, shots, seed))),
      ),
    merge: mergeSamples,
    tally: (_, draws) => termTally(terms, groups, draws),
  };
}

/** `draws` holds, for each draw, the sample of each group. */
export function termTally(
  terms: readonly Term[],
  groups: readonly TermGroup[],
  draws: readonly (readonly TermSample[])[],
): Tally {
  const merged = groups.map((_, group) => mergeSamples(draws.map((draw) => draw[group])));
  const [pooled, ...each] = [merged, ...draws].map((samples) => estimator(terms, groups, samples));
  const groupShots = merged.map(({ shots }) => shots);
  return {
    shots: sum(groupShots),
    groupShots,
    record: () => ({ termSamples: draws }),
    estimate: (parts) => pooledOrSpread(pooled(parts), each.length, (draw) => each[draw](parts)),
  };
}

function estimator(
  terms: readonly Term[],
  groups: readonly TermGroup[],
  samples: readonly TermSample[],
): (parts: readonly Part[]) => PartEstimates {
  const means = terms.map(() => 0);
  const variances = terms.map(() => 0);
  groups.forEach(({ members }, group) => {
    const { shots, ones } = samples[group];
    members.forEach((index, place) => {
      const { coefficient, product } = terms[index];
      const [low, high] = productRange(product);
      const share = ones[place] / shots;
      means[index] = coefficient * (low + share * (high - low));
      // As for counts, one imagined shot at the far end keeps a unanimous sample from claiming no error.
      const unseen = Math.max(share, 1 - share) / shots;
      const variance = (share * (1 - share)) / shots + unseen ** 2;
      variances[index] = (coefficient * (high - low)) ** 2 * variance;
    });
  });
  return (parts) => ({
    means: parts.map((part) => sum(part.map((index) => means[index]))),
    covariance: independentCovariance(parts, variances),
  });
}

/** Of the parts, where the terms are independent and have these variances. */
function independentCovariance(parts: readonly Part[], variances: readonly number[]): Matrix {
  const members = parts.map((part) => new Set(part));
  return square(parts, (i, j) =>
    sum(parts[i].map((index) => (members[j].has(index) ? variances[index] : 0))),
  );
}

function mergeSamples(samples: readonly TermSample[]): TermSample {
  return {
    shots: sum(samples.map(({ shots }) => shots)),
    ones: samples[0].ones.map((_, place) => sum(samples.map(({ ones }) => ones[place]))),
  };
}
