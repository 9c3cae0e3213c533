import type { Range } from '../../circuit/observable';
import type { DataPoint, Quantity } from './curve';
import { type PlausibleValues, T } from './plausible';

/** The plausible values, and those beyond that the noise which scaling misses could hide. */
export function withBlindSpots(
  { median, interval }: PlausibleValues,
  points: readonly DataPoint[],
  { blindSpots, asymptote, range }: Quantity,
): Range {
  if (!blindSpots) return interval;
  const first = points.reduce((a, b) => (b.scale < a.scale ? b : a));
  const signal = median - (asymptote ?? 0);
  const { edgeError, unscaledRate } = blindSpots;
  const unscaled = Math.expm1(Math.min(unscaledRate, 30));
  const [lowest, highest] = range ?? [-Infinity, Infinity];
  const reach = range ? (highest - lowest) / 2 : Math.abs(signal);

  const end = (sign: -1 | 1, plausible: number): number => {
    // Half the noise at the edge is scaled, so the half that is not is at most the correction.
    const correction = Math.max(...interval.map((each) => Math.abs(each - first.value)));
    const isAhead = sign * (plausible - first.value) >= correction / 2;
    const edge = Math.min(T.cap * correction, (isAhead ? T.k1 : T.k2) * edgeError);
    const hidden = unscaled * (Math.max(0, sign * signal) + (T.u ?? 0.1) * reach);
    const beyond = (Math.abs(plausible - median) ** T.p + edge ** T.p) ** (1 / T.p) + hidden;
    return Math.min(highest, Math.max(lowest, median + sign * beyond));
  };
  return [end(-1, interval[0]), end(1, interval[1])];
}
