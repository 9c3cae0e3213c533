import { sum } from '../../numerics/vector';
import { type DataPoint, type Quantity, weightedData } from './curve';

/** Whether the points can be told from the asymptote. Without one, nothing says they cannot. */
export function hasSignal(points: readonly DataPoint[], { asymptote, range }: Quantity): boolean {
  if (asymptote === undefined || (range && range[0] === range[1])) return true;
  return departsFrom(points, asymptote, points.length);
}

/** Whether the points can be told from one another. */
export function dependsOnScale(points: readonly DataPoint[]): boolean {
  const { y, weights } = weightedData(points);
  const squares = weights.map((weight) => weight ** 2);
  const mean = sum(y.map((value, index) => value * squares[index])) / sum(squares);
  return departsFrom(points, mean, points.length - 1);
}

/** Exact values agree when they are this close, relative to their size. */
const ROUNDING = 1e-10;

/** A χ² test at three standard deviations, by Wilson and Hilferty's approximation. */
function departsFrom(points: readonly DataPoint[], level: number, freedom: number): boolean {
  const floor = ROUNDING * Math.max(1, Math.abs(level));
  const chiSquare = sum(
    points.map(({ value, stderr }) => ((value - level) / Math.max(stderr, floor)) ** 2),
  );
  const variance = 2 / (9 * freedom);
  return Math.cbrt(chiSquare / freedom) > 1 - variance + 3 * Math.sqrt(variance);
}
