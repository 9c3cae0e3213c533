// The types of values, as the checker works them out. `Type` in the tree is what the text says.
import type { ScalarTypeName } from '../syntax/tree';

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

function describeSize(size: Size): string {
  return size === UNKNOWN_SIZE ? '…' : String(size);
}
