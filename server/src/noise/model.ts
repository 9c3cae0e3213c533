import type { Gate } from '../circuit/circuit';
import type { SparseMatrix } from '../numerics/sparseMatrix';
import { type ChannelKind, CHANNELS } from './channels';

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
 * The transfer matrices that follow the gate on its qubits, first to last. They may depend on the
 * gate's name, parameters, qubits and inversion, which is all that engines tell gates apart by.
 */
export function noiseAfter(model: NoiseModel, gate: Gate): SparseMatrix[] {
  return model.channels.map(({ kind, params }) => CHANNELS[kind].transferMatrix(params, gate));
}

/** The smallest factor by which the noise after the gate multiplies any Pauli term. */
export function leastSurvival(model: NoiseModel, gate: Gate): number {
  return model.channels.reduce(
    (survival, { kind, params }) => survival * CHANNELS[kind].leastSurvival(params, gate),
    1,
  );
}
