import type { Circuit, Operation } from '../../circuit/circuit';
import { NoisefoldError } from '../../circuit/errors';
import { countGates, foldAll, foldGlobal } from './fold';

export interface ScaledCircuit {
  readonly circuit: Circuit;
  readonly requested: number;
  /** The factor achieved: gates come whole, so it may differ from the one requested. */
  readonly scale: number;
}

const METHODS = {
  global: foldGlobal,
  all: foldAll,
} satisfies Record<string, (operations: readonly Operation[], factor: number) => Operation[]>;

export type Scaling = keyof typeof METHODS;

export const SCALINGS = Object.keys(METHODS) as readonly Scaling[];

const MAX_SCALED_GATES = 10_000_000;

/** Scales the noise of a circuit that has no final measurements. */
export function scaleCircuit(circuit: Circuit, scaling: Scaling, requested: number): ScaledCircuit {
  const gates = countGates(circuit.operations);
  if (gates * requested > MAX_SCALED_GATES) {
    throw new NoisefoldError(
      'too-deep',
      `Scaling ${gates} gates by ${requested} would pass the limit of ${MAX_SCALED_GATES} ` +
        'gates. Use smaller scale factors.',
    );
  }
  const operations = METHODS[scaling](circuit.operations, requested);
  return {
    circuit: { ...circuit, operations },
    requested,
    scale: gates === 0 ? 1 : countGates(operations) / gates,
  };
}
