// The parts of a report that follow from a fit, whatever the points were measured with.
import { sum } from '../numerics/vector';
import type { Report } from '../report/report';
import { extrapolationFigure } from './figure';
import type { DataPoint } from './fitting/curve';
import type { Extrapolation } from './fitting/extrapolate';
import type { Fit } from './fitting/models';

/** What a user may change once the data are there, besides the fit. */
export interface Revision {
  /** Indices of the points to leave out. */
  readonly dropped?: readonly number[];
  readonly overlays?: readonly Fit[];
}

export interface Fitted extends Pick<Extrapolation, 'curve' | 'reason' | 'estimate'> {
  /** All of them, dropped or not. */
  readonly points: readonly DataPoint[];
  readonly isPerTerm?: boolean;
  /** Errors that were taken from the scatter cannot test the fit. */
  readonly hasUnknownErrors?: boolean;
}

export function presentFit(
  result: Fitted,
  ideal: number | null,
  dropped: readonly number[] = [],
  overlays: readonly (Fitted & { readonly asked: Fit })[] = [],
): Pick<Report, 'mitigated' | 'fit' | 'figures' | 'dropped' | 'overlays'> {
  const { points, curve, reason, isPerTerm = false } = result;
  const kept = without(points, dropped);
  const extras = { dropped: dropped.map((index) => points[index]), overlays };
  const residualOf = ({ scale, value }: DataPoint): number => value - curve.valueAt(scale) + 0;
  const freedom = kept.length - curve.freeParameters;
  const canTest = freedom > 0 && !result.hasUnknownErrors && kept.every(({ stderr }) => stderr > 0);
  const chiSquare = sum(kept.map((point) => (residualOf(point) / point.stderr) ** 2));
  return {
    mitigated: result.estimate,
    fit: {
      model: curve.model,
      reason,
      parameters: curve.parameters,
      perTerm: isPerTerm,
      residuals: points.map(residualOf),
      reducedChiSquare: canTest ? chiSquare / freedom : null,
    },
    ...(dropped.length > 0 && { dropped }),
    ...(overlays.length > 0 && {
      overlays: overlays.map((each) => ({
        model: each.asked,
        fitted: each.curve.model,
        ...each.estimate,
      })),
    }),
    figures: [extrapolationFigure(kept, result, ideal, extras)],
  };
}

export function without<Item>(items: readonly Item[], dropped: readonly number[]): Item[] {
  return items.filter((_, index) => !dropped.includes(index));
}
