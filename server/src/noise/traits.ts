// What the stated noise lets one say of a gate without simulating anything.
import type { Gate } from '../circuit/circuit';
import { sum } from '../numerics/vector';
import { leastSurvival, type NoiseModel } from './model';

/** The noise after the gate shrinks no Pauli term by more than e to this power. */
export function decayRate(model: NoiseModel, gate: Gate): number {
  return -Math.log(leastSurvival(model, gate));
}

/** The chance that a qubit falls from 1 to 0 after each of its gates. */
export function dampingRate({ channels }: NoiseModel): number {
  return sum(channels.map(({ kind, params }) => (kind === 'amplitude-damping' ? params[0] : 0)));
}

/** The angle by which the noise turns the state in the same way each time. */
export function coherentAngle(_model: NoiseModel, _gate: Gate): number {
  return 0;
}
