/** 95 % of a normal distribution lies within this many standard deviations of its mean. */
export const Z_95 = 1.959963984540054;

/** The standard normal distribution function, to 1e-7 (Abramowitz and Stegun, 26.2.17). */
export function normalCdf(z: number): number {
  const t = 1 / (1 + 0.2316419 * Math.abs(z));
  const series =
    t *
    (0.31938153 + t * (-0.356563782 + t * (1.781477937 + t * (-1.821255978 + t * 1.330274429))));
  const tail = (Math.exp((-z * z) / 2) / Math.sqrt(2 * Math.PI)) * series;
  return z > 0 ? 1 - tail : tail;
}

export interface NormalComponent {
  readonly weight: number;
  readonly mean: number;
  readonly deviation: number;
}

/** A quantile of a mixture of normal distributions. The weights need not add up to 1. */
export function mixtureQuantile(mixture: readonly NormalComponent[], probability: number): number {
  let low = Infinity;
  let high = -Infinity;
  let target = 0;
  for (const { weight, mean, deviation } of mixture) {
    low = Math.min(low, mean - 6 * deviation);
    high = Math.max(high, mean + 6 * deviation);
    target += weight * probability;
  }
  for (let step = 0; step < 36; step++) {
    const middle = (low + high) / 2;
    let mass = 0;
    for (const { weight, mean, deviation } of mixture) {
      mass += weight * normalCdf((middle - mean) / deviation);
    }
    if (mass < target) low = middle;
    else high = middle;
  }
  return (low + high) / 2;
}
