// Values that were measured elsewhere: their checks, their fit and their report.
import type { Asymptote, FitSettings } from '../mitigation/conclude';
import { type DataPoint, type Quantity, weightedData } from '../mitigation/fitting/curve';
import { extrapolate } from '../mitigation/fitting/extrapolate';
import type { Fit } from '../mitigation/fitting/models';
import { presentFit, type Revision, without } from '../mitigation/presentFit';
import { minimumBy, norm, sum } from '../numerics/vector';
import { formatValue } from '../report/format';
import {
  type Estimate,
  type Report,
  REPORT_FORMAT,
  REPORT_VERSION,
  type ReportPoint,
  type ReportWarning,
} from '../report/report';
import { PRODUCT_VERSION } from './version';

export interface GivenPoint {
  readonly scale: number;
  readonly value: number;
  /** One standard error, or 0 for an exact value. */
  readonly stderr?: number;
}

/** A point, and what is known of the circuit behind it. */
export type DescribedPoint = GivenPoint & Partial<ReportPoint>;

/** What is wrong with a point, if anything is. */
export function pointFault({ scale, value, stderr = 0 }: GivenPoint): string | undefined {
  for (const [name, number] of Object.entries({ scale, value, stderr })) {
    if (typeof number === 'number' && Math.abs(number) < LARGEST) continue;
    const found = typeof number === 'string' ? `the text "${number}"` : String(number);
    return `The ${name} must be a number below ${LARGEST} in size, but it is ${found}.`;
  }
  if (scale <= 0) {
    return `A scale factor must be above 0, but this one is ${scale}. Give measured points only.`;
  }
  return stderr < 0 ? `A standard error cannot be negative, but this one is ${stderr}.` : undefined;
}

/** The mean of points at one scale factor, weighted as a fit weighs them. */
export function meanAt(points: readonly DataPoint[]): Estimate {
  const [{ value: first }] = points;
  const squares = weightedData(points).weights.map((weight) => weight ** 2);
  const total = sum(squares);
  const shares = squares.map((square) => square / total);
  return {
    value: first + sum(points.map(({ value }, index) => shares[index] * (value - first))),
    stderr: norm(points.map(({ stderr }, index) => shares[index] * stderr)),
  };
}

/** With no observable to go by, `auto` is `none`. */
export function quantityFor(asymptote: Asymptote): Quantity {
  return typeof asymptote === 'number' ? { asymptote } : {};
}

/** `plain` is the point at factor 1, where that is measured but not fitted. */
export function reportPoints(
  given: readonly DescribedPoint[],
  { fit, dropped = [], overlays = [] }: Pick<FitSettings, 'fit'> & Revision,
  quantity: Quantity,
  description: Pick<Report, 'warnings' | 'circuit' | 'source' | 'options' | 'seed'>,
  plain?: GivenPoint,
): Report {
  const hasUnknownErrors = given.some(({ stderr }) => stderr === undefined);
  const data = given.map((point) => ({ ...point, stderr: point.stderr ?? 0 }));
  const kept = without(data, dropped);
  const fitWith = (asked: Fit) => {
    const fitted = extrapolate(kept, asked, { ...quantity, hasUnknownErrors });
    // Errors that are taken from the scatter are the same for all points, and so for those dropped.
    const [{ stderr }] = fitted.points;
    const points = hasUnknownErrors ? data.map((point) => ({ ...point, stderr })) : data;
    return { ...fitted, points, hasUnknownErrors, asked };
  };
  const result = fitWith(fit);
  const { curve, points } = result;
  const baseline = plain
    ? { estimate: { value: plain.value, stderr: plain.stderr ?? points[0].stderr }, warnings: [] }
    : unmitigatedOf(points);
  return {
    format: REPORT_FORMAT,
    version: REPORT_VERSION,
    kind: 'zne',
    productVersion: PRODUCT_VERSION,
    ideal: null,
    unmitigated: baseline.estimate,
    ...presentFit(result, null, dropped, overlays.map(fitWith)),
    points: given.map((point, index) => ({
      requested: point.scale,
      ...UNKNOWN_CIRCUIT,
      ...point,
      stderr: points[index].stderr,
    })),
    terms: [],
    observable: null,
    ...description,
    warnings: [
      ...result.warnings,
      ...(hasUnknownErrors && kept.length <= curve.freeParameters ? [GUESSED_ERRORS] : []),
      ...baseline.warnings,
      ...description.warnings,
    ],
    engine: null,
    data: {
      type: 'values',
      adaptive: fit === 'adaptive-exp',
      errors: given.map(({ stderr }) => stderr ?? null),
      ...(plain && { plain: { value: plain.value, stderr: plain.stderr ?? null } }),
      warnings: description.warnings,
    },
  };
}

/** Squares of anything larger would overflow on the way through a fit. */
const LARGEST = 1e100;

const UNKNOWN_CIRCUIT = {
  scaleDoubt: 0,
  repeats: 1,
  shots: null,
  gates: null,
  twoQubitGates: null,
  depth: null,
};

const GUESSED_ERRORS: ReportWarning = {
  code: 'unknown-errors',
  message:
    'The values came without errors, and the fit passes through every one, so no scatter is ' +
    'left to judge them by. Give each value its stderr, or add scale factors.',
};

/** The mean of the points at factor 1, or else at the least factor. */
function unmitigatedOf(points: readonly DataPoint[]): {
  estimate: Estimate;
  warnings: ReportWarning[];
} {
  const least = minimumBy(points, ({ scale }) => (Math.abs(scale - 1) < 1e-9 ? 0 : scale)).scale;
  const estimate = meanAt(points.filter(({ scale }) => scale === least));
  if (Math.abs(least - 1) < 1e-9) return { estimate, warnings: [] };
  const message =
    `No point has the scale factor 1, so the unmitigated value is the one at ` +
    `${formatValue(least, 0)}.`;
  return { estimate, warnings: [{ code: 'no-unscaled-point', message }] };
}
