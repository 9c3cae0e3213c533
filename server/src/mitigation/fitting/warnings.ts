import type { Range } from '../../circuit/observable';
import { Z_95 } from '../../numerics/normal';
import { norm } from '../../numerics/vector';
import type { MitigatedEstimate, ReportWarning } from '../../report/report';
import { type Curve, type DataPoint, distinctScales, leastNoisy, type Quantity } from './curve';
import { dependsOnScale, hasLoneSignal, hasSignal, isUneven } from './signal';

/** The reasons not to take an estimate at face value. `allowed` is where the points lead. */
export function fitWarnings(
  points: readonly DataPoint[],
  quantity: Quantity,
  curve: Curve,
  estimate: MitigatedEstimate,
  allowed: Range,
): ReportWarning[] {
  return [
    signalWarning(points, quantity, estimate),
    unevenWarning(points),
    conditionWarning(curve),
    valueWarning(quantity, curve, estimate, allowed),
  ].filter((warning) => warning !== undefined);
}

function signalWarning(
  points: readonly DataPoint[],
  quantity: Quantity,
  { value, interval }: MitigatedEstimate,
): ReportWarning | undefined {
  if (!hasSignal(points, quantity)) {
    const message =
      `The points cannot be told from the asymptote ${brief(quantity.asymptote!)}, so there is ` +
      'nothing to extrapolate. Either noise has erased the signal, or the observable has that ' +
      'value without noise too.';
    return { code: 'no-signal', message };
  }
  if (distinctScales(points).length < 2) return undefined;
  if (hasLoneSignal(points, quantity)) {
    const message =
      'Only the least scale factor has any signal left, so the points do not show how fast it ' +
      'decays. Use smaller factors with random folding, or more shots.';
    return { code: 'no-signal', message };
  }
  if (!dependsOnScale(points)) {
    const message =
      'Given the errors of the points, scaling the noise does not clearly move this observable. ' +
      'It may feel little noise, or noise that folding does not scale, or need more shots.';
    return { code: 'no-noise-effect', message };
  }
  const width = interval[1] - interval[0];
  const correction = Math.abs(value - leastNoisy(points).value);
  if (width <= correction) return undefined;
  const message =
    `The interval is ${brief(width, 2)} wide, which is more than the correction of ` +
    `${brief(correction, 2)}. Mitigation may have gained little here.`;
  return { code: 'wide-interval', message };
}

function unevenWarning(points: readonly DataPoint[]): ReportWarning | undefined {
  if (!isUneven(points)) return undefined;
  const message =
    'These factors fold only some of the gates, and the estimate takes the others to be as ' +
    'noisy. Use odd factors, or random folding with several repeats.';
  return { code: 'uneven-folding', message };
}

/** Richardson at 1, 2, 3 amplifies by 4.4, and at 1, 1.5, 2, 2.5 by 27. */
const MAX_AMPLIFICATION = 10;

function conditionWarning(curve: Curve): ReportWarning | undefined {
  const amplification = norm(curve.sensitivityAt(0));
  if (amplification <= MAX_AMPLIFICATION) return undefined;
  const message =
    `This fit amplifies the noise of the points ${brief(amplification)} times. Use a fit with ` +
    'fewer parameters, or scale factors that lie further apart.';
  return { code: 'ill-conditioned', message };
}

function valueWarning(
  { range }: Quantity,
  { model }: Curve,
  { value, statisticalError }: MitigatedEstimate,
  allowed: Range,
): ReportWarning | undefined {
  const slack = Z_95 * statisticalError + 1e-9 * Math.max(...allowed.map(Math.abs));
  const isOutside = ([low, high]: Range): boolean => value < low - slack || value > high + slack;
  if (range && isOutside(range)) {
    const message =
      `The estimate ${brief(value, 6)} lies outside the observable's range, ` +
      `${brief(range[0])} to ${brief(range[1])}.`;
    return { code: 'out-of-range', message };
  }
  if (!isOutside(allowed)) return undefined;
  const message =
    `The ${model} fit ends at ${brief(value, 6)}, but decays through these points would end ` +
    `between ${brief(allowed[0], 6)} and ${brief(allowed[1], 6)}. Either the fit is too simple, ` +
    'or the points scatter more than their errors say. The interval covers both.';
  return { code: 'model-mismatch', message };
}

function brief(value: number, digits = 3): number {
  return Number(value.toPrecision(digits));
}
