import type { CircuitReport } from './report';

/** What the noise of each line, qubit and type of gate does to an observable. It is plain JSON. */
export interface Profile extends Pick<CircuitReport, SharedField> {
  readonly kind: 'profile';
  readonly ideal: number;
  /** Null, like `bias` and `higherOrders`, where no engine can find it within the budget. */
  readonly noisy: number | null;
  /** `noisy` less `ideal`. */
  readonly bias: number | null;
  /** The sum of all gates' shares. */
  readonly firstOrder: number;
  /** `bias` less `firstOrder`. */
  readonly higherOrders: number | null;
  /** Estimates of how far off the numbers are. 0 for exact ones. */
  readonly errors: {
    readonly ideal: number;
    readonly bias: number;
    /** Of all shares together, and so of any one too. */
    readonly shares: number;
  };
  /** Each list has the largest share first, whatever its sign, and adds up to `firstOrder`. */
  readonly lines: readonly LineShare[];
  readonly qubits: readonly QubitShare[];
  readonly gateTypes: readonly GateTypeShare[];
  /** How the shares were found. */
  readonly method: 'state-vectors' | 'pauli-strings' | 'simulations';
  /** What found `noisy`. Null where the method did, or nothing. */
  readonly engine: string | null;
}

type SharedField =
  | 'format'
  | 'version'
  | 'productVersion'
  | 'warnings'
  | 'observable'
  | 'circuit'
  | 'source'
  | 'options';

export interface Share {
  /** From 1. For a qubit or a type of gate, the line with the largest part of its share. */
  readonly line: number;
  /** The sum of its gates' first-order shares of the bias. */
  readonly bias: number;
  readonly gates: number;
}

interface LineShare extends Share {
  /** The line's start, without its indentation. */
  readonly text: string;
}

/** A gate's share is split evenly among its qubits. */
interface QubitShare extends Share {
  readonly qubit: number;
  /** As `q[3]`. */
  readonly name: string;
}

interface GateTypeShare extends Share {
  /** With its modifiers, as `ctrl(3) @ z`. */
  readonly name: string;
}
