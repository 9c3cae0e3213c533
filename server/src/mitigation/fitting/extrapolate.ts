import { NoisefoldError } from '../../circuit/errors';
import { Z_95 } from '../../numerics/normal';
import { norm } from '../../numerics/vector';
import type { MitigatedEstimate, ReportWarning } from '../../report/report';
import { type Choice, chooseModel } from './choose';
import {
  type Curve,
  type DataPoint,
  distinctScales,
  type Quantity,
  statisticalError,
} from './curve';
import { allowedValues } from './interval';
import { type Fit, fitModel, pointsNeeded, polynomialCurve } from './models';
import { type PlausibleValues, plausibleValues } from './plausible';
import { POINTS_ALONE } from './prior';
import { fitWarnings } from './warnings';

export interface Extrapolation extends Choice {
  /** As given, except that unknown errors are filled in. */
  readonly points: readonly DataPoint[];
  readonly estimate: MitigatedEstimate;
  readonly warnings: readonly ReportWarning[];
}

/** Fits the points and carries the curve to zero noise. `byTerm` is a curve that `auto` may take. */
export function extrapolate(
  given: readonly DataPoint[],
  fit: Fit,
  quantity: Quantity,
  byTerm?: Curve,
): Extrapolation {
  requirePoints(given.length, fit, quantity);
  const { judged, warning, ...choice } = fitCurve(given, fit, quantity, byTerm);
  const points = quantity.hasUnknownErrors ? withResidualError(judged, choice.curve) : given;

  const value = choice.curve.valueAt(0);
  const statistical = statisticalError(choice.curve, points, 0);
  const allowed = allowedValues(given, judged, quantity);
  const low = Math.min(allowed[0], value - Z_95 * statistical);
  const high = Math.max(allowed[1], value + Z_95 * statistical);
  const estimate: MitigatedEstimate = {
    value,
    stderr: Math.max(value - low, high - value) / Z_95,
    interval: [low, high],
    statisticalError: statistical,
  };
  const warnings = fitWarnings(judged, quantity, choice.curve, estimate, allowed);
  return { ...choice, points, estimate, warnings: warning ? [warning, ...warnings] : warnings };
}

/** The curve alone, without the cost of an interval. `judged` are the points, all with errors. */
export function fitCurve(
  given: readonly DataPoint[],
  fit: Fit,
  quantity: Quantity,
  byTerm?: Curve,
): Settled & { judged: readonly DataPoint[] } {
  let known: PlausibleValues | undefined;
  const plausible = (): PlausibleValues =>
    (known ??= plausibleValues(given, quantity, POINTS_ALONE));
  const judged = quantity.hasUnknownErrors ? withScatter(given, plausible().scatter) : given;
  return { judged, ...settleCurve(judged, fit, quantity, plausible, byTerm) };
}

type Settled = Choice & { warning?: ReportWarning };

/** Points scatter no more than they do about a straight line. */
function withScatter(points: readonly DataPoint[], scatter: number): DataPoint[] {
  const guessed = withError(points, scatter);
  if (distinctScales(points).length < 2) return guessed;
  const [{ stderr }] = withResidualError(guessed, polynomialCurve(guessed, 1));
  return withError(points, Math.min(scatter, stderr));
}

function withError(points: readonly DataPoint[], stderr: number): DataPoint[] {
  return points.map((point) => ({ ...point, stderr }));
}

/** The textbook error of unweighted least squares, where the fit leaves any freedom. */
function withResidualError(points: readonly DataPoint[], curve: Curve): readonly DataPoint[] {
  const freedom = points.length - curve.freeParameters;
  if (freedom < 1) return points;
  const residuals = points.map(({ scale, value }) => value - curve.valueAt(scale));
  return withError(points, norm(residuals) / Math.sqrt(freedom));
}

/** Throws unless `count` scale factors are enough for the fit. */
export function requirePoints(count: number, fit: Fit, quantity: Quantity): void {
  const needed = pointsNeeded(fit, quantity);
  if (count >= needed) return;
  const name =
    needed > pointsNeeded(fit, { asymptote: 0 })
      ? `${fit} fit with an unknown asymptote`
      : `${fit} fit`;
  throw new NoisefoldError(
    'too-few-points',
    `The ${name} needs at least ${needed} scale factors, but ${count} ` +
      `${count === 1 ? 'was' : 'were'} given.`,
  );
}

/** The fit that was asked for, or the nearest one that the points allow, with a warning. */
function settleCurve(
  points: readonly DataPoint[],
  fit: Fit,
  quantity: Quantity,
  plausible: () => PlausibleValues,
  byTerm: Curve | undefined,
): Settled {
  const available = distinctScales(points).length;
  if (available < pointsNeeded(fit, quantity)) {
    const curve = polynomialCurve(points, available - 1);
    const message =
      available === 1
        ? 'All scale factors came out the same, so nothing was extrapolated.'
        : `Only ${available} different scale factors were achieved, too few for ${fit}, so ` +
          `${curve.model} was fitted.`;
    return {
      curve,
      reason: 'The scale factors achieved allow no other fit.',
      warning: { code: 'too-few-points', message: `${message} Spread the factors further apart.` },
    };
  }
  if (fit === 'auto') return chooseModel(points, quantity, plausible(), byTerm);
  const curve = fitModel(fit, points, quantity);
  if (curve && !(fit.includes('exp') && hasRunAway(curve, points)))
    return { curve, reason: 'This fit was asked for.' };
  return {
    curve: polynomialCurve(points, 1),
    reason: `The ${fit} fit failed, so a straight line stands in.`,
    warning: {
      code: 'fit-failed',
      message: `No ${fit} curve fits these points, so a straight line was fitted instead.`,
    },
  };
}

/** An exponential through mere noise can end anywhere, with an error larger still. */
function hasRunAway(curve: Curve, points: readonly DataPoint[]): boolean {
  const isSteep = norm(curve.sensitivityAt(0)) > 1e4;
  return isSteep && statisticalError(curve, points, 0) > Math.abs(curve.valueAt(0));
}
