import { sum } from '../../numerics/vector';
import { type Curve, type DataPoint, type Quantity, weightedData } from './curve';

/** Whether the points can be told from the asymptote. Without one, nothing says they cannot. */
export function hasSignal(points: readonly DataPoint[], { asymptote, range }: Quantity): boolean {
  if (asymptote === undefined || (range && range[0] === range[1])) return true;
  const size = range ? range[1] - range[0] : 1;
  return departs(points, () => asymptote, points.length, ROUNDING * size);
}

/** Whether the points can be told from one another. */
export function dependsOnScale(points: readonly DataPoint[]): boolean {
  const { y, weights } = weightedData(points);
  const squares = weights.map((weight) => weight ** 2);
  const mean = sum(y.map((value, index) => value * squares[index])) / sum(squares);
  return departs(points, () => mean, points.length - 1, 0);
}

/** Whether the curve passes through the points, within their errors or as the eye sees it. */
export function follows(curve: Curve, points: readonly DataPoint[]): boolean {
  const values = points.map(({ value }) => value);
  const unseen = VISIBLE * (Math.max(...values) - Math.min(...values));
  const freedom = points.length - curve.freeParameters;
  return freedom < 1 || !departs(points, curve.valueAt, freedom, unseen);
}

/** Exact values agree when they are this close, relative to their size. */
const ROUNDING = 1e-12;

/** As a share of the span of the values. */
const VISIBLE = 0.01;

/** A χ² test at three standard deviations, by Wilson and Hilferty's approximation. */
function departs(
  points: readonly DataPoint[],
  expected: (scale: number) => number,
  freedom: number,
  floor: number,
): boolean {
  const chiSquare = sum(
    points.map(({ scale, value, stderr }) => {
      const error = Math.max(stderr, floor, ROUNDING * Math.abs(value), Number.MIN_VALUE);
      return ((value - expected(scale)) / error) ** 2;
    }),
  );
  const variance = 2 / (9 * freedom);
  return Math.cbrt(chiSquare / freedom) > 1 - variance + 3 * Math.sqrt(variance);
}
