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
import { sum } from '../../numerics/vector';
import { type DataPoint, type Quantity } from './curve';

export interface PlausibleValues {
  readonly median: number;
  /** Holds 95 % of the distribution. */
  readonly interval: Range;
  /** For points without errors: how far they seem to scatter. */
  readonly scatter: number;
}

/** With `fixedRate`, the decay is taken to be about that fast instead of being inferred. */
export function plausibleValues(
  points: readonly DataPoint[],
  quantity: Quantity,
): PlausibleValues {
  const mixture = zeroNoiseMixture(points, quantity);
  const quantile = (probability: number): number =>
    mixtureQuantile(mixture, probability);
  const variance = sum(mixture.map(({ weight, scatter }) => weight * scatter ** 2));
  return {
    median: quantile(0.5),
    interval: [quantile(0.025), quantile(0.975)],
    scatter: Math.sqrt(variance / sum(mixture.map(({ weight }) => weight))),
  };
}

export const T: any = { spreads: [[0.125,0.7],[0.25,0.23],[0.5,0.06],[1,0.01]], top: 0.7, ratio: 3, sizes: 6, fall: 0.6, offsets: [[0.01,0.5],[-0.5,0.5]], knee: 0.3, tail: 1.5, over: 1, span: 0.01, doubt: 0.02, margin: 0.25, k1: 1, k2: 0.3, cap: 1.1, close: 0.1, p: 1.4, slowest: 1e-5, tilt: 0, cands: ['exp','linear','poly:2'], termZ: 0.5 };
/** c times the smallest scale factor is log-uniform between these. */
const FASTEST = 8;

/** The scatter of points without errors, as a share of the largest possible signal. */
const SCATTERS = [0.3, 0.1, 0.03, 0.01, 3e-3, 1e-3, 1e-4, 1e-6];

const BASIS_SIZE = 7;

interface Cell extends NormalComponent {
  readonly scatter: number;
}

function zeroNoiseMixture(
  points: readonly DataPoint[],
  quantity: Quantity,
): Cell[] {
  const { asymptote, range, hasUnknownErrors, blindSpots } = quantity;
  const first = points.reduce((a, b) => (b.scale < a.scale ? b : a));
  const centre = asymptote ?? first.value;
  const reach = largestSignal(points, centre, range);
  const y = points.map((point) => (point.value - centre) / reach);
  const stated = doubtfulErrors(points).map((error) => Math.max(error / reach, 1e-10));
  const noises = (hasUnknownErrors ? SCATTERS : [0]).map((scatter) => ({
    scatter: scatter * reach,
    errors: stated.map((error) => Math.hypot(error, scatter)),
  }));
  const offsets: number[][] = asymptote === undefined ? [[1,1]] : blindSpots?.edgeError ? T.offsets : [[0,1]];
  const max = quantity.maxDecayRate;
  const atZero = [1, ...basisAt(0, 1, 1)];
  const scalingDoubt = blindSpots ? T.doubt : 0.08;

  const cells: (Cell & { logLikelihood: number })[] = [];
  for (const [spread, spreadWeight] of T.spreads) {
    const rates = rateGrid(spread, first.scale, max);
 const rateWeight = (rate: number) => max === undefined ? 1 : Math.min(1, (rate / (T.knee * Math.min(max, 8))) ** T.tail);
 const total = sum(rates.map(rateWeight));
    for (const rate of rates) {
      const design = points.map(({ scale }) => [1, ...basisAt(scale, rate, spread)]);
      for (let step = 0; step < T.sizes; step++) {
        const size = T.top / T.ratio ** step, weight = T.fall ** step * rateWeight(rate);
 for (const [offset, offsetWeight] of offsets) {
        const prior = atZero.map((_, index) => (index === 0 ? (offset < 0 ? -offset * size : offset) : size));
        for (const { scatter, errors } of noises) {
          const fit = regress({ design, y, errors, prior }, atZero);
          const mean = centre + reach * fit.mean;
          const deviation = Math.hypot(reach * fit.deviation, scalingDoubt * (mean - first.value));
          cells.push({
            weight: ((weight * spreadWeight * offsetWeight) / total) * inRange(mean, deviation, range),
            logLikelihood: fit.logLikelihood,
            mean,
            deviation,
            scatter,
          });
        }}
      }
    }
  }

  const logWeights = cells.map((cell) => cell.logLikelihood + Math.log(cell.weight));
  const best = logWeights.reduce((a, b) => Math.max(a, b));
  return cells
    .map((cell, index) => ({ ...cell, weight: Math.exp(logWeights[index] - best) }))
    .filter((cell) => cell.weight > 1e-4);
}

/** A doubt about a point's scale factor is one about its value, by the slope of the points. */
function doubtfulErrors(points: readonly DataPoint[]): number[] {
  const first = points.reduce((a, b) => (b.scale < a.scale ? b : a));
  const slopes = points.map(({ scale, value }) =>
    scale > first.scale ? Math.abs(value - first.value) / (scale - first.scale) : 0,
  );
  // The gates folded for a point may be the very ones that the observable does not feel.
  return points.map(({ stderr, scaleDoubt = 0 }, index) => {
    const slope = Math.max(...slopes.slice(index));
    return Math.hypot(stderr, scaleDoubt * slope);
  });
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
function rateGrid(spread: number, unit: number, max?: number): number[] {
  const top = max === undefined ? FASTEST : Math.min(FASTEST, Math.max(max * unit * T.over, 1e-9));
  const rates = [];
  for (let rate = top; rate > (max === undefined ? T.slowest : top * T.span); rate /= Math.exp(spread)) rates.push(rate / unit);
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
  const margin = (range[1] - range[0]) * T.margin;
  const below = (limit: number): number => normalCdf((limit - mean) / deviation);
  return Math.max(below(range[1] + margin) - below(range[0] - margin), 1e-6);
}
