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

export interface Choice {
  readonly curve: Curve;
  readonly reason: string;
}

/** The `auto` fit: the simplest model that ends close to where the points lead. */
export function chooseModel(
  points: readonly DataPoint[],
  quantity: Quantity,
  plausible: PlausibleValues,
): Choice {
  const available = distinctScales(points).length;
  const candidates = CANDIDATES.flatMap(({ model, reason }): Choice[] => {
    if (pointsNeeded(model, quantity) > available) return [];
    const curve = fitModel(model, points, quantity);
    return curve ? [{ curve, reason }] : [];
  });
  const [low, high] = plausible.interval;
  const miss = ({ curve }: Choice): number => Math.abs(curve.valueAt(0) - plausible.median);
  const stable = candidates.filter(
    ({ curve }) => statisticalError(curve, points, 0) <= (high - low) / 2,
  );
  return (
    stable.find((choice) => miss(choice) <= CLOSE_ENOUGH * (high - low)) ??
    minimumBy(stable, miss) ?? {
      curve: polynomialCurve(points, 1),
      reason: 'The points are too uncertain for a curved fit, so a straight line is safest.',
    }
  );
}

/** As a share of the width of the plausible interval. */
const CLOSE_ENOUGH = 0.1;

const CANDIDATES: readonly { model: Model; reason: string }[] = [
  { model: 'exp', reason: 'The points decay as one exponential, which is what gate noise does.' },
  { model: 'linear', reason: 'A straight line follows the points better than an exponential.' },
  { model: 'poly:2', reason: 'The points bend in a way that one exponential does not follow.' },
];
