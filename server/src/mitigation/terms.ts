// A sum's terms decay at rates of their own. This fits them apart, and tells each one's part.
import { mixedValue, type Observable, productRange } from '../circuit/observable';
import { dot, norm, sum } from '../numerics/vector';
import type { Estimate } from '../report/report';
import { type Curve, type DataPoint, distinctScales, leastNoisy } from './fitting/curve';
import { fitExponential } from './fitting/exponential';
import { polynomialCurve } from './fitting/models';
import { hasSignal } from './fitting/signal';
import type { Estimator, Part } from './tally';

export interface TermData {
  readonly observable: Observable;
  readonly scales: readonly number[];
  readonly tallies: readonly Estimator[];
  /** For each term, with its coefficient, at each scale. */
  readonly points: readonly (readonly DataPoint[])[];
}

export interface TermFit {
  readonly curve: Curve;
  /** For each term, the curve that carries it to zero. */
  readonly curves: readonly Curve[];
}

export function termData(
  observable: Observable,
  scales: readonly number[],
  tallies: readonly Estimator[],
): TermData {
  const points = observable.terms.map((_, index) => pointsOfPart([index], scales, tallies));
  return { observable, scales, tallies, points };
}

/**
 * An exponential for each term with a clear signal, and one curve for the others together.
 * Undefined where that would be no different from fitting the sum.
 */
export function fitTerms(data: TermData): TermFit | undefined {
  const { observable, scales, tallies, points } = data;
  if (points.length < 2 || distinctScales(points[0]).length < 2) return undefined;
  const asymptoteOf = (part: Part): number =>
    mixedValue({ constant: 0, terms: part.map((index) => observable.terms[index]) });
  const own = [...points.keys()]
    .map((index) => ({
      index,
      signal: Math.abs(leastNoisy(points[index]).value - asymptoteOf([index])),
    }))
    .sort((a, b) => b.signal - a.signal)
    .slice(0, MOST_PARTS)
    .flatMap(({ index }) => {
      const curve = steadyExponential(points[index], asymptoteOf([index]));
      return curve ? { part: [index], curve } : [];
    });
  if (own.length === 0) return undefined;

  const taken = new Set(own.flatMap(({ part }) => part));
  const others = [...points.keys()].filter((index) => !taken.has(index));
  const restPoints = pointsOfPart(others, scales, tallies);
  const rest = steadyExponential(restPoints, asymptoteOf(others)) ?? polynomialCurve(restPoints, 1);
  const pieces = [...own, { part: others, curve: rest }];
  const covariances = tallies.map(
    (tally) => tally.estimate(pieces.map(({ part }) => part)).covariance,
  );
  const errorAt = (scale: number): number => {
    const sensitivities = pieces.map(({ curve }) => curve.sensitivityAt(scale));
    const variances = covariances.map((covariance, level) => {
      const weights = sensitivities.map((sensitivity) => sensitivity[level]);
      return dot(
        weights,
        covariance.map((row) => dot(row, weights)),
      );
    });
    return Math.sqrt(Math.max(0, sum(variances)));
  };
  return {
    curve: {
      model: 'exp',
      parameters: {},
      freeParameters: 2,
      valueAt: (scale) =>
        observable.constant + sum(pieces.map(({ curve }) => curve.valueAt(scale))),
      sensitivityAt: own[0].curve.sensitivityAt,
      errorAt,
    },
    curves: points.map((_, index) => own.find(({ part }) => part[0] === index)?.curve ?? rest),
  };
}

/**
 * Each term at zero noise, with its coefficient. A curve is linear in how far its points are from
 * the asymptote, so with the observable's constant the parts add up to its estimate. `whole` is the
 * asymptote of the sum.
 */
export function termParts(
  { observable, points }: TermData,
  curves: readonly Curve[],
  whole = mixedValue(observable),
): Estimate[] {
  const share = (whole - mixedValue(observable)) / points.length;
  const weightsOf = new Map([...new Set(curves)].map((curve) => [curve, curve.sensitivityAt(0)]));
  return points.map((series, index) => {
    const weights = weightsOf.get(curves[index])!;
    const asymptote = share + mixedValue({ constant: 0, terms: [observable.terms[index]] });
    return {
      value:
        asymptote + sum(series.map(({ value }, level) => weights[level] * (value - asymptote))),
      stderr: norm(series.map(({ stderr }, level) => weights[level] * stderr)),
    };
  });
}

/** The terms' products near zero noise, by a rule that cannot fail. */
export function roughValues({ observable, points }: TermData): number[] {
  return observable.terms.map(({ coefficient, product }, index) => {
    const series = points[index];
    const degree = Math.min(1, distinctScales(series).length - 1);
    const [low, high] = productRange(product);
    return Math.min(high, Math.max(low, polynomialCurve(series, degree).valueAt(0) / coefficient));
  });
}

/** The covariance of the parts takes time in the square of their number. */
const MOST_PARTS = 40;

/** A fit is steady while its error at zero is below this share of its signal there. */
const STEADY = 0.15;

function steadyExponential(points: readonly DataPoint[], asymptote: number): Curve | undefined {
  if (!hasSignal(points, { asymptote })) return undefined;
  const curve = fitExponential(points, asymptote);
  if (!curve) return undefined;
  const signal = Math.abs(curve.valueAt(0) - asymptote);
  const error = norm(curve.sensitivityAt(0).map((weight, index) => weight * points[index].stderr));
  // A term that noise builds up, or that changes sign, is no decaying exponential.
  const scales = distinctScales(points);
  const decays =
    curve.parameters.rate * (scales.at(-1)! - scales[0]) > -0.1 && staysNear(curve, points, signal);
  return decays && error <= STEADY * signal ? curve : undefined;
}

function staysNear(curve: Curve, points: readonly DataPoint[], signal: number): boolean {
  return points.every(
    ({ scale, value, stderr }) =>
      Math.abs(curve.valueAt(scale) - value) <= 3 * stderr + 0.03 * signal,
  );
}

function pointsOfPart(
  part: Part,
  scales: readonly number[],
  tallies: readonly Estimator[],
): DataPoint[] {
  return scales.map((scale, level) => {
    const { means, covariance } = tallies[level].estimate([part]);
    return { scale, value: means[0], stderr: Math.sqrt(covariance[0][0]) };
  });
}
