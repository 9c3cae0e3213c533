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
import { dependsOnScale, hasLoneSignal, hasSignal, isUneven, laterPoints } from './signal';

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
  const { range, blindSpots } = quantity;
  const first = leastNoisy(points);
  const growth = Math.exp(Math.min((quantity.maxDecayRate ?? Infinity) * first.scale, 100));
  if (growth > HOPELESS_GROWTH && !showsDecay(judged, quantity)) {
    const everything = range ?? guessedRange(judged, quantity);
    if (everything) return everything;
  }

  const { median, interval } = plausibleValues(points, quantity, beliefsAbout(quantity));
  const { edgeShift = 0, edgeDoubt = 0 } = blindSpots ?? {};
  const [lowest, highest] = range ?? [-Infinity, Infinity];
  const [low, high] = interval.map((end, side) => {
    const sign = side === 0 ? -1 : 1;
    const hidden = blindSpots ? unscaledShare(blindSpots, quantity, median, sign) : 0;
    const beyond = Math.hypot(end - median, Z_95 * edgeDoubt, quantity.sharedError ?? 0) + hidden;
    return Math.min(highest, Math.max(lowest, median + edgeShift + sign * beyond));
  });
  const isBlind = hasLoneSignal(judged, quantity) || (blindSpots && isUneven(points));
  if (!isBlind || quantity.asymptote === undefined) return [low, high];
  // One sound point says how much is left but not how fast it went, so the fastest decay is possible.
  const { asymptote } = quantity;
  const most = (Math.abs(first.value - asymptote) + Z_95 * leastNoisy(judged).stderr) * growth;
  const [least, greatest] = range ?? guessedRange(judged, quantity)!;
  return first.value > asymptote
    ? [low, Math.max(high, Math.min(greatest, asymptote + most))]
    : [Math.min(low, Math.max(least, asymptote - most)), high];
}

/** A signal that may have shrunk by more than this factor could have started anywhere. */
const HOPELESS_GROWTH = 20;

function showsDecay(points: readonly DataPoint[], quantity: Quantity): boolean {
  const { asymptote, range, blindSpots } = quantity;
  if (distinctScales(points).length < 2 || !hasSignal(points, quantity)) return false;
  if (asymptote === undefined || !range || blindSpots?.edgeDoubt === 0) return true;
  // Damping does not end on the asymptote, so a signal may be no more than the difference.
  const signal = Math.abs(leastNoisy(points).value - asymptote);
  const isFaint = signal < (range[1] - range[0]) / 2 / HOPELESS_GROWTH;
  if (!blindSpots) return !isFaint || dependsOnScale(points);
  const later = laterPoints(points);
  return !isFaint && (later.length < 2 || dependsOnScale(later));
}

/** Without a range, that of a Pauli stands in, or more where the values are large. */
function guessedRange(points: readonly DataPoint[], { asymptote }: Quantity): Range | undefined {
  if (asymptote === undefined) return undefined;
  const { value, stderr } = leastNoisy(points);
  const reach = Math.max(1, HOPELESS_GROWTH * (Math.abs(value - asymptote) + stderr));
  return [asymptote - reach, asymptote + reach];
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
