// How far off the last of a series of ever tighter runs is. The factors were chosen on Kim et al.'s
// curve and on the circuits of test/support/hardCircuits.ts; `npm run bench propagation` checks them.
import type { Run } from './run';

/** A run that drops no more than this has dropped only what rounding left of zeros. */
const ROUNDING = 1e-10;
/** With fewer runs, only what is certain is said. */
const FEWEST_RUNS = 3;
/** Runs count as recent until they drop this many times the weight that the last does. */
const RECENT = 300;

/** Twice the spread of the recent moves, as for a 95 % interval. */
const MOVES = 2;
/** A value that has not moved may yet, so some sensitivity is always assumed. */
const LEAST_SENSITIVITY = 0.03;
/** Terms just under the cut may have been about to count in full. */
const NEAR_MISSES = 2;
/** Under damping, products of I and Z tend to have expectations of one sign. */
const LEAST_DIAGONAL_SHARE = 0.3;

export function errorOf(runs: readonly Run[]): number {
  const last = runs.at(-1);
  if (!last) return 1;
  const { value, cut, droppedSum, droppedWeight, unseen } = last;
  if (droppedSum <= ROUNDING) return 0;
  const bound = Math.min(droppedSum, 1 + Math.abs(value));
  if (runs.length < FEWEST_RUNS) return bound;
  // Dropped terms with unrelated signs add up to a multiple of the root of their weight.
  const scattered = (MOVES * sensitivityOf(runs) + LEAST_SENSITIVITY) * Math.sqrt(droppedWeight);
  // Those that a fold would have brought back all have one sign, and add up to their weight.
  const aligned = droppedWeight + diagonalErrorOf(last) + unseen;
  return Math.min(bound, scattered + aligned + NEAR_MISSES * cut);
}

/** Products of I and Z count in full where they are nearly all that was dropped. */
export function diagonalErrorOf({ droppedDiagonal, droppedSum }: Run): number {
  return droppedDiagonal * Math.max(LEAST_DIAGONAL_SHARE, droppedDiagonal / droppedSum);
}

/** How far the value has lately moved, for each root of the weight that a tighter cut won back. */
function sensitivityOf(runs: readonly Run[]): number {
  const last = runs[runs.length - 1];
  let squares = 0;
  let count = 0;
  for (let index = runs.length - 1; index > 0; index--) {
    const [looser, tighter] = [runs[index - 1], runs[index]];
    const isOld = tighter.droppedWeight >= RECENT * last.droppedWeight;
    if (isOld && index <= runs.length - FEWEST_RUNS) break;
    // A tighter cut keeps more terms to lose later, and can even drop more weight.
    const won = Math.max(looser.droppedWeight - tighter.droppedWeight, last.droppedWeight / 100);
    // A cut that won back next to nothing says as little.
    const say = Math.min(1, won / tighter.droppedWeight);
    squares += (say * (tighter.value - looser.value) ** 2) / won;
    count += say;
  }
  return Math.sqrt(squares / count);
}
