// What the stated noise lets one say of a gate without simulating anything.
import type { Gate } from '../circuit/circuit';
import { diagonaliseUnitary } from '../numerics/eigen';
import { sum } from '../numerics/vector';
import type { ChannelKind } from './channels';
import { leastSurvival, type NoiseModel } from './model';
import { overRotation } from './turns';

/** The noise after the gate shrinks no Pauli term by more than e to this power. */
export function decayRate(model: NoiseModel, gate: Gate): number {
  return -Math.log(leastSurvival(model, gate));
}

/** The chance that a qubit falls from 1 to 0 after each of its gates. */
export function dampingRate(model: NoiseModel): number {
  return sum(strengthsOf(model, 'amplitude-damping'));
}

/** The variance that the noise gives each angle. */
export function angleVariance(model: NoiseModel): number {
  return sum(strengthsOf(model, 'angle-jitter'));
}

export function withAngleVariance({ channels }: NoiseModel, variance: number): NoiseModel {
  const others = channels.filter(({ kind }) => kind !== 'angle-jitter');
  return { channels: [...others, { kind: 'angle-jitter', params: [variance] }] };
}

/** Whether gates miss their aim in the same way each time. */
export function isCoherent(model: NoiseModel): boolean {
  return strengthsOf(model, 'over-rotation').some((excess) => excess !== 0);
}

/**
 * The most by which the noise after the gate turns a state in the same way each time, as an angle
 * on the Bloch sphere: the spread of the error's eigenphases.
 */
export function coherentAngle(model: NoiseModel, gate: Gate): number {
  const excess = sum(strengthsOf(model, 'over-rotation'));
  if (excess === 0) return 0;
  const { phases } = diagonaliseUnitary(overRotation(gate, excess));
  const all = gate.controls ? [0, ...phases] : phases;
  return Math.min(Math.PI, Math.max(...all) - Math.min(...all));
}

function strengthsOf({ channels }: NoiseModel, wanted: ChannelKind): number[] {
  return channels.filter(({ kind }) => kind === wanted).map(({ params }) => params[0]);
}
