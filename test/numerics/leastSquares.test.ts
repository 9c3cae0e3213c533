import fc from 'fast-check';
import { expect, it } from 'vitest';
import { leastSquaresSolver } from '../../server/src/numerics/leastSquares';
import { mixtureQuantile, normalCdf, Z_95 } from '../../server/src/numerics/normal';
import { regress } from '../../server/src/numerics/regression';
import { dot } from '../../server/src/numerics/vector';

it('leaves residuals that are orthogonal to every column', () => {
  const entry = fc.integer({ min: -9, max: 9 });
  const row = fc.record({
    x: fc.tuple(entry, entry, entry),
    y: entry,
    weight: fc.integer({ min: 1, max: 5 }),
  });
  const orthogonal = fc.property(fc.array(row, { minLength: 1, maxLength: 8 }), (rows) => {
    const y = rows.map((r) => r.y);
    const solver = leastSquaresSolver(
      rows.map((r) => r.x),
      rows.map((r) => r.weight),
    );
    const solution = solver.map((line) => dot(line, y));
    const residuals = rows.map((r) => r.weight ** 2 * (r.y - dot(r.x, solution)));
    for (const column of [0, 1, 2]) {
      const values = rows.map((r) => r.x[column]);
      expect(dot(values, residuals)).toBeCloseTo(0, 7);
    }
  });
  fc.assert(orthogonal, { seed: 1, numRuns: 300 });
});

it('matches the closed form for the mean of a normal distribution', () => {
  // Prior N(0, 2²) and observations 1 and 3 with error 1: precision 1/4 + 2.
  const fit = regress({ design: [[1], [1]], y: [1, 3], errors: [1, 1], prior: [2] }, [1]);
  expect(fit.mean).toBeCloseTo(4 / 2.25, 12);
  expect(fit.deviation).toBeCloseTo(1 / 1.5, 12);
  // The data have the covariance [[5, 4], [4, 5]], with determinant 9.
  expect(fit.logLikelihood).toBeCloseTo(-(Math.log(9) + (5 - 24 + 45) / 9) / 2, 12);
});

it('knows the normal distribution', () => {
  expect(normalCdf(Z_95)).toBeCloseTo(0.975, 6);
  expect(normalCdf(-1)).toBeCloseTo(0.158655254, 6);
  const mixture = [
    { weight: 1, mean: -50, deviation: 1 },
    { weight: 3, mean: 10, deviation: 2 },
  ];
  expect(mixtureQuantile(mixture, 0.125)).toBeCloseTo(-50, 5);
  expect(mixtureQuantile(mixture, 0.25 + 0.75 * 0.975)).toBeCloseTo(10 + 2 * Z_95, 4);
});
