import { leastSquaresSolver } from '../../numerics/leastSquares';
import { dot } from '../../numerics/vector';
import { type Curve, type DataPoint, distinctScales, throughSolver, weightedData } from './curve';

/** Weighted least squares. The degree must be below the number of distinct scale factors. */
export function fitPolynomial(points: readonly DataPoint[], degree: number, model: string): Curve {
  const { x, y, weights } = weightedData(points);
  const scales = distinctScales(points);
  const centre = (scales[0] + scales[scales.length - 1]) / 2;
  const radius = centre - scales[0] || 1;
  const basis = (scale: number): number[] => chebyshev((scale - centre) / radius, degree);
  const solver = leastSquaresSolver(x.map(basis), weights);
  // Fitting the differences from one point makes constant data come out exactly.
  const differences = y.map((value) => value - y[0]);
  const coefficients = solver.map((row) => dot(row, differences));
  coefficients[0] += y[0];
  const powers = toPowers(coefficients, centre, radius);
  return {
    model,
    parameters: Object.fromEntries(powers.map((value, power) => [`c${power}`, value])),
    valueAt: (scale) => dot(basis(scale), coefficients),
    sensitivityAt: (scale) => throughSolver(basis(scale), solver),
  };
}

/** T₀(t) … Tₙ(t). Unlike powers, they stay well conditioned at a high degree. */
function chebyshev(t: number, degree: number): number[] {
  const values = [1, t];
  for (let n = 2; n <= degree; n++) values.push(2 * t * values[n - 1] - values[n - 2]);
  return values.slice(0, degree + 1);
}

/** The same polynomial as c₀ + c₁λ + c₂λ² + … */
function toPowers(coefficients: readonly number[], centre: number, radius: number): number[] {
  const timesT = (polynomial: readonly number[]): number[] =>
    polynomial.map((value, power) => ((polynomial[power - 1] ?? 0) - centre * value) / radius);
  const one = coefficients.map((_, power) => Number(power === 0));
  const basis = [one, timesT(one)];
  for (let n = 2; n < coefficients.length; n++) {
    basis.push(timesT(basis[n - 1]).map((value, power) => 2 * value - basis[n - 2][power]));
  }
  return coefficients.map((_, power) =>
    coefficients.reduce((sum, coefficient, n) => sum + coefficient * basis[n][power], 0),
  );
}
