import { cannotRun, Fault } from '../reporter';
import type { ArrayLiteral, Expression, Span, Value as ValueNode } from '../syntax/tree';
import { describeShape, read, write } from './cells';
import { forEachCase } from './fork';
import { nameOf } from './indices';
import { type Machine, report } from './machine';
import { measure, measureInto } from './operations';
import { binary, unary } from './operators';
import { forget, locate } from './places';
import type { Place } from './state';
import { isKind, UNKNOWN, type Value } from './values';

/** `operator` is `=`, or one such as `+=`. */
export function assign(
  machine: Machine,
  target: Expression,
  operator: string,
  node: ValueNode,
): void {
  const isDirect = operator === '=' && node.kind === 'measurement';
  const value = isDirect ? UNKNOWN : valueIn(machine, node);
  const place = locate(machine, target);
  const failure = isDirect
    ? measureInto(machine, node.operand, place, target)
    : forEachCase<[Place]>(machine, [place], target, ([known]) => {
        write(machine, known, updated(machine, known, target, operator, value), node);
      });
  if (isKind(failure, 'unknown')) forget(machine, target, failure);
}

/** For a variable that is being declared. */
export function initialise(machine: Machine, place: Place, node: ValueNode, name: Span): void {
  if (node.kind !== 'measurement') return write(machine, place, valueIn(machine, node), node);
  const failure = measureInto(machine, node.operand, place, name);
  if (failure !== undefined) write(machine, place, failure, node);
}

export function valueIn(machine: Machine, node: ValueNode): Value {
  switch (node.kind) {
    case 'measurement':
      return measure(machine, node.operand);
    case 'array':
      return arrayIn(machine, node);
    case 'gateCall':
      report(
        machine,
        cannotRun(`Measuring with ${node.name.name}`, node, 'Only pulses define it.'),
      );
      return UNKNOWN;
    default:
      return machine.evaluate(node);
  }
}

function updated(
  machine: Machine,
  place: Place,
  target: Expression,
  operator: string,
  value: Value,
): Value {
  if (operator === '=') return value;
  // The grammar has this operator, and it can only mean the complement of the right side.
  if (operator === '~=') return unary(machine, '~', value, target);
  const old = read(machine, place, nameOf(target), target);
  return binary(machine, operator.slice(0, -1), old, value, target);
}

function arrayIn(machine: Machine, literal: ArrayLiteral): Value {
  const rows = literal.elements.map((element) => valueIn(machine, element));
  const shapes = rows.map((row) => (isKind(row, 'array') ? row.shape : []));
  const shape = shapes[rows.findIndex((row) => !isKind(row, 'unknown'))] ?? [];
  const size = shape.reduce((product, length) => product * length, 1);
  const elements = rows.flatMap((row, index) => {
    if (isKind(row, 'unknown')) return Array<Value>(size).fill(row);
    if (shapes[index].join() === shape.join()) return isKind(row, 'array') ? row.elements : row;
    const message = `This is ${describeShape(shapes[index])}, but an earlier row is ${describeShape(shape)}.`;
    throw new Fault('size-mismatch', message, literal.elements[index]);
  });
  machine.steps += elements.length;
  return { kind: 'array', shape: [rows.length, ...shape], elements };
}
