// Types as written, with their sizes computed, and fresh places of those types.
import { QASM_LIMITS } from '../limits';
import { counted, Fault } from '../reporter';
import type { Expression, ScalarType, Span, Type } from '../syntax/tree';
import { newCell } from './cells';
import type { ClassicalType } from './convert';
import { integerIn } from './indices';
import { type Machine, need, SKIPPED, spend } from './machine';
import { type Bits, type Cell, type Stored, UNASSIGNED } from './state';
import { isKind, requireWidth, UNKNOWN } from './values';

/** `size` is that of a `creg`, which follows the name. */
export function resolveType(machine: Machine, type: ScalarType, size = type.size): ClassicalType {
  const name = type.name === 'creg' ? 'bit' : type.name;
  if (name === 'qubit' || name === 'qreg') {
    throw new Fault('type-mismatch', 'A classical type is needed here.', type);
  }
  const sizeNode = type.component?.size ?? size;
  if (!sizeNode) return { name };
  const width = sizeIn(machine, sizeNode, 'A width');
  if (width < 1) {
    throw new Fault('invalid-size', `A width must be 1 or more, but this is ${width}.`, type);
  }
  if (name === 'bit') requireLength(width, 'bit', type);
  else requireWidth(width, type);
  return { name, width };
}

/** Bits start as 0, and all else without a value. */
export function newPlace(machine: Machine, type: Type, size?: Expression): Bits | Stored {
  const isArray = type.kind === 'arrayType';
  const element = resolveType(machine, isArray ? type.element : type, size);
  if (!isArray && element.name === 'bit') {
    const cells = newCells(machine, element.width ?? 1, false, type);
    return { kind: 'bits', cells, isSingle: element.width === undefined };
  }
  const shape = isArray ? type.dimensions.map((each) => dimensionIn(machine, each)) : [];
  const count = shape.reduce((product, length) => product * length, 1);
  requireLength(count, 'element', type);
  return {
    kind: 'stored',
    type: element,
    shape,
    cells: newCells(machine, count, UNASSIGNED, type),
  };
}

/** `role` starts the sentence that refuses what is no integer. */
export function sizeIn(machine: Machine, node: Expression, role: string): number {
  const size = integerIn(machine, node, role);
  if (typeof size === 'number') return size;
  need(machine, isKind(size, 'unknown') ? size : UNKNOWN, node);
  throw SKIPPED;
}

export function dimensionIn(machine: Machine, node: Expression): number {
  const length = sizeIn(machine, node, 'A size');
  if (length >= 1) return length;
  throw new Fault('invalid-size', `A dimension must be 1 or more, but this is ${length}.`, node);
}

function newCells(machine: Machine, length: number, value: Cell['value'], span: Span): Cell[] {
  spend(machine, 5 + 3 * length, span);
  return Array.from({ length }, () => newCell(machine, value));
}

function requireLength(length: number, noun: string, span: Span): void {
  if (length <= QASM_LIMITS.wires) return;
  const message = `This is past the limit of ${counted(QASM_LIMITS.wires, noun)}.`;
  throw new Fault('limit-exceeded', message, span);
}
