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
import { type DataPoint, leastNoisy, type Quantity } from './curve';
import { type Beliefs, decaysOf, SCATTERS, sizesOf } from './prior';

/** They may lie outside the quantity's range. */
export interface PlausibleValues {
  readonly median: number;
  /** Holds 95 % of the distribution. */
  readonly interval: Range;
  /** For points without errors: how far they seem to scatter. */
  readonly scatter: number;
}

export function plausibleValues(
  points: readonly DataPoint[],
  quantity: Quantity,
  beliefs: Beliefs,
): PlausibleValues {
  const mixture = zeroNoiseMixture(points, quantity, beliefs);
  return {
    median: mixtureQuantile(mixture, 0.5),
    interval: [mixtureQuantile(mixture, 0.025), mixtureQuantile(mixture, 0.975)],
    scatter: typicalScatter(mixture),
  };
}

const BASIS_SIZE = 7;

/** Picks the value at λ = 0 from the weights of the constant and the basis. */
const AT_ZERO = Array.from({ length: 1 + BASIS_SIZE }, (_, index) => Number(index < 2));

/** Cells that weigh no more than this share of the best one are left out. */
const LEAST_WEIGHT = 1e-4;
const HOPELESS_GAP = 1 - Math.log(LEAST_WEIGHT);

interface Cell extends NormalComponent {
  readonly scatter: number;
}

function zeroNoiseMixture(
  points: readonly DataPoint[],
  { asymptote, range, hasUnknownErrors }: Quantity,
  beliefs: Beliefs,
): Cell[] {
  const first = leastNoisy(points);
  const centre = asymptote ?? first.value;
  const reach = largestSignal(points, centre, range);
  const y = points.map((point) => (point.value - centre) / reach);
  // The stated noise may all lie in the gates that were not folded.
  const hiddenSlope =
    Math.min(beliefs.maxDecayRate ?? 0, 3) * (Math.abs(first.value - centre) + 0.1 * reach);
  const stated = doubtfulErrors(points, hiddenSlope).map((error) => Math.max(error / reach, 1e-10));
  const noises = (hasUnknownErrors ? SCATTERS : [0]).map((scatter) => ({
    scatter: scatter * reach,
    errors: stated.map((error) => Math.hypot(error, scatter)),
  }));
  const sizes = sizesOf(beliefs, asymptote !== undefined);
  const negligible = 0.01 * Math.min(...noises.flatMap(({ errors }) => errors));

  const cells: (Omit<Cell, 'weight'> & { logWeight: number })[] = [];
  let best = -Infinity;
  for (const decay of decaysOf(beliefs, first.scale)) {
    const design = points.map(({ scale }) => basisAt(scale, decay.rate, decay.spread));
    const prior = design[0].slice(0, columnsNeeded(design, negligible));
    for (const { offset, size, weight } of sizes) {
      prior[0] = offset;
      for (let index = 1; index < prior.length; index++) prior[index] = size;
      const chance = decay.weight * weight;
      for (const { scatter, errors } of noises) {
        const fit = regress({ design, y, errors, prior }, AT_ZERO);
        // Most cells end here, since the range can only lower their weight.
        if (fit.logLikelihood + Math.log(chance) < best - HOPELESS_GAP) continue;
        const mean = centre + reach * fit.mean;
        const doubt = beliefs.scalingDoubt * (mean - first.value);
        const deviation = Math.hypot(reach * fit.deviation, doubt);
        const logWeight = fit.logLikelihood + Math.log(chance * inRange(mean, deviation, range));
        cells.push({ logWeight, mean, deviation, scatter });
        best = Math.max(best, logWeight);
      }
    }
  }

  return cells
    .map(({ logWeight, mean, deviation, scatter }) => ({
      weight: Math.exp(logWeight - best),
      mean,
      deviation,
      scatter,
    }))
    .filter((cell) => cell.weight > LEAST_WEIGHT);
}

/** A slow decay needs few functions, and most of the rates tried are slow. */
function columnsNeeded(design: readonly number[][], negligible: number): number {
  let count = 2;
  for (const row of design) {
    for (let column = count; column < row.length; column++) {
      if (row[column] > negligible) count = column + 1;
    }
  }
  return count;
}

/** The geometric mean, since the scatters that are tried span many decades. */
function typicalScatter(mixture: readonly Cell[]): number {
  const logarithms = mixture.map(({ weight, scatter }) => weight * Math.log(scatter));
  return Math.exp(sum(logarithms) / sum(mixture.map(({ weight }) => weight)));
}

/** A doubt about a point's scale factor is one about its value, by the slope of the points. */
function doubtfulErrors(points: readonly DataPoint[], leastSlope: number): number[] {
  const first = leastNoisy(points);
  return points.map(({ scale, stderr, scaleDoubt = 0 }) => {
    if (scaleDoubt === 0) return stderr;
    // The gates folded for one point may be just those that the observable does not feel.
    const slopes = points
      .filter((other) => other.scale >= scale && other.scale > first.scale)
      .map((other) => Math.abs(other.value - first.value) / (other.scale - first.scale));
    return Math.hypot(stderr, scaleDoubt * Math.max(leastSlope, ...slopes));
  });
}

/** Without a range, the data's own size has to say how large a signal can be. */
function largestSignal(points: readonly DataPoint[], centre: number, range?: Range): number {
  const distances = points.map(({ value, stderr }) => Math.abs(value - centre) + stderr);
  const ends = range ?? [0, ...points.map(({ value }) => 4 * value)];
  return [...distances, ...ends.map((end) => Math.abs(end - centre))].reduce(
    (most, distance) => Math.max(most, distance),
    1e-100,
  );
}

/**
 * The constant, and then functions whose products add up to the covariance. All but the first of
 * those vanish at λ = 0.
 */
function basisAt(scale: number, rate: number, spread: number): number[] {
  const shape = 1 / spread ** 2;
  const x = (rate * scale) / shape;
  const values = [1, (1 + x) ** -shape];
  for (let m = 1; m < BASIS_SIZE; m++) {
    values.push(values[m] * Math.sqrt((shape + m - 1) / m) * (x / (1 + x)));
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
