// Unitary folding (Giurgica-Tiron et al., arXiv:2005.10921).
import { type Barrier, type Gate, invertGate } from '../../circuit/circuit';
import { sum } from '../../numerics/vector';
import { gatesOf, qubitsIn, type Stretch } from './stretches';
import type { Weigh } from './weights';

/**
 * (U†U)ᵏ. A barrier stands at every turn, or a compiler would cancel each gate against its
 * inverse.
 */
export function folds(stretch: Stretch, count: number): Stretch {
  const qubits = count === 0 ? [] : qubitsIn(gatesOf(stretch));
  if (qubits.length === 0) return [];
  const barrier: Barrier = { kind: 'barrier', qubits };
  const redo = stretch.map((step) => (step.kind === 'gate' ? asInserted(step) : step));
  const undo = redo.map((step) => (step.kind === 'gate' ? invertGate(step) : step)).reverse();
  // Local folding comes here for every gate, and `flat` would take most of its time.
  const folded: Stretch[number][] = [];
  for (let turn = 0; turn < 2 * count; turn++) {
    folded.push(barrier);
    for (const step of turn % 2 === 0 ? undo : redo) folded.push(step);
  }
  return folded;
}

/** The folds that every part gets on the way to a factor. */
export function wholeFolds(factor: number): number {
  return Math.floor((factor - 1) / 2);
}

/**
 * How often to fold each part. All that weigh anything get the whole folds. Then, in the given
 * order, parts get one more for as long as that brings the factor strictly closer.
 */
export function countFolds(
  weights: readonly number[],
  order: Iterable<number>,
  factor: number,
): number[] {
  const whole = wholeFolds(factor);
  const counts = weights.map((weight) => (weight > 0 ? whole : 0));
  const total = sum(weights);
  let missing = (factor - 1 - 2 * whole) * total;
  for (const index of order) {
    if (weights[index] === 0) continue;
    // The margin makes a tie a tie, whatever the rounding of the weights.
    if (missing <= weights[index] + 1e-12 * total) break;
    counts[index]++;
    missing -= 2 * weights[index];
  }
  return counts;
}

/** The factor by which the weight grows when each part is folded so often. */
export function scaleOf(weights: readonly number[], counts: readonly number[]): number {
  const folded = counts.filter((_, index) => weights[index] > 0);
  // An even fold is exactly odd, which a ratio of sums would miss by a rounding.
  if (folded.every((count) => count === folded[0])) return 1 + 2 * (folded[0] ?? 0);
  const total = sum(weights);
  return (total + 2 * sum(weights.map((weight, index) => weight * counts[index]))) / total;
}

export function weightOf(stretch: Stretch, weigh: Weigh): number {
  return sum(gatesOf(stretch).map(weigh));
}

/** After a spread that adds a field, V8 gives each copy its own shape, which slows every reader. */
export function asInserted(gate: Gate): Gate {
  return Object.assign({}, gate, { inserted: true });
}
