import { type Circuit, flatten, type Gate } from '../circuit/circuit';
import type { SparseMatrix } from '../numerics/sparseMatrix';
import { noiseAfter, type NoiseModel } from './model';

/**
 * From the error rates alone: the circuit's noise shrinks no Pauli term by more than e to this
 * power. Infinite when a gate erases one altogether.
 */
export function maxDecayRate(circuit: Circuit, noise: NoiseModel): number {
  let rate = 0;
  for (const operation of flatten(circuit.operations)) {
    if (operation.kind === 'gate') rate += gateDecayRate(operation, noise);
  }
  return rate;
}

function gateDecayRate(gate: Gate, noise: NoiseModel): number {
  return noiseAfter(noise, gate).reduce((rate, matrix) => rate - Math.log(leastKept(matrix)), 0);
}

/** The smallest entry on the diagonal, or 0 if that is negative. */
function leastKept({ height, starts, columns, values }: SparseMatrix): number {
  let least = 1;
  for (let row = 0; row < height; row++) {
    let kept = 0;
    for (let i = starts[row]; i < starts[row + 1]; i++) if (columns[i] === row) kept = values[i];
    least = Math.min(least, kept);
  }
  return Math.max(least, 0);
}
