import type { Gate } from '../circuit/circuit';
import { sparseFromRows, type SparseMatrix } from '../numerics/sparseMatrix';
import { angleCount, jitter, overRotation, type Turn } from './turns';

export interface ChannelDefinition {
  readonly params: readonly string[];
  /** What each parameter must be. */
  readonly domain: { readonly noun: string; readonly least: number; readonly most: number };
  /** Whether one number may stand for all the parameters. */
  readonly repeatsSingleValue: boolean;
  readonly example: string;
  readonly effect: (params: readonly number[], gate: Gate) => Effect;
  /** The effect shrinks no Pauli term by more than this factor. Turning one does not count. */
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
  | { readonly kind: 'separate'; readonly matrices: readonly SparseMatrix[] }
  /**
   * One of several unitaries, on the qubits after the gate's `controls` and under those controls.
   * After a diagonal gate they must be diagonal, for the same reason.
   */
  | { readonly kind: 'mixture'; readonly turns: readonly Turn[] };

const PROBABILITY = { noun: 'a probability', least: 0, most: 1 };

const TABLE = {
  depolarizing: {
    params: ['P1', 'P2'],
    domain: PROBABILITY,
    repeatsSingleValue: true,
    example: '0.001,0.01',
    effect: (params, gate) => ({ kind: 'joint', survival: depolarizingSurvival(params, gate) }),
    leastSurvival: depolarizingSurvival,
  },
  'amplitude-damping': {
    params: ['G'],
    domain: PROBABILITY,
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
  'over-rotation': {
    params: ['E'],
    domain: { noun: 'a share of the angle', least: -1, most: 1 },
    repeatsSingleValue: false,
    example: '0.02',
    effect: ([excess], gate) => ({
      kind: 'mixture',
      turns: [{ chance: 1, unitary: overRotation(gate, excess) }],
    }),
    leastSurvival: () => 1,
  },
  'angle-jitter': {
    params: ['VARIANCE'],
    domain: { noun: 'a variance in rad²', least: 0, most: 100 },
    repeatsSingleValue: false,
    example: '0.001',
    effect: ([variance], gate) =>
      angleCount(gate) === 0
        ? { kind: 'joint', survival: 1 }
        : { kind: 'mixture', turns: jitter(gate, variance) },
    leastSurvival: ([variance], gate) => Math.exp((-variance * angleCount(gate)) / 2),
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
