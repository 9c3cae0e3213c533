import type { Gate } from '../circuit/circuit';
import {
  scaledIdentity,
  sparseFromRows,
  type SparseMatrix,
  tensorProduct,
} from '../numerics/sparseMatrix';

export interface ChannelDefinition {
  /** Each is a probability. */
  readonly params: readonly string[];
  /** Whether one number may stand for all the parameters. */
  readonly repeatsSingleValue: boolean;
  readonly example: string;
  /**
   * What the channel does to the Pauli coefficients of the gate's qubits. An index has one digit
   * of base 4 per qubit, in the order I, X, Y, Z, and the gate's first qubit is least significant.
   */
  readonly transferMatrix: (params: readonly number[], gate: Gate) => SparseMatrix;
  /** The smallest entry on that matrix's diagonal. */
  readonly leastSurvival: (params: readonly number[], gate: Gate) => number;
}

const TABLE = {
  depolarizing: {
    params: ['P1', 'P2'],
    repeatsSingleValue: true,
    example: '0.001,0.01',
    transferMatrix(params, gate) {
      const survival = depolarizingSurvival(params, gate);
      return scaledIdentity(4 ** gate.qubits.length, (pauli) => (pauli === 0 ? 1 : survival));
    },
    leastSurvival: depolarizingSurvival,
  },
  'amplitude-damping': {
    params: ['G'],
    repeatsSingleValue: false,
    example: '0.01',
    transferMatrix([decay], { qubits }) {
      const coherence = Math.sqrt(1 - decay);
      const damping = sparseFromRows([
        [1, 0, 0, 0],
        [0, coherence, 0, 0],
        [0, 0, coherence, 0],
        [decay, 0, 0, 1 - decay],
      ]);
      return tensorProduct(qubits.map(() => damping));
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
