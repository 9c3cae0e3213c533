import {
  leastSquaresSolver,
  type NonlinearModel,
  refineLeastSquares,
  squaredResiduals,
  type WeightedData,
} from '../../numerics/leastSquares';
import { dot, minimumBy } from '../../numerics/vector';
import { type Curve, type DataPoint, distinctScales, throughSolver, weightedData } from './curve';

/**
 * a + b·exp(−cλ) by weighted least squares, with `a` fitted when it is not given. Undefined when
 * no finite rate is best, as for points that jump across the asymptote.
 */
export function fitExponential(
  points: readonly DataPoint[],
  asymptote: number | undefined,
): Curve | undefined {
  const scales = distinctScales(points);
  const origin = scales[0];
  const family = asymptote === undefined ? FREE_ASYMPTOTE : knownAsymptote(asymptote);
  const plain = weightedData(points);
  const data = { ...plain, x: plain.x.map((scale) => scale - origin) };

  const best = minimumBy(
    trialRates(scales).map((rate) => startAt(family, data, rate)),
    // The small preference for slow decay settles ties, as on flat data.
    (start) => squaredResiduals(family, data, start) + tieBreak(data) * Math.abs(start[0]),
  );
  const fitted = refineLeastSquares(family, data, best);
  const [rate] = fitted;
  const gap = rate > 0 ? scales[1] - scales[0] : scales.at(-1)! - scales.at(-2)!;
  if (Math.abs(rate) * gap > STEEPEST || !Number.isFinite(family.value(-origin, fitted))) {
    return undefined;
  }
  const solver = leastSquaresSolver(
    data.x.map((x) => family.gradient(x, fitted)),
    data.weights,
  );
  return {
    model: 'exp',
    parameters: family.describe(fitted, origin),
    freeParameters: fitted.length,
    valueAt: (scale) => family.value(scale - origin, fitted),
    sensitivityAt: (scale) => throughSolver(family.gradient(scale - origin, fitted), solver),
  };
}

/** The first parameter is the rate, and the value is linear in the others. */
interface Family extends NonlinearModel {
  readonly linearParameters: number;
  describe(parameters: readonly number[], origin: number): Record<string, number>;
}

/** A curve that falls by e to this power between two neighbouring points is a step. */
const STEEPEST = 18;

function knownAsymptote(asymptote: number): Family {
  return {
    linearParameters: 1,
    value: (x, [rate, height]) => asymptote + height * Math.exp(-rate * x),
    gradient: (x, [rate, height]) => [-x * height * Math.exp(-rate * x), Math.exp(-rate * x)],
    describe: ([rate, height], origin) => ({
      asymptote,
      amplitude: height * Math.exp(rate * origin),
      rate,
    }),
  };
}

/** Written by value and slope, so that it passes smoothly through a straight line at rate 0. */
const FREE_ASYMPTOTE: Family = {
  linearParameters: 2,
  value: (x, [rate, level, slope]) => level + slope * ramp(x, rate),
  gradient: (x, [rate, , slope]) => [slope * rampDerivative(x, rate), 1, ramp(x, rate)],
  describe: ([rate, level, slope], origin): Record<string, number> =>
    Math.abs(rate) < 1e-9
      ? { intercept: level - slope * origin, slope, rate: 0 }
      : {
          asymptote: level + slope / rate,
          amplitude: (-slope / rate) * Math.exp(rate * origin),
          rate,
        },
};

function ramp(x: number, rate: number): number {
  return rate === 0 ? x : -Math.expm1(-rate * x) / rate;
}

function rampDerivative(x: number, rate: number): number {
  if (Math.abs(rate * x) < 1e-4) return x * x * ((rate * x) / 3 - 1 / 2);
  return (x * Math.exp(-rate * x) - ramp(x, rate)) / rate;
}

/** From nearly flat to a step, rising and falling, so that no minimum is missed. */
function trialRates(scales: readonly number[]): number[] {
  const span = scales.at(-1)! - scales[0];
  const rates = [0];
  const steepest = (2 * STEEPEST) / (scales[1] - scales[0]);
  for (let rate = 0.02 / span; rate < steepest; rate *= 1.4) {
    rates.push(rate);
    if (rate * span < 200) rates.push(-rate);
  }
  return rates;
}

/** The best linear parameters for one rate. */
function startAt(family: Family, data: WeightedData, rate: number): number[] {
  const blank = [rate, ...new Array<number>(family.linearParameters).fill(0)];
  const design = data.x.map((x) => family.gradient(x, blank).slice(1));
  const residuals = data.x.map((x, i) => data.y[i] - family.value(x, blank));
  return [rate, ...leastSquaresSolver(design, data.weights).map((row) => dot(row, residuals))];
}

function tieBreak({ y }: WeightedData): number {
  return 1e-26 * dot(y, y);
}
