import { minimumBy } from '../../numerics/vector';
import { type Curve, type DataPoint, distinctScales, type Quantity, statisticalError } from './curve';
import { fitModel, type Model, pointsNeeded, polynomialCurve } from './models';
import { type PlausibleValues, T } from './plausible';
import { dependsOnScale, hasSignal } from './signal';

export interface Choice {
  readonly curve: Curve;
  readonly reason: string;
}

/**
 * The `auto` fit: the simplest model that ends close to where the points lead. `byTerm` is the sum
 * of separate fits to the observable's terms, where there is one.
 */
export function chooseModel(
  points: readonly DataPoint[],
  quantity: Quantity,
  plausible: PlausibleValues,
  byTerm?: Curve,
): Choice {
  const line = (reason: string): Choice => ({ curve: polynomialCurve(points, 1), reason });
  const [low, high] = plausible.interval;
  const isStable = (curve: Curve): boolean => statisticalError(curve, points, 0) <= (high - low) / 2 * (T.stable ?? 1);
  if (byTerm && T.termZ >= 0 && isStable(byTerm)) {
    const whole = fitModel('exp', points, quantity);
    const gap = whole ? Math.abs(whole.valueAt(0) - byTerm.valueAt(0)) : Infinity;
    if (gap > T.termZ * statisticalError(byTerm, points, 0) + 1e-9 * (high - low)) {
      const reason = 'The terms decay at different rates, so each has an exponential of its own.';
      return { curve: byTerm, reason };
    }
  }
  if (!hasSignal(points, quantity)) {
    return line('The points show no signal, so a straight line is safest.');
  }
  if (!dependsOnScale(points) && T.flat) {
    return line('The points hardly move with the noise, so a straight line is enough.');
  }
  const available = distinctScales(points).length;
  const stable = (T.cands as Model[]).flatMap((model): Choice[] => {
    if (pointsNeeded(model, quantity) > available) return [];
    const curve = fitModel(model, points, quantity);
    return curve && isStable(curve) ? [{ curve, reason: model }] : [];
  });
  const miss = ({ curve }: Choice): number => Math.abs(curve.valueAt(0) - plausible.median);
  return (
    stable.find((choice) => miss(choice) <= T.close * (high - low)) ??
    minimumBy(stable, miss) ??
    line('The points are too uncertain for a curved fit, so a straight line is safest.')
  );
}
