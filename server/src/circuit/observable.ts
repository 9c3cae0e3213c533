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
  /** Or the wire of a recorded bit (`bitWire`), which takes only Z, 0 and 1. */
  readonly qubit: number;
  /** A Pauli matrix, or the projector on |0⟩ or |1⟩. */
  readonly operator: Axis | '0' | '1';
}

export type Axis = 'X' | 'Y' | 'Z';

export type Range = readonly [low: number, high: number];

/** Bounds on the expectation. They are tight for one term, and may be loose for a sum. */
export function observableRange({ constant, terms }: Observable): Range {
  let low = constant;
  let high = constant;
  for (const { coefficient, product } of terms) {
    const other = product.every(isProjector) ? 0 : -coefficient;
    low += Math.min(coefficient, other);
    high += Math.max(coefficient, other);
  }
  return [low, high];
}

export function productRange(product: Product): Range {
  return observableRange({ constant: 0, terms: [{ coefficient: 1, product }] });
}

/** The expectation on the fully mixed state. */
export function mixedValue({ constant, terms }: Observable): number {
  return terms.reduce(
    (sum, { coefficient, product }) =>
      product.every(isProjector) ? sum + coefficient / 2 ** product.length : sum,
    constant,
  );
}

/** The expectation, given that of each term's product. */
export function combineTerms({ constant, terms }: Observable, values: readonly number[]): number {
  return terms.reduce((sum, term, index) => sum + term.coefficient * values[index], constant);
}

/** The same, kept from the last digit's rounding out of the range, as in 1.0000000000000002. */
export function valueFrom(observable: Observable, values: readonly number[]): number {
  return keptInRange(observable, combineTerms(observable, values));
}

export function keptInRange(observable: Observable, value: number): number {
  const [low, high] = observableRange(observable);
  return Math.min(high, Math.max(low, value));
}

/** The qubits and recorded bits that it reads, each once. */
export function wiresRead({ terms }: Observable): number[] {
  return [...new Set(terms.flatMap(({ product }) => product.map(({ qubit }) => qubit)))];
}

export function isProjector({ operator }: Factor): boolean {
  return operator === '0' || operator === '1';
}
