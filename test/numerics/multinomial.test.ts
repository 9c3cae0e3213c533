import { describe, expect, it } from 'vitest';
import { binomial, multinomial } from '../../server/src/numerics/multinomial';
import { seededRandom } from '../../server/src/numerics/random';

const DRAWS = 40_000;

function draws(trials: number, chance: number): number[] {
  const random = seededRandom(trials);
  return Array.from({ length: DRAWS }, () => binomial(trials, chance, random));
}

describe('binomial', () => {
  it.each([
    [1, 0.3],
    [10, 0.5],
    [49, 0.5],
    [200, 0.3],
    [1000, 0.93],
    [1e9, 3e-9],
    [1e9, 1e-7],
  ])('has the exact distribution for %d trials at %d', (trials, chance) => {
    const sample = draws(trials, chance);
    let logMass = trials * Math.log1p(-chance);
    let cumulative = 0;
    let distance = 0;
    for (let k = 0; k <= Math.min(trials, 1000) && cumulative < 1 - 1e-9; k++) {
      cumulative += Math.exp(logMass);
      const seen = sample.filter((value) => value <= k).length / DRAWS;
      distance = Math.max(distance, Math.abs(seen - cumulative));
      logMass += Math.log(((trials - k) / (k + 1)) * (chance / (1 - chance)));
    }
    expect(cumulative).toBeCloseTo(1, 6);
    // Kolmogorov's bound at the 0.1 % level.
    expect(distance).toBeLessThan(1.95 / Math.sqrt(DRAWS));
  });

  it('has the right mean and variance for a billion trials', () => {
    const scores = draws(1e9, 0.37).map((k) => (k - 0.37e9) / Math.sqrt(0.37 * 0.63e9));
    const moment = (power: number) => scores.reduce((sum, z) => sum + z ** power, 0) / DRAWS;
    expect(Math.abs(moment(1))).toBeLessThan(4 / Math.sqrt(DRAWS));
    expect(Math.abs(moment(2) - 1)).toBeLessThan(4 * Math.sqrt(2 / DRAWS));
  });
});

describe('multinomial', () => {
  it('spends every trial, and none on an impossible outcome', () => {
    const [a, b, c, d, e] = multinomial(1e9, [0, 1, 0, 3, 0], seededRandom(1));
    expect([a, c, e, b + d]).toEqual([0, 0, 0, 1e9]);
    expect(b / 1e9).toBeCloseTo(0.25, 3);
  });
});
