import { type DataPoint, distinctScales } from './curve';

/** Chebyshev polynomials over the points' span. Unlike powers, they stay well conditioned. */
export interface Basis {
  at(scale: number): number[];
  /** The same polynomial as c₀ + c₁λ + c₂λ² + …, by name. */
  toPowers(coefficients: readonly number[], prefix: string): Record<string, number>;
}

export function basisFor(points: readonly DataPoint[], degree: number): Basis {
  const scales = distinctScales(points);
  const centre = (scales[0] + scales[scales.length - 1]) / 2;
  const radius = centre - scales[0] || 1;
  return {
    at: (scale) => chebyshev((scale - centre) / radius, degree),
    toPowers: (coefficients, prefix) =>
      Object.fromEntries(
        toPowers(coefficients, centre, radius).map((value, power) => [prefix + power, value]),
      ),
  };
}

/** T₀(t) … Tₙ(t). */
function chebyshev(t: number, degree: number): number[] {
  const values = [1, t];
  for (let n = 2; n <= degree; n++) values.push(2 * t * values[n - 1] - values[n - 2]);
  return values.slice(0, degree + 1);
}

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
