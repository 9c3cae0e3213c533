// Which zero-noise values the points allow, whatever model is fitted to them.
//
// Under noise that acts gate by gate, an expectation is its asymptote plus a sum of decaying
// exponentials in λ. Give the sum random weights, and rates that follow a gamma distribution with
// mean c and relative spread ρ. That is a Gaussian process with the covariance
// S²·(1 + cρ²(λ + λ′))^(−1/ρ²). Averaging over c, ρ and S by how well each explains the points
// gives a distribution for the value at λ = 0.
import type { Range } from '../../circuit/observable';
import { mixtureQuantile, type NormalComponent, normalCdf } from '../../numerics/normal';
import { regress } from '../../numerics/regression';
import { type DataPoint, distinctScales, type Quantity } from './curve';

export interface PlausibleValues {
  readonly median: number;
  /** Holds 95 % of the distribution. */
  readonly interval: Range;
}

/** With `fixedRate`, the decay is taken to be about that fast instead of being inferred. */
export function plausibleValues(
  points: readonly DataPoint[],
  quantity: Quantity,
  fixedRate?: number,
): PlausibleValues {
  const mixture = zeroNoiseMixture(points, quantity, fixedRate);
  const [low, high] = quantity.range ?? [-Infinity, Infinity];
  const quantile = (probability: number): number =>
    Math.min(high, Math.max(low, mixtureQuantile(mixture, probability)));
  return { median: quantile(0.5), interval: [quantile(0.025), quantile(0.975)] };
}

/** ρ, from nearly one exponential to rates of every size, with its prior weight. */
const SPREADS = [
  { spread: 0.125, weight: 0.7 },
  { spread: 0.25, weight: 0.23 },
  { spread: 0.5, weight: 0.06 },
  { spread: 1, weight: 0.01 },
];

/** S as a share of the largest possible signal, with its prior weight. */
const SIZES = [0, 1, 2, 3, 4, 5].map((step) => ({ size: 0.7 / 3 ** step, weight: 0.6 ** step }));

/** c times the smallest scale factor is log-uniform between these. */
const SLOWEST = 1e-5;
const FASTEST = 8;

/**
 * Folding does not scale all noise evenly: the noise after G† acts on another state than the noise
 * after G. So the true zero lies a little off λ = 0, by this share of the whole correction.
 */
const SCALING_DOUBT = 0.08;

const BASIS_SIZE = 7;

function zeroNoiseMixture(
  points: readonly DataPoint[],
  { asymptote, range }: Quantity,
  fixedRate: number | undefined,
): NormalComponent[] {
  const first = points.reduce((a, b) => (b.scale < a.scale ? b : a));
  const centre = asymptote ?? first.value;
  const reach = largestSignal(points, centre, range);
  const y = points.map((point) => (point.value - centre) / reach);
  const errors = points.map((point) => Math.max(point.stderr / reach, 1e-10));
  const offset = asymptote === undefined ? 1 : 0;
  const atZero = [offset, ...basisAt(0, 1, 1)];
  const unit = distinctScales(points)[0];

  const cells: (NormalComponent & { logLikelihood: number })[] = [];
  for (const { spread, weight: spreadWeight } of SPREADS) {
    const rates = fixedRate === undefined ? rateGrid(spread, unit) : [fixedRate];
    for (const rate of rates) {
      const design = points.map(({ scale }) => [offset, ...basisAt(scale, rate, spread)]);
      for (const { size, weight } of SIZES) {
        const prior = atZero.map((_, index) => (index === 0 ? 1 : size));
        const fit = regress({ design, y, errors, prior }, atZero);
        const mean = centre + reach * fit.mean;
        const deviation = Math.hypot(reach * fit.deviation, SCALING_DOUBT * (mean - first.value));
        cells.push({
          weight: ((weight * spreadWeight) / rates.length) * inRange(mean, deviation, range),
          logLikelihood: fit.logLikelihood,
          mean,
          deviation,
        });
      }
    }
  }

  const logWeights = cells.map((cell) => cell.logLikelihood + Math.log(cell.weight));
  const best = logWeights.reduce((a, b) => Math.max(a, b));
  return cells
    .map((cell, index) => ({ ...cell, weight: Math.exp(logWeights[index] - best) }))
    .filter((cell) => cell.weight > 1e-4);
}

/** Without a range, the data's own size has to say how large a signal can be. */
function largestSignal(points: readonly DataPoint[], centre: number, range?: Range): number {
  const distances = points.map(({ value, stderr }) => Math.abs(value - centre) + stderr);
  const ends = range ?? [0, ...points.map(({ value }) => 2 * value)];
  return [...distances, ...ends.map((end) => Math.abs(end - centre))].reduce(
    (most, distance) => Math.max(most, distance),
    1e-100,
  );
}

/** Steps as wide as the spread, so that neighbouring cells overlap. */
function rateGrid(spread: number, unit: number): number[] {
  const rates = [];
  for (let rate = FASTEST; rate > SLOWEST; rate /= Math.exp(spread)) rates.push(rate / unit);
  return rates;
}

/** Functions whose products add up to the covariance. All but the first vanish at λ = 0. */
function basisAt(scale: number, rate: number, spread: number): number[] {
  const shape = 1 / spread ** 2;
  const x = (rate * scale) / shape;
  const values = [(1 + x) ** -shape];
  for (let m = 1; m < BASIS_SIZE; m++) {
    values.push(values[m - 1] * Math.sqrt((shape + m - 1) / m) * (x / (1 + x)));
  }
  return values;
}

/**
 * Discounts curves that end far outside the range. The margin keeps this from pushing the
 * distribution off a true value that lies on the edge, as the value 1 of a projector does.
 */
function inRange(mean: number, deviation: number, range?: Range): number {
  if (!range) return 1;
  const margin = (range[1] - range[0]) / 4;
  const below = (limit: number): number => normalCdf((limit - mean) / deviation);
  return Math.max(below(range[1] + margin) - below(range[0] - margin), 1e-6);
}
