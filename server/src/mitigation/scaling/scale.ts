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

/** Gates that a preview may fold. */
const MAX_PREVIEW_GATES = 20_000;

/** What each factor comes out as, or undefined where that would take long to find. */
export function achievedScales(
  circuit: Circuit,
  { scaling }: { readonly scaling: Scaling },
  factors: readonly number[],
): Omit<ScaledCircuit, 'circuit'>[] | undefined {
  if (factors.every((factor) => factor % 2 === 1)) return undefined;
  if (circuit.operations.length * Math.max(...factors) > MAX_PREVIEW_GATES) return undefined;
  return factors.map((factor) => scaleCircuit(circuit, scaling, factor));
}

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
