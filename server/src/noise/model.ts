import type { Gate } from '../circuit/circuit';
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
  if (gate.noiseless) return [];
  return model.channels.map(({ kind, params }) => CHANNELS[kind].effect(params, gate));
}

/** The noise after the gate shrinks no Pauli term by more than this factor. */
export function leastSurvival(model: NoiseModel, gate: Gate): number {
  return model.channels.reduce(
    (survival, { kind, params }) => survival * CHANNELS[kind].leastSurvival(params, gate),
    1,
  );
}
