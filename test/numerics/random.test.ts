import { expect, it } from 'vitest';
import { deriveSeed, seededRandom } from '../../server/src/numerics/random';

function chiSquare(values: number[], bins: number) {
  const counts = new Array(bins).fill(0);
  for (const value of values) counts[Math.floor(value * bins)]++;
  const expected = values.length / bins;
  return counts.reduce((total, count) => total + (count - expected) ** 2 / expected, 0);
}

it.each([
  ['one stream', (() => Array.from({ length: 20000 }, seededRandom(7)))()],
  [
    'the first numbers of seeds in a row',
    Array.from({ length: 20000 }, (_, i) => seededRandom(i)()),
  ],
  ['derived streams', Array.from({ length: 20000 }, (_, i) => seededRandom(deriveSeed(1, i, 2))())],
])('is uniform over %s', (_, values) => {
  // The 0.1 % and 99.9 % points of χ² with 99 degrees of freedom.
  expect(chiSquare(values, 100)).toBeGreaterThan(61);
  expect(chiSquare(values, 100)).toBeLessThan(149);
});

it('tells apart seeds that agree in their low 32 bits', () => {
  const firsts = [1, 1 + 2 ** 32, -1, 2 ** 32 - 1].map((seed) => seededRandom(seed)());
  expect(new Set(firsts).size).toBe(4);
});
