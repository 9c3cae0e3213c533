import { cannotRun, Fault } from '../reporter';
import type { Binary, Expression, NumberLiteral, Span, Type } from '../syntax/tree';
import { describeShape, read, write } from './cells';
import { complex } from './complex';
import { durationOf } from './durations';
import { forEachCase, fork } from './fork';
import { callBuiltin } from './functions';
import { nameOf } from './indices';
import { diagnosticOf, type Machine, spend } from './machine';
import { binary, convert, truthOf, unary } from './operators';
import { locate } from './places';
import type { Place } from './state';
import { callSubroutine } from './subroutines';
import { newPlace, resolveType } from './types';
import { isKind, isKnown, requireWidth, type Scalar, sized, type Value } from './values';

export function evaluate(machine: Machine, node: Expression): Value {
  spend(machine, 1, node);
  switch (node.kind) {
    case 'number':
      return numberIn(machine, node);
    case 'identifier':
      return machine.numbers[node.symbol] ?? readReference(machine, node);
    case 'binary':
      if (node.operator === '&&' || node.operator === '||') return evaluateLogic(machine, node);
      return combine(machine, node, evaluate(machine, node.left), evaluate(machine, node.right));
    case 'unary':
      return unary(machine, node.operator, evaluate(machine, node.operand), node);
    case 'parenthesized':
      return evaluate(machine, node.inner);
    case 'call': {
      const symbol = machine.symbols[node.name.symbol];
      return symbol && !symbol.declaration
        ? callBuiltin(machine, node)
        : callSubroutine(machine, node);
    }
    case 'boolean':
      return node.value;
    case 'bitString':
      requireWidth(node.digits.length, node);
      return sized('bit', BigInt(`0b${node.digits}`), node.digits.length);
    case 'cast':
      return cast(machine, node.type, evaluate(machine, node.operand), node);
    case 'index':
    case 'physicalQubit':
      return readReference(machine, node);
    case 'durationof': {
      const fault = cannotRun('Using durationof', node, 'Only a device gives gates a length.');
      return { kind: 'unknown', reason: diagnosticOf(machine, fault) };
    }
  }
}

function numberIn(machine: Machine, node: NumberLiteral): Scalar {
  const { value, unit } = node;
  if (unit) return unit === 'im' ? complex(0, value) : durationOf(value, unit);
  return node.isInteger && machine.version === 3 ? integerIn(machine, node) : value;
}

function integerIn(machine: Machine, node: NumberLiteral): bigint {
  const { value, digits } = node;
  if (Number.isSafeInteger(value)) return BigInt(value);
  requireWidth(digits.length, node);
  spend(machine, digits.length, node);
  return BigInt(digits);
}

function readReference(machine: Machine, node: Expression): Value {
  const place = locate(machine, node);
  if (isKind(place, 'unknown')) return place;
  if (isKnown(place)) return read(machine, place, nameOf(node), node);
  const readCase = ([known]: [Place]) => read(machine, known, nameOf(node), node);
  return forEachCase(machine, [place], node, readCase) as Value;
}

function combine(machine: Machine, node: Binary, left: Value, right: Value): Value {
  if (node.operator === '++') return concatenate(left, right, node);
  // The numbers of OpenQASM 2 are real, except the one that a register is compared with.
  if (machine.version === 2 && node.operator === '==' && node.right.kind === 'number') {
    return binary(machine, '==', left, integerIn(machine, node.right), node);
  }
  const isReal =
    node.operator === '/' && typeof left === 'bigint' && machine.context.dividesExactly;
  return binary(machine, node.operator, isReal ? Number(left) : left, right, node);
}

function concatenate(left: Value, right: Value, span: Span): Value {
  if (isKind(left, 'unknown')) return left;
  if (isKind(right, 'unknown')) return right;
  const [first, second] = [left, right].map((each) => (isKind(each, 'array') ? each.shape : []));
  if (
    !isKind(left, 'array') ||
    !isKind(right, 'array') ||
    `${first.slice(1)}` !== `${second.slice(1)}`
  ) {
    const message = `'++' cannot join ${describeShape(first)} and ${describeShape(second)}.`;
    throw new Fault('size-mismatch', message, span);
  }
  const shape = [first[0] + second[0], ...first.slice(1)];
  return { kind: 'array', shape, elements: left.elements.concat(right.elements) };
}

/** The right side is evaluated only where the left leaves the result open. */
function evaluateLogic(machine: Machine, node: Binary): Value {
  const condition = truthOf(machine, evaluate(machine, node.left), node.left);
  const right = () => truthOf(machine, evaluate(machine, node.right), node.right);
  const decision = { condition, span: node };
  if (node.operator === '&&') return fork(machine, decision, right, () => false) as Value;
  return fork(machine, decision, () => true, right) as Value;
}

function cast(machine: Machine, type: Type, value: Value, span: Span): Value {
  if (type.kind === 'scalarType') return convert(machine, value, resolveType(machine, type), span);
  const place = newPlace(machine, type);
  write(machine, place, value, span);
  return read(machine, place, 'the array', span);
}
