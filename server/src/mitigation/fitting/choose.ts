import { minimumBy } from '../../numerics/vector';
import {
  type Curve,
  type DataPoint,
  distinctScales,
  type Quantity,
  statisticalError,
} from './curve';
import { fitModel, type Model, pointsNeeded, polynomialCurve } from './models';
import type { PlausibleValues } from './plausible';
import { dependsOnScale, follows, hasSignal } from './signal';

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
  const width = plausible.interval[1] - plausible.interval[0];
  const isSteady = (curve: Curve): boolean => statisticalError(curve, points, 0) <= width / 2;
  if (byTerm && isSteady(byTerm) && differs(byTerm, points, quantity)) {
    const reason = 'The terms decay at different rates, so each has an exponential of its own.';
    return { curve: byTerm, reason };
  }
  if (!hasSignal(points, quantity)) {
    return line('The points show no signal, so a straight line is safest.');
  }
  if (!dependsOnScale(points)) {
    return line('The points do not move clearly with the noise, so a straight line is enough.');
  }

  const available = distinctScales(points).length;
  const steady = CANDIDATES.flatMap(({ model, reason }): Choice[] => {
    if (pointsNeeded(model, quantity) > available) return [];
    const curve = fitModel(model, points, quantity);
    // With a free asymptote, the exponential of rate 0 is the straight line.
    if (!curve || !isSteady(curve) || curve.parameters.rate === 0) return [];
    return [{ curve, reason: follows(curve, points) ? reason : nearest(model) }];
  });
  const miss = ({ curve }: Choice): number => Math.abs(curve.valueAt(0) - plausible.median);
  return (
    steady.find((choice) => miss(choice) <= CLOSE_ENOUGH * width) ??
    minimumBy(steady, miss) ??
    line('The points are too uncertain for a curved fit, so a straight line is safest.')
  );
}

/** As a share of the width of the plausible interval. */
const CLOSE_ENOUGH = 0.1;

const CANDIDATES: readonly { model: Model; reason: string }[] = [
  { model: 'exp', reason: 'The points decay as one exponential, which is what gate noise does.' },
  { model: 'linear', reason: 'A straight line follows the points, and is steadier than a curve.' },
  { model: 'poly:2', reason: 'The points bend in a way that one exponential does not follow.' },
];

function nearest(model: Model): string {
  return `No simple curve passes through the points, and ${model} ends close to where they lead.`;
}

/** Whether fitting the terms apart changes the estimate by enough to be worth it. */
function differs(byTerm: Curve, points: readonly DataPoint[], quantity: Quantity): boolean {
  const whole = fitModel('exp', points, quantity);
  if (!whole) return true;
  const gap = Math.abs(whole.valueAt(0) - byTerm.valueAt(0));
  const correction = Math.abs(whole.valueAt(0) - whole.valueAt(1));
  return gap > statisticalError(byTerm, points, 0) / 2 + 1e-6 * correction + 1e-12;
}
