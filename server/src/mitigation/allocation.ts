// Where shots do the most for the estimate. It goes by one model, whichever fit is asked for, so
// that changing the fit never changes the data.
import { leastSquaresSolver } from '../numerics/leastSquares';
import { sum } from '../numerics/vector';
import { type DataPoint, distinctScales, leastNoisy, type Quantity } from './fitting/curve';
import { fitExponential } from './fitting/exponential';
import { hasSignal } from './fitting/signal';

/** The share of the shots that is spread evenly, so that every point can test the fit. */
export const EVEN_SHARE = 0.24;

export interface Decay {
  /** The signal falls as exp(−rate·λ). */
  readonly rate: number;
  /** The prior deviation of the λ² term by which its logarithm bends, times the signal. */
  readonly bend: number;
}

/** For when nothing has been measured. It suits a circuit that loses a tenth of its signal. */
export const TYPICAL_DECAY: Decay = { rate: 0.1, bend: 0 };

/**
 * The shares of the shots that make the error at zero smallest, with an even share as their floor.
 * `deviations` are those of one shot at each scale.
 */
export function bestShares(
  scales: readonly number[],
  deviations: readonly number[],
  shots: number,
  { rate, bend }: Decay,
): number[] {
  const floor = EVEN_SHARE / scales.length;
  const design = [
    ...scales.map((scale) => [1, scale, bend * scale ** 2].map((x) => x * Math.exp(-rate * scale))),
    [0, 0, 1],
  ];
  let shares = scales.map(() => 1 / scales.length);
  // For a linear estimate Σ wᵢyᵢ the best shares go as |wᵢ|σᵢ, and the weights follow the shares.
  for (let round = 0; round < ROUNDS; round++) {
    const precisions = shares.map((share, index) => Math.sqrt(share * shots) / deviations[index]);
    const [weights] = leastSquaresSolver(design, [...precisions, 1]);
    shares = withFloor(
      deviations.map((deviation, index) => Math.abs(weights[index]) * deviation),
      floor,
    );
  }
  return shares;
}

/** How the first shots say the signal falls. */
export function decayOf(points: readonly DataPoint[], quantity: Quantity): Decay {
  const { asymptote } = quantity;
  const scales = distinctScales(points);
  if (scales.length < 2 || !hasSignal(points, quantity)) return TYPICAL_DECAY;
  const steepest = STEEPEST / (scales[1] - scales[0]);
  const curve = fitExponential(points, asymptote ?? 0);
  const rate = Math.min(Math.max(curve?.parameters.rate ?? steepest, 0), steepest);
  const first = leastNoisy(points);
  const signal = Math.abs(first.value - (asymptote ?? 0)) * Math.exp(rate * first.scale);
  const spread = asymptote === undefined ? UNKNOWN_SPREAD : RATE_SPREAD;
  return { rate, bend: (signal * (spread * rate) ** 2) / 2 };
}

const ROUNDS = 12;

/** The most decay between the first two factors that is planned for. */
const STEEPEST = 2;

/** The relative spread of the decay rates in a signal, and the same without an asymptote. */
const RATE_SPREAD = 0.25;
const UNKNOWN_SPREAD = 1;

/** Shares in proportion to the needs, except that none is below the floor. */
function withFloor(needs: readonly number[], floor: number): number[] {
  let shares = needs.map(() => 1 / needs.length);
  for (let isFree = needs.map((need) => need > 0); isFree.includes(true);) {
    const free = needs.filter((_, index) => isFree[index]);
    const unit = (1 - floor * (needs.length - free.length)) / sum(free);
    shares = needs.map((need, index) => (isFree[index] ? need * unit : floor));
    if (shares.every((share) => share >= floor)) break;
    isFree = shares.map((share) => share > floor);
  }
  return shares;
}
