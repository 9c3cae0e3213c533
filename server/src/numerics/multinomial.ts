import type { Random } from './random';

/** Below this mean, counting successes one by one is faster than drawing a pivot. */
const FEW_SUCCESSES = 24;

/** How many of the trials give each outcome. The weights are at least 0 and need not sum to 1. */
export function multinomial(trials: number, weights: ArrayLike<number>, random: Random): number[] {
  // Summed from the end, so that the last possible outcome has a share of exactly 1.
  const remaining = new Float64Array(weights.length + 1);
  for (let i = weights.length - 1; i >= 0; i--) remaining[i] = remaining[i + 1] + weights[i];
  const counts = new Array<number>(weights.length).fill(0);
  let left = trials;
  for (let i = 0; i < weights.length && left > 0; i++) {
    counts[i] = binomial(left, weights[i] / remaining[i], random);
    left -= counts[i];
  }
  return counts;
}

/**
 * An exact draw in O(log log trials). A success is a uniform number below `chance`. The trials'
 * number of any given rank follows a beta distribution, and drawing it settles all those on one
 * side. At the expected rank, only about the square root of the successes stay in doubt.
 */
export function binomial(trials: number, chance: number, random: Random): number {
  if (chance > 0.5) return trials - binomial(trials, 1 - chance, random);
  if (trials * chance < FEW_SUCCESSES) return countByGaps(trials, chance, random);
  const rank = Math.round(trials * chance);
  const below = gamma(rank, random);
  const pivot = below / (below + gamma(trials + 1 - rank, random));
  if (pivot >= chance) return binomial(rank - 1, chance / pivot, random);
  return rank + binomial(trials - rank, (chance - pivot) / (1 - pivot), random);
}

/** The gaps between successes are geometric. */
function countByGaps(trials: number, chance: number, random: Random): number {
  if (chance <= 0) return 0;
  const logFailure = Math.log1p(-chance);
  let successes = -1;
  for (let used = 0; used <= trials; successes++) {
    used += Math.floor(Math.log(1 - random()) / logFailure) + 1;
  }
  return successes;
}

/** Marsaglia and Tsang's rejection method, for a shape of at least 1. */
function gamma(shape: number, random: Random): number {
  const mode = shape - 1 / 3;
  for (;;) {
    const normal = Math.sqrt(-2 * Math.log(1 - random())) * Math.cos(2 * Math.PI * random());
    const step = normal / Math.sqrt(9 * mode);
    if (step <= -1) continue;
    // (1 + step)³ − 1, in a form that keeps its digits when the shape is huge.
    const excess = step * (3 + step * (3 + step));
    const logRatio = normal ** 2 / 2 + mode * (Math.log1p(excess) - excess);
    if (Math.log(1 - random()) < logRatio) return mode * (1 + excess);
  }
}
