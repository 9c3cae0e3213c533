import { NoisefoldError } from '../../circuit/errors';
import { Z_95 } from '../../numerics/normal';
import type { MitigatedEstimate, ReportWarning } from '../../report/report';
import { type Choice, chooseModel } from './choose';
import { type DataPoint, distinctScales, type Quantity, statisticalError } from './curve';
import { type Fit, fitModel, pointsNeeded, polynomialCurve } from './models';
import { type PlausibleValues, plausibleValues } from './plausible';
import { hasSignal } from './signal';
import { fitWarnings } from './warnings';

export interface Extrapolation extends Choice {
  readonly estimate: MitigatedEstimate;
  readonly warnings: readonly ReportWarning[];
}

/** Fits the points and carries the curve to zero noise. */
export function extrapolate(
  points: readonly DataPoint[],
  fit: Fit,
  quantity: Quantity,
): Extrapolation {
  requirePoints(points.length, fit, quantity);
  const informative = distinctScales(points).length > 1 && hasSignal(points, quantity);
  const plausible = informative ? plausibleValues(points, quantity) : worstCase(points, quantity);
  const { warning, ...choice } = settleCurve(points, fit, quantity, plausible);

  const value = choice.curve.valueAt(0);
  const statistical = statisticalError(choice.curve, points, 0);
  const low = Math.min(plausible.interval[0], value - Z_95 * statistical);
  const high = Math.max(plausible.interval[1], value + Z_95 * statistical);
  const estimate: MitigatedEstimate = {
    value,
    stderr: Math.max(value - low, high - value) / Z_95,
    interval: [low, high],
    statisticalError: statistical,
  };
  const warnings = fitWarnings(points, quantity, choice.curve, estimate, plausible);
  return { ...choice, estimate, warnings: warning ? [warning, ...warnings] : warnings };
}

/** Throws unless `count` scale factors are enough for the fit. */
export function requirePoints(count: number, fit: Fit, quantity: Quantity): void {
  const needed = pointsNeeded(fit, quantity);
  if (count >= needed) return;
  const name = fit === 'exp' && needed > 2 ? 'exp fit with an unknown asymptote' : `${fit} fit`;
  throw new NoisefoldError(
    'too-few-points',
    `The ${name} needs at least ${needed} scale factors, but ${count} ` +
      `${count === 1 ? 'was' : 'were'} given.`,
  );
}

/** A signal that has decayed by more than e to this power could have started anywhere. */
const HOPELESS_DECAY = 3;

/** For points that do not show how fast the signal decays. */
function worstCase(points: readonly DataPoint[], quantity: Quantity): PlausibleValues {
  const { range, maxDecayRate = Infinity } = quantity;
  if (maxDecayRate * distinctScales(points)[0] <= HOPELESS_DECAY) {
    return plausibleValues(points, quantity, maxDecayRate);
  }
  const plausible = plausibleValues(points, quantity);
  return { ...plausible, interval: range ?? plausible.interval };
}

/** The fit that was asked for, or the nearest one that the points allow, with a warning. */
function settleCurve(
  points: readonly DataPoint[],
  fit: Fit,
  quantity: Quantity,
  plausible: PlausibleValues,
): Choice & { warning?: ReportWarning } {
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
  if (fit === 'auto') {
    return hasSignal(points, quantity)
      ? chooseModel(points, quantity, plausible)
      : {
          curve: polynomialCurve(points, 1),
          reason: 'The points show no signal, so a straight line is safest.',
        };
  }
  const curve = fitModel(fit, points, quantity);
  if (curve) return { curve, reason: 'This fit was asked for.' };
  return {
    curve: polynomialCurve(points, 1),
    reason: `The ${fit} fit failed, so a straight line stands in.`,
    warning: {
      code: 'fit-failed',
      message: `No ${fit} curve fits these points, so a straight line was fitted instead.`,
    },
  };
}
