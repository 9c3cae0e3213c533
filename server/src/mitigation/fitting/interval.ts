import type { Range } from '../../circuit/observable';
import {
  type BlindSpots,
  type DataPoint,
  distinctScales,
  leastNoisy,
  type Quantity,
} from './curve';
import { Z_95 } from '../../numerics/normal';
import { plausibleValues } from './plausible';
import { beliefsAbout } from './prior';
import { dependsOnScale, hasSignal } from './signal';

/**
 * Where the noiseless value lies, with 95 % probability and whatever is fitted: the plausible
 * values, and those beyond that noise which scaling misses could hide. `judged` are the points with
 * their errors filled in, where they came without.
 */
export function allowedValues(
  points: readonly DataPoint[],
  judged: readonly DataPoint[],
  quantity: Quantity,
): Range {
  const { range, blindSpots, maxDecayRate = Infinity } = quantity;
  const first = leastNoisy(points);
  const showsDecay =
    distinctScales(points).length > 1 &&
    hasSignal(judged, quantity) &&
    !mayBeOffset(judged, quantity);
  if (range && !showsDecay && maxDecayRate * first.scale > HOPELESS_DECAY) return range;

  const { median, interval } = plausibleValues(points, quantity, beliefsAbout(quantity));
  const { edgeShift = 0, edgeDoubt = 0 } = blindSpots ?? {};
  const [lowest, highest] = range ?? [-Infinity, Infinity];
  const [low, high] = interval.map((end, side) => {
    const sign = side === 0 ? -1 : 1;
    const hidden = blindSpots ? unscaledShare(blindSpots, quantity, median, sign) : 0;
    const beyond = Math.hypot(end - median, Z_95 * edgeDoubt) + hidden;
    return Math.min(highest, Math.max(lowest, median + edgeShift + sign * beyond));
  });
  return [low, high];
}

/** A signal that has decayed by more than e to this power could have started anywhere. */
const HOPELESS_DECAY = 3;

/** Damping does not end on the asymptote, so a faint signal may be no more than the difference. */
function mayBeOffset(
  points: readonly DataPoint[],
  { asymptote, range, blindSpots }: Quantity,
): boolean {
  const mayBeDamped = blindSpots ? blindSpots.edgeDoubt > 0 : !dependsOnScale(points);
  if (!mayBeDamped || asymptote === undefined || !range) return false;
  const faint = (Math.exp(-HOPELESS_DECAY) * (range[1] - range[0])) / 2;
  return Math.abs(leastNoisy(points).value - asymptote) < faint;
}

/** Decay mostly hides more of the same signal, and an over-rotation can go either way. */
function unscaledShare(
  { unscaledRate, coherentAngle }: BlindSpots,
  { asymptote = 0, range }: Quantity,
  median: number,
  sign: number,
): number {
  const signal = median - asymptote;
  const reach = range ? (range[1] - range[0]) / 2 : Math.abs(signal);
  const growth = Math.expm1(Math.min(unscaledRate, 30));
  return growth * (Math.max(0, sign * signal) + 0.1 * reach) + coherentAngle * reach;
}
