// The types of values, as the checker works them out. `Type` in the tree is what the text says.
import type { Binary, ScalarTypeName } from '../syntax/tree';

export type ValueType = Scalar | ArrayOf;

export type ScalarName = Exclude<ScalarTypeName, 'qreg' | 'creg'>;

/** A number, or `UNKNOWN_SIZE` where only running the program tells. */
export type Size = number;

export const UNKNOWN_SIZE: Size = -1;

export interface Scalar {
  readonly name: ScalarName;
  /** The length of a register, or the width of a number or of each part of a `complex`. */
  readonly size?: Size;
}

export interface ArrayOf {
  readonly name: 'array';
  readonly element: Scalar;
  readonly dimensions: readonly Size[];
  /** Set for a subroutine's reference to its caller's array. */
  readonly access?: 'readonly' | 'mutable';
}

/** All that is known of an expression without running the program. */
export interface Typed {
  /** Absent after an error, and then it suits every place. */
  readonly type?: ValueType;
  readonly isConstant: boolean;
  /** Only of an integer or a `bool`, and only where no width could change it. */
  readonly value?: number;
  /** Numbers that tell qubits apart: one for each, or the first of a run. */
  readonly wires?: number | readonly number[];
  /** A division of integers within it that drops a remainder. */
  readonly truncation?: { readonly node: Binary; readonly operands: readonly [number, number] };
}

export const UNKNOWN: Typed = { isConstant: true };

export const BOOL: Scalar = { name: 'bool' };
export const INT: Scalar = { name: 'int' };
export const UINT: Scalar = { name: 'uint' };
export const FLOAT: Scalar = { name: 'float' };
export const COMPLEX: Scalar = { name: 'complex' };
export const DURATION: Scalar = { name: 'duration' };
export const QUBIT: Scalar = { name: 'qubit' };
export const BIT: Scalar = { name: 'bit' };

/** As OpenQASM writes it, with `…` for a size that only running the program tells. */
export function describeType(type: ValueType): string {
  if (type.name === 'array') {
    const { element, dimensions, access } = type;
    const shape = dimensions.every((size) => size === UNKNOWN_SIZE)
      ? `#dim = ${dimensions.length}`
      : dimensions.map(describeSize).join(', ');
    return `${access ? `${access} ` : ''}array[${describeType(element)}, ${shape}]`;
  }
  if (type.size === undefined) return type.name;
  const size = describeSize(type.size);
  return type.name === 'complex' ? `complex[float[${size}]]` : `${type.name}[${size}]`;
}

/** As in "an int[8]". */
export function aType(type: ValueType): string {
  const text = describeType(type);
  return `${/^[aei]/.test(text) ? 'an' : 'a'} ${text}`;
}

/** Bits and booleans count as integers, as they do in what Qiskit writes. */
export function isIntegral({ name }: ValueType): boolean {
  return name === 'int' || name === 'uint' || name === 'bit' || name === 'bool';
}

export function hasBits(type: ValueType): boolean {
  return isIntegral(type) || type.name === 'angle';
}

export function isReal(type: ValueType): boolean {
  return type.name === 'float' || type.name === 'angle' || isIntegral(type);
}

export function isNumeric(type: ValueType): boolean {
  return type.name === 'complex' || isReal(type);
}

export function isTime({ name }: ValueType): boolean {
  return name === 'duration' || name === 'stretch';
}

/** Only sizes that are both known can differ. */
export function sizesDiffer(a: Size | undefined, b: Size | undefined): boolean {
  return a !== undefined && b !== undefined && a >= 0 && b >= 0 && a !== b;
}

/** The value, if the type holds it unchanged. */
export function valueIn(type: ValueType, value: number | undefined): number | undefined {
  if (value === undefined || !Number.isSafeInteger(value)) return undefined;
  if (type.name === 'bool') return Number(value !== 0);
  if (type.name !== 'int' && type.name !== 'uint') return undefined;
  const limit = 2 ** ((type.size ?? 64) - (type.name === 'int' ? 1 : 0));
  return value < limit && value >= (type.name === 'int' ? -limit : 0) ? value : undefined;
}

function describeSize(size: Size): string {
  return size === UNKNOWN_SIZE ? '…' : String(size);
}
