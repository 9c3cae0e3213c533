/** A constant plus a weighted sum of products. */
export interface Observable {
  readonly constant: number;
  readonly terms: readonly Term[];
}

export interface Term {
  readonly coefficient: number;
  readonly product: Product;
}

/** One or more factors on distinct qubits, in ascending order of qubit. */
export type Product = readonly Factor[];

export interface Factor {
  readonly qubit: number;
  /** A Pauli matrix, or the projector on |0⟩ or |1⟩. */
  readonly operator: Axis | '0' | '1';
}

export type Axis = 'X' | 'Y' | 'Z';
