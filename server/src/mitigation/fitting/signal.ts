import { sum } from '../../numerics/vector';
import {
  type Curve,
  type DataPoint,
  distinctScales,
  leastNoisy,
  type Quantity,
  weightedData,
} from './curve';

/** Whether the points can be told from the asymptote. Without one, nothing says they cannot. */
export function hasSignal(points: readonly DataPoint[], { asymptote, range }: Quantity): boolean {
  if (asymptote === undefined || (range && range[0] === range[1])) return true;
  const size = range ? range[1] - range[0] : 1;
  return departs(points, () => asymptote, points.length, ROUNDING * size);
}

/** Whether there is a signal at the least scale factor, and none at the others. */
export function hasLoneSignal(points: readonly DataPoint[], quantity: Quantity): boolean {
  const later = laterPoints(points);
  return later.length > 0 && hasSignal(points, quantity) && !hasSignal(later, quantity);
}

/** Whether the trend rests on factors that fold only some of the gates. */
export function isUneven(points: readonly DataPoint[]): boolean {
  const even = points.filter(({ scaleDoubt }) => !scaleDoubt);
  return even.length < points.length && distinctScales(even).length < 2;
}

/** Those beyond the least scale factor. */
export function laterPoints(points: readonly DataPoint[]): DataPoint[] {
  const least = leastNoisy(points).scale;
  return points.filter(({ scale }) => scale > least);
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
