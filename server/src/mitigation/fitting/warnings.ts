import { Z_95 } from '../../numerics/normal';
import { norm } from '../../numerics/vector';
import type { MitigatedEstimate, ReportWarning } from '../../report/report';
import { type Curve, type DataPoint, distinctScales, type Quantity } from './curve';
import type { PlausibleValues } from './plausible';
import { dependsOnScale, hasSignal } from './signal';

/** The reasons not to take an estimate at face value. */
export function fitWarnings(
  points: readonly DataPoint[],
  quantity: Quantity,
  curve: Curve,
  estimate: MitigatedEstimate,
  plausible: PlausibleValues,
): ReportWarning[] {
  const { value, statisticalError } = estimate;
  const warnings: ReportWarning[] = [];
  const warn = (code: string, message: string): number => warnings.push({ code, message });

  if (!hasSignal(points, quantity)) {
    warn(
      'no-signal',
      `The points cannot be told from the asymptote ${brief(quantity.asymptote!)}, so there is ` +
        'nothing to extrapolate. Either noise has erased the signal, or the observable has that ' +
        'value without noise too.',
    );
  } else if (distinctScales(points).length > 1 && !dependsOnScale(points)) {
    warn(
      'no-noise-effect',
      'Scaling the noise does not move this observable by more than its error, so mitigation ' +
        'has nothing to correct that these points can show.',
    );
  }

  const amplification = norm(curve.sensitivityAt(0));
  if (amplification > MAX_AMPLIFICATION) {
    warn(
      'ill-conditioned',
      `This fit amplifies the noise of the points ${brief(amplification)} times. Use a fit with ` +
        'fewer parameters, or scale factors that lie further apart.',
    );
  }

  const slack = Z_95 * statisticalError + 1e-9 * Math.max(1, Math.abs(value));
  const outside = ([low, high]: readonly number[]): boolean =>
    value < low - slack || value > high + slack;
  if (quantity.range && outside(quantity.range)) {
    warn(
      'out-of-range',
      `The estimate ${brief(value, 6)} lies outside the observable's range, ` +
        `${brief(quantity.range[0])} to ${brief(quantity.range[1])}.`,
    );
  } else if (outside(plausible.interval)) {
    warn(
      'model-mismatch',
      `The ${curve.model} fit ends at ${brief(value, 6)}, but the way the points bend leads to ` +
        `about ${brief(plausible.median, 6)}. The interval covers both.`,
    );
  }
  return warnings;
}

/** Richardson at 1, 2, 3 amplifies by 4.4, and at 1, 1.5, 2, 2.5 by 27. */
const MAX_AMPLIFICATION = 10;

function brief(value: number, digits = 3): number {
  return Number(value.toPrecision(digits));
}
