// What is believed of a curve before its points are seen. The numbers were chosen on the tuning
// set of the accuracy benchmark, so that the interval holds the ideal value 95 % of the time.
import { sum } from '../../numerics/vector';
import type { Quantity } from './curve';

export interface Beliefs {
  /** See `Quantity`. */
  readonly maxDecayRate?: number;
  /** The chance that noise drives the value to something other than the stated asymptote. */
  readonly asymptoteDoubt: number;
  /** Folding is not quite the same as stronger noise. This share of the correction is in doubt. */
  readonly scalingDoubt: number;
}

/** For choosing a model, which must go by the points alone. */
export const POINTS_ALONE: Beliefs = { asymptoteDoubt: 0, scalingDoubt: 0.012 };

/** For the interval, which may use stated error rates. Without any, there is more to doubt. */
export function beliefsAbout({ maxDecayRate, blindSpots, edgeShare = 0.1 }: Quantity): Beliefs {
  if (!blindSpots) {
    return { maxDecayRate, asymptoteDoubt: 0.1, scalingDoubt: Math.hypot(0.04, 0.6 * edgeShare) };
  }
  if (blindSpots.edgeDoubt === 0) return { ...POINTS_ALONE, maxDecayRate };
  // Damping on the way back acts on other states, which tells more the stronger it is.
  const strength = Math.min(maxDecayRate ?? Infinity, 2.5);
  const scalingDoubt = POINTS_ALONE.scalingDoubt + 0.09 * strength;
  return { maxDecayRate, asymptoteDoubt: 1, scalingDoubt };
}

/** The scatter of points that come without errors, as a share of the largest possible signal. */
export const SCATTERS = [0.3, 0.1, 0.03, 0.01, 3e-3, 1e-3, 1e-4, 1e-6];

interface Decay {
  /** c, the mean rate. */
  readonly rate: number;
  /** ρ, the relative spread of the rates. */
  readonly spread: number;
  readonly weight: number;
}

/** `unit` is the smallest scale factor. */
export function decaysOf({ maxDecayRate }: Beliefs, unit: number): Decay[] {
  const isStated = maxDecayRate !== undefined;
  const fastest = Math.min(FASTEST / unit, Math.max(maxDecayRate ?? Infinity, 1e-9));
  const slowest = fastest * (isStated ? 0.01 : 1e-6);
  // Few observables escape most of the noise in their light cone, and few people run circuits that
  // lose nearly all of their signal.
  const weightOf = (rate: number): number =>
    isStated ? Math.min(1, (rate / (0.25 * fastest)) ** 1.5) : Math.min(1, (rate * unit) ** -2);
  return SPREADS.flatMap(({ spread, weight }) => {
    // Steps as wide as the spread make neighbouring cells overlap.
    const rates = [];
    for (let rate = fastest; rate > slowest; rate /= Math.exp(spread)) rates.push(rate);
    const total = sum(rates.map(weightOf));
    return rates.map((rate) => ({ rate, spread, weight: (weight * weightOf(rate)) / total }));
  });
}

interface Size {
  /** S, as a share of the largest possible signal. */
  readonly size: number;
  /** The deviation of the true asymptote from the stated one, in the same unit. */
  readonly offset: number;
  readonly weight: number;
}

export function sizesOf({ asymptoteDoubt }: Beliefs, hasAsymptote: boolean): Size[] {
  return [0, 1, 2, 3, 4].flatMap((step) => {
    const size = 0.7 / 3 ** step;
    const weight = 0.6 ** step;
    if (!hasAsymptote) return { size, offset: 1, weight };
    return [
      { size, offset: 0, weight: weight * (1 - asymptoteDoubt) },
      { size, offset: 0.01, weight: (weight * asymptoteDoubt) / 2 },
      { size, offset: size / 2, weight: (weight * asymptoteDoubt) / 2 },
    ].filter((option) => option.weight > 0);
  });
}

/** From nearly one exponential to rates of every size. */
const SPREADS = [
  { spread: 0.0625, weight: 0.52 },
  { spread: 0.125, weight: 0.28 },
  { spread: 0.25, weight: 0.14 },
  { spread: 0.5, weight: 0.045 },
  { spread: 1, weight: 0.015 },
];

/** The most decay, as a power of e, that is considered between 0 and the smallest factor. */
const FASTEST = 8;
