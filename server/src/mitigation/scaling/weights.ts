import type { Gate } from '../../circuit/circuit';

/** By `single`, `double`, `triple` or a gate's name. */
export type Fidelities = Readonly<Record<string, number>>;

export const WIDTH_KEYS = ['single', 'double', 'triple'];

export interface Weighting {
  /** Empty when all gates weigh the same. */
  readonly fidelities?: Fidelities;
  /** `two-qubit` takes in wider gates too. */
  readonly foldGates?: 'all' | 'two-qubit';
}

/** A gate's share of the noise that is scaled. A gate of weight 0 is never folded. */
export type Weigh = (gate: Gate) => number;

export function weigher({ fidelities = {}, foldGates }: Weighting): Weigh {
  const table = new Map(Object.entries(fidelities));
  return ({ name, qubits: { length } }) => {
    if (foldGates === 'two-qubit' && length < 2) return 0;
    if (table.size === 0) return 1;
    return 1 - (table.get(name) ?? table.get(WIDTH_KEYS[length - 1]) ?? UNLISTED ** length);
  };
}

/** The fidelity, for each of its qubits, of a gate that a table leaves out. */
const UNLISTED = 0.99;
