// Scale factors chosen one at a time (Giurgica-Tiron et al., arXiv:2005.10921).
import { type DataPoint, distinctScales, type Quantity } from './fitting/curve';
import { fitExponential } from './fitting/exponential';

/** The shares of the shots, one for each step. The first factor carries the most weight. */
export function adaptiveShares(quantity: Quantity): number[] {
  const others = firstFactors(quantity).length + FURTHER_STEPS - 1;
  return [FIRST_SHARE, ...new Array<number>(others).fill((1 - FIRST_SHARE) / others)];
}

/** The factor to measure after these points. */
export function nextFactor(points: readonly DataPoint[], quantity: Quantity): number {
  const first = firstFactors(quantity);
  if (points.length < first.length) return first[points.length];
  if (distinctScales(points).length < first.length) return points.length % 2 === 0 ? 3 : 5;
  const rate = fitExponential(points, quantity.asymptote)?.parameters.rate ?? Infinity;
  return rate > 0 ? Math.min(1 + BEST_STEP / Math.min(rate, STEEPEST), LARGEST) : LARGEST;
}

/** Factors that cost as much as those of any run. */
export function likelyFactors(quantity: Quantity): number[] {
  return [...firstFactors(quantity), ...new Array<number>(FURTHER_STEPS).fill(LARGEST)];
}

function firstFactors({ asymptote }: Quantity): number[] {
  return asymptote === undefined ? [1, 2, 4] : [1, 2];
}

const FURTHER_STEPS = 2;
const FIRST_SHARE = 0.4;

/** The root of eˣ(x − 1) = 1: the decay between two points that makes the error at zero least. */
const BEST_STEP = 1.27846;

const LARGEST = 6;

/** Stands in for a rate that the points cannot tell, as when the second has no signal. */
const STEEPEST = 4;
