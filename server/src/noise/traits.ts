// What the stated noise lets one say of a gate without simulating anything.
import type { Gate } from '../circuit/circuit';
import { leastSurvival, type NoiseModel } from './model';

/** The noise after the gate shrinks no Pauli term by more than e to this power. */
export function decayRate(model: NoiseModel, gate: Gate): number {
  return -Math.log(leastSurvival(model, gate));
}

/**
 * For each of the gate's qubits, the strength of the noise that would act otherwise before the
 * gate than after it. Depolarizing noise has none, as it commutes with the gate.
 */
export function orderedError({ channels }: NoiseModel): number {
  return channels.reduce((a, { kind, params }) => a + (kind === 'amplitude-damping' ? params[0] : 0), 0);
}

/** The angle by which the noise turns the state in the same way each time. */
export function coherentAngle(_model: NoiseModel, _gate: Gate): number {
  return 0;
}
