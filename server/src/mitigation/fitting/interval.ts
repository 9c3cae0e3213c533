import type { Range } from '../../circuit/observable';
import { type BlindSpots, type DataPoint, distinctScales, leastNoisy, type Quantity } from './curve';
import { plausibleValues } from './plausible';
import { beliefsAbout } from './prior';
import { hasSignal } from './signal';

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
  const showsDecay = distinctScales(points).length > 1 && hasSignal(judged, quantity);
  if (range && !showsDecay && maxDecayRate * first.scale > HOPELESS_DECAY) return range;

  const { median, interval } = plausibleValues(points, quantity, beliefsAbout(quantity));
  const correction = Math.max(...interval.map((end) => Math.abs(end - first.value)));
  const [lowest, highest] = range ?? [-Infinity, Infinity];
  const [low, high] = interval.map((end, side) => {
    const sign = side === 0 ? -1 : 1;
    const isAhead = sign * (end - first.value) >= correction / 2;
    const edge = blindSpots ? edgeShare(blindSpots, correction, isAhead) : 0;
    const hidden = blindSpots ? unscaledShare(blindSpots, quantity, median, sign) : 0;
    const beyond = (Math.abs(end - median) ** BLEND + edge ** BLEND) ** (1 / BLEND) + hidden;
    return Math.min(highest, Math.max(lowest, median + sign * beyond));
  });
  return [low, high];
}

/** A signal that has decayed by more than e to this power could have started anywhere. */
const HOPELESS_DECAY = 3;

/** A bound is no normal error, so the two add up between linearly and in squares. */
const BLEND = 1.4;

/**
 * Half the noise at the circuit's edge is scaled, so the half that is not is about the correction
 * at most, and mostly lies further on in the same direction.
 */
function edgeShare({ edgeError }: BlindSpots, correction: number, isAhead: boolean): number {
  return Math.min(1.1 * correction, (isAhead ? 1.1 : 0.3) * edgeError);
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
