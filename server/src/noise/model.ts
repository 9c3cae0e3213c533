import type { Gate } from '../circuit/circuit';
import { scaledIdentity, type SparseMatrix, tensorProduct } from '../numerics/sparseMatrix';
import { type ChannelKind, CHANNELS, type Effect } from './channels';

/** Plain data, so that it can cross to a worker. */
export interface NoiseModel {
  /** They follow every gate, in this order. */
  readonly channels: readonly Channel[];
}

export interface Channel {
  readonly kind: ChannelKind;
  readonly params: readonly number[];
}

export const NO_NOISE: NoiseModel = { channels: [] };

/**
 * What follows the gate on its qubits, first to last. It may depend on those qubits and on what
 * `gateKey` covers, which is all that engines tell gates apart by.
 */
export function effectsAfter(model: NoiseModel, gate: Gate): Effect[] {
  return model.channels.map(({ kind, params }) => CHANNELS[kind].effect(params, gate));
}

/**
 * The same as transfer matrices, for a gate on few qubits. An index has one digit of base 4 per
 * qubit, in the order I, X, Y, Z, and the gate's first qubit is least significant.
 */
export function noiseAfter(model: NoiseModel, gate: Gate): SparseMatrix[] {
  return effectsAfter(model, gate).map((effect) =>
    effect.kind === 'separate'
      ? tensorProduct(effect.matrices)
      : scaledIdentity(4 ** gate.qubits.length, (pauli) => (pauli === 0 ? 1 : effect.survival)),
  );
}

/** The smallest factor by which the noise after the gate multiplies any Pauli term. */
export function leastSurvival(model: NoiseModel, gate: Gate): number {
  return model.channels.reduce(
    (survival, { kind, params }) => survival * CHANNELS[kind].leastSurvival(params, gate),
    1,
  );
}
