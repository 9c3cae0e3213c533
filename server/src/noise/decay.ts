import { type Circuit, flatten } from '../circuit/circuit';
import type { NoiseModel } from './model';
import { decayRate } from './traits';

/**
 * From the error rates alone: the circuit's noise shrinks no Pauli term by more than e to this
 * power. Infinite when a gate erases one altogether.
 */
export function maxDecayRate(circuit: Circuit, noise: NoiseModel): number {
  let rate = 0;
  for (const operation of flatten(circuit.operations)) {
    if (operation.kind === 'gate') rate += decayRate(noise, operation);
  }
  return rate;
}
