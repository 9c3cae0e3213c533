import type { Gate } from '../circuit/circuit';
import { sparseFromRows, type SparseMatrix } from '../numerics/sparseMatrix';

export interface ChannelDefinition {
  /** Each is a probability. */
  readonly params: readonly string[];
  /** Whether one number may stand for all the parameters. */
  readonly repeatsSingleValue: boolean;
  readonly example: string;
  readonly effect: (params: readonly number[], gate: Gate) => Effect;
  /** The smallest factor by which the effect multiplies any Pauli term. */
  readonly leastSurvival: (params: readonly number[], gate: Gate) => number;
}

/**
 * What a channel does to the Pauli coefficients of a gate's qubits, in a form that stays small
 * however many those are.
 */
export type Effect =
  /** Multiplies every term but the identity. */
  | { readonly kind: 'joint'; readonly survival: number }
  /**
   * A transfer matrix for each qubit, on I, X, Y and Z in that order. It must not mix X or Y with
   * I or Z, since the dense engine drops those two where they cannot reach the result.
   */
  | { readonly kind: 'separate'; readonly matrices: readonly SparseMatrix[] };

const TABLE = {
  depolarizing: {
    params: ['P1', 'P2'],
    repeatsSingleValue: true,
    example: '0.001,0.01',
    effect: (params, gate) => ({ kind: 'joint', survival: depolarizingSurvival(params, gate) }),
    leastSurvival: depolarizingSurvival,
  },
  'amplitude-damping': {
    params: ['G'],
    repeatsSingleValue: false,
    example: '0.01',
    effect([decay], { qubits }) {
      const coherence = Math.sqrt(1 - decay);
      const damping = sparseFromRows([
        [1, 0, 0, 0],
        [0, coherence, 0, 0],
        [0, 0, coherence, 0],
        [decay, 0, 0, 1 - decay],
      ]);
      return { kind: 'separate', matrices: qubits.map(() => damping) };
    },
    leastSurvival: ([decay], { qubits }) => (1 - decay) ** qubits.length,
  },
} satisfies Record<string, ChannelDefinition>;

export type ChannelKind = keyof typeof TABLE;

/** The one table behind parsing, printing and simulating noise. */
export const CHANNELS: Readonly<Record<ChannelKind, ChannelDefinition>> = TABLE;

export const CHANNEL_KINDS = Object.keys(TABLE) as readonly ChannelKind[];

function depolarizingSurvival([single, pair]: readonly number[], { qubits }: Gate): number {
  // A gate on k qubits takes at least k − 1 two-qubit gates to connect them.
  return qubits.length === 1 ? 1 - single : (1 - pair) ** (qubits.length - 1);
}
