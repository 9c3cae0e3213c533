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
