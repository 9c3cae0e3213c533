// Where a running program keeps things.
import type { ClassicalType } from './convert';
import type { Bit, Dependent, Value } from './values';

/** What a name, with or without indices, refers to. A number is one qubit. */
export type Place = number | Qubits | Bits | Stored | Part;

export interface Qubits {
  readonly kind: 'qubits';
  readonly wires: readonly number[];
}

/** One cell for each bit, so that slices and aliases can share them. */
export interface Bits {
  readonly kind: 'bits';
  readonly cells: readonly Cell[];
  /** A `bit`, and not a `bit[1]`. */
  readonly isSingle: boolean;
}

/** An array, or with no dimensions any other variable. */
export interface Stored {
  readonly kind: 'stored';
  readonly type: ClassicalType;
  readonly shape: readonly number[];
  readonly cells: readonly Cell[];
}

/** Some bits of an integer, an angle or an element of an array. */
export interface Part {
  readonly kind: 'part';
  readonly whole: Stored;
  readonly positions: readonly number[];
  readonly isSingle: boolean;
}

export interface Cell<Content = Value | Dependent<Unassigned>> {
  value: Content;
  /** For a bit of the circuit: what it holds if each measurement into it is stored in it. */
  held?: Variable;
  /** How many forks had begun when it was made. */
  readonly born: number;
}

export const UNASSIGNED = { kind: 'unassigned' } as const;

export type Unassigned = typeof UNASSIGNED;

/**
 * Something measured, that decision diagrams refer to by its id. It is the outcome of one
 * measurement, or else the last outcome among its sources that took place, and 0 if none did.
 */
export interface Variable {
  readonly id: number;
  readonly sources: readonly Variable[];
  /** The bit of the circuit that the program measures it into. */
  readonly home?: Cell;
  /** For an outcome: when its measurement takes place. */
  readonly path?: Bit;
}

/** Why the statements that follow are skipped. */
export type Exit = 'none' | 'break' | 'continue' | 'return' | 'end';
