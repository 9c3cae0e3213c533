// How far off the last of a series of ever tighter runs is.
import type { Run } from './run';

/** A run that drops no more than this has dropped only what rounding left of zeros. */
const ROUNDING = 1e-10;

export function errorOf(runs: readonly Run[]): number {
  const last = runs.at(-1);
  if (!last) return 1;
  if (last.droppedSum <= ROUNDING) return 0;
  const bound = Math.min(last.droppedSum, 1 + Math.abs(last.value));
  if (runs.length < 3) return bound;
  const moves = runs.slice(-3).map(({ value }) => Math.abs(value - last.value));
  return Math.min(bound, Math.max(...moves) + 2 * last.droppedWeight);
}
