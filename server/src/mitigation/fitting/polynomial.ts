import { leastSquaresSolver } from '../../numerics/leastSquares';
import { dot } from '../../numerics/vector';
import { basisFor } from './chebyshev';
import { type Curve, type DataPoint, distinctScales, throughSolver, weightedData } from './curve';

/** Weighted least squares. The degree must be below the number of distinct scale factors. */
export function fitPolynomial(points: readonly DataPoint[], degree: number, model: string): Curve {
  const { x, y, weights } = weightedData(points);
  const basis = basisFor(points, degree);
  const solver = leastSquaresSolver(x.map(basis.at), weights);
  // Fitting the differences from one point makes constant data come out exactly.
  const differences = y.map((value) => value - y[0]);
  const coefficients = solver.map((row) => dot(row, differences));
  coefficients[0] += y[0];
  return {
    model,
    parameters: basis.toPowers(coefficients, 'c'),
    freeParameters: degree + 1,
    valueAt: (scale) => dot(basis.at(scale), coefficients),
    sensitivityAt: (scale) => throughSolver(basis.at(scale), solver),
  };
}

/**
 * Richardson's polynomial in a variable that takes evenly spaced factors to Chebyshev's nodes,
 * which tames its swings.
 */
export function fitFakeNodes(points: readonly DataPoint[]): Curve {
  const scales = distinctScales(points);
  const span = scales[0] + scales.at(-1)!;
  const node = (scale: number): number => (span / 2) * (1 - Math.cos((Math.PI * scale) / span));
  const mapped = points.map((point) => ({ ...point, scale: node(point.scale) }));
  const curve = fitPolynomial(mapped, scales.length - 1, 'fake-nodes');
  return {
    ...curve,
    parameters: { ...curve.parameters, span },
    valueAt: (scale) => curve.valueAt(node(scale)),
    sensitivityAt: (scale) => curve.sensitivityAt(node(scale)),
  };
}
