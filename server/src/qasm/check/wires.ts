// Tells qubits apart where their indices are constant. Lowering finds the rest.
import { counted } from '../reporter';
import type { Expression, Identifier } from '../syntax/tree';
import { baseOf } from '../syntax/walk';
import { type CheckContext, fail } from './context';
import { type Scalar, type Size, type Typed, UNKNOWN_SIZE } from './types';

/** Longer lists of wires are not followed, so that no statement takes long to check. */
export const MOST_WIRES = 256;

/** Gives a register or argument wires of its own, and returns the first. */
export function allocateWires(
  context: CheckContext,
  { name }: Identifier,
  size?: Size,
): number | undefined {
  if (size === UNKNOWN_SIZE || (size ?? 1) > MOST_IN_REGISTER) return undefined;
  const last = context.registers.at(-1);
  const first = last ? last.first + (last.size ?? 1) : 0;
  context.registers.push({ name, first, size });
  return first;
}

/** Keeps the sum of all sizes exact. */
const MOST_IN_REGISTER = 2 ** 24;

export function physicalWire(index: number): number {
  return -1 - index;
}

export function wireAt({ wires }: Typed, index: number): number | undefined {
  return typeof wires === 'number' ? wires + index : wires?.[index];
}

/** Undefined unless all are known, and few. */
export function listWires(operands: readonly Typed[]): number[] | undefined {
  const all: number[] = [];
  for (const operand of operands) {
    const size = sizeOf(operand) ?? 1;
    if (operand.wires === undefined || size < 0 || all.length + size > MOST_WIRES) return undefined;
    for (let index = 0; index < size; index++) all.push(wireAt(operand, index) as number);
  }
  return all;
}

/** The registers of a gate call are stepped through together, and no step may repeat a qubit. */
export function checkBroadcast(
  context: CheckContext,
  name: string,
  nodes: readonly Expression[],
  operands: readonly Typed[],
): void {
  if (operands.length < 2 || context.hasFailed || context.isRuledOut) return;
  const steps = Math.min(commonSize(context, nodes, operands), MOST_WIRES);
  if (steps === 1 && operands.length === 2 && wireAt(operands[0], 0) !== wireAt(operands[1], 0))
    return;
  for (let step = 0; step < steps && !context.hasFailed; step++) {
    const wires = operands.map((each) => [wireAt(each, sizeOf(each) === undefined ? 0 : step)]);
    requireDistinct(context, `${name} is given`, nodes, wires);
  }
}

/** No qubit may be in two of the operands, as of a subroutine or of `++`. */
export function checkDisjoint(
  context: CheckContext,
  subject: string,
  nodes: readonly Expression[],
  operands: readonly Typed[],
): void {
  if (operands.length < 2 || context.isRuledOut) return;
  const wires = operands.map((operand) => [...new Set(listWires([operand]))]);
  requireDistinct(context, subject, nodes, wires);
}

export function nameOf(operand: Expression): string {
  const base = baseOf(operand);
  return base.kind === 'identifier' ? base.name : 'this value';
}

function sizeOf({ type }: Typed): Size | undefined {
  return (type as Scalar | undefined)?.size;
}

function commonSize(
  context: CheckContext,
  nodes: readonly Expression[],
  operands: readonly Typed[],
): number {
  let first: number | undefined;
  let common = 1;
  for (let place = 0; place < operands.length; place++) {
    const size = sizeOf(operands[place]) ?? UNKNOWN_SIZE;
    if (size === UNKNOWN_SIZE) continue;
    if (first === undefined) [first, common] = [place, size];
    if (size === common) continue;
    const message = `${nameOf(nodes[first])} has ${counted(common, 'qubit')}, but ${nameOf(nodes[place])} has ${size}. Registers in one call must have the same size.`;
    fail(context, 'size-mismatch', message, nodes[place]);
  }
  return common;
}

function requireDistinct(
  context: CheckContext,
  subject: string,
  nodes: readonly Expression[],
  groups: readonly (readonly (number | undefined)[])[],
): void {
  const seen = new Set<number>();
  for (const [place, group] of groups.entries()) {
    for (const wire of group) {
      if (wire === undefined) continue;
      if (seen.has(wire)) {
        const message = `${subject} ${describeWire(context, wire)} twice. Its qubits must differ.`;
        return fail(context, 'repeated-qubit', message, nodes[place]);
      }
      seen.add(wire);
    }
  }
}

function describeWire({ registers }: CheckContext, wire: number): string {
  const register = registers.findLast(({ first }) => first <= wire);
  if (!register) return `$${physicalWire(wire)}`;
  const { name, first, size } = register;
  return size === undefined ? name : `${name}[${wire - first}]`;
}
