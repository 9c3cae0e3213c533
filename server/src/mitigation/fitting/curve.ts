import type { Range } from '../../circuit/observable';
import type { Matrix, WeightedData } from '../../numerics/leastSquares';
import { minimumBy, norm } from '../../numerics/vector';

export interface DataPoint {
  readonly scale: number;
  readonly value: number;
  /** 0 for an exact value. */
  readonly stderr: number;
  /** How far, in one deviation, the noise that the observable feels may be from `scale`. */
  readonly scaleDoubt?: number;
}

/** All that is known about a measured quantity before any measurement. */
export interface Quantity {
  /** Its value under endless noise. */
  readonly asymptote?: number;
  readonly range?: Range;
  /**
   * From stated error rates: noise at scale factor 1 shrinks a signal by at most e to this power.
   * It shapes the interval, and never moves an estimate.
   */
  readonly maxDecayRate?: number;
  /** Absent where the noise is unknown. */
  readonly blindSpots?: BlindSpots;
  /** For unknown noise: the share of it that follows a qubit's last gate, where that is known. */
  readonly edgeShare?: number;
  /** An error that all the points may have in common, so that no number of them lessens it. */
  readonly sharedError?: number;
  /** The points come without errors, so their scatter has to stand in. */
  readonly hasUnknownErrors?: boolean;
}

/** The noise that is still there at scale factor 0. */
export interface BlindSpots {
  /** How far the noiseless value lies beyond the curve's end, for the damping that is left. */
  readonly edgeShift: number;
  /** The deviation of that, and of scaling more noise than there is. 0 without either. */
  readonly edgeDoubt: number;
  /** A bound on the decay from the gates that are not scaled, as `maxDecayRate` is on that from all. */
  readonly unscaledRate: number;
  /** How far, in radians, coherent errors may have turned the state. Folding can undo them. */
  readonly coherentAngle: number;
}

/** A model fitted to points. */
export interface Curve {
  /** As the `fit` option writes it. */
  readonly model: string;
  readonly parameters: Readonly<Record<string, number>>;
  readonly freeParameters: number;
  valueAt(scale: number): number;
  /** How much the curve moves at `scale` when each point moves by 1. */
  sensitivityAt(scale: number): number[];
  /** For a curve that depends on more than the points' values: see `statisticalError`. */
  errorAt?(scale: number): number;
}

/** The points' errors, carried through the fit to one place on the curve. */
export function statisticalError(
  curve: Curve,
  points: readonly DataPoint[],
  scale: number,
): number {
  if (curve.errorAt) return curve.errorAt(scale);
  return norm(curve.sensitivityAt(scale).map((weight, index) => weight * points[index].stderr));
}

/** Points weigh by their errors if all have one, and otherwise the same. */
export function weightedData(points: readonly DataPoint[]): WeightedData {
  const smallest = points.reduce((least, point) => Math.min(least, point.stderr), Infinity);
  return {
    x: points.map((point) => point.scale),
    y: points.map((point) => point.value),
    weights: points.map((point) => (smallest > 0 ? smallest / point.stderr : 1)),
  };
}

/** The different scale factors, in ascending order. */
export function distinctScales(points: readonly Pick<DataPoint, 'scale'>[]): number[] {
  const scales = points.map((point) => point.scale).sort((a, b) => a - b);
  return scales.filter((scale, index) => index === 0 || scale - scales[index - 1] > 1e-9);
}

/** The point at the least scale factor, or the most precise of several. */
export function leastNoisy(points: readonly DataPoint[]): DataPoint {
  const least = minimumBy(points, ({ scale }) => scale).scale;
  return minimumBy(points, ({ scale, stderr }) => (scale === least ? stderr : Infinity));
}

/** The chain rule: from the curve's gradient by its parameters to that by the points. */
export function throughSolver(gradient: readonly number[], solver: Matrix): number[] {
  return solver[0].map((_, i) => gradient.reduce((sum, entry, j) => sum + entry * solver[j][i], 0));
}
