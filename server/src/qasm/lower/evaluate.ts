import { FUNCTIONS } from '../builtins';
import { cannotRun, counted, Fault } from '../reporter';
import type { Binary, Call, Expression, Identifier, Index, Span, Type } from '../syntax/tree';
import { baseOf } from '../syntax/walk';
import {
  applyBinary,
  applyUnary,
  asInteger,
  type Classical,
  convert,
  isTrue,
  requireWidth,
  toFloat,
} from './arithmetic';
import { type Machine, spend, type Wires } from './machine';

export function evaluate(machine: Machine, node: Expression): Classical {
  spend(machine, 1, node);
  switch (node.kind) {
    case 'number':
      if (node.unit) throw cannotRun(node.unit === 'im' ? 'A complex number' : 'A duration', node);
      return node.isInteger && machine.version === 3 ? integerOf(node.digits, node) : node.value;
    case 'identifier':
      return machine.values[node.symbol] ?? readBits(machine, node);
    case 'binary':
      return evaluateBinary(machine, node);
    case 'unary':
      return applyUnary(node.operator, evaluate(machine, node.operand), node);
    case 'parenthesized':
      return evaluate(machine, node.inner);
    case 'call':
      return evaluateCall(machine, node);
    case 'boolean':
      return node.value;
    case 'bitString':
      return {
        kind: 'bits',
        value: integerOf(`0b${node.digits}`, node),
        width: node.digits.length,
      };
    case 'cast':
      return convertTo(machine, node.type, evaluate(machine, node.operand), node);
    case 'index':
      return readBits(machine, node);
    case 'physicalQubit':
    case 'durationof':
      throw cannotRun('This expression', node);
  }
}

export function convertTo(machine: Machine, type: Type, value: Classical, span: Span): Classical {
  if (type.kind === 'arrayType') throw cannotRun('An array', type);
  const width = type.size && evaluateInteger(machine, type.size, 'A width');
  if (width !== undefined && width < 1) {
    throw new Fault('invalid-size', `A width must be 1 or more, but this is ${width}.`, type);
  }
  requireWidth(width ?? 0, type);
  return convert(value, type.name, width, span);
}

/** `role` starts the sentence that refuses any other kind of value. */
export function evaluateInteger(machine: Machine, node: Expression, role: string): number {
  if (node.kind === 'number' && node.isInteger && !node.unit) return node.value;
  const value = evaluate(machine, node);
  const integer = asInteger(value);
  if (integer !== undefined) return Number(integer);
  const message = `${role} must be an integer, but this is the real number ${toFloat(value)}.`;
  throw new Fault('type-mismatch', message, node);
}

/** The qubits or bits that an operand names. */
export function wiresOf(machine: Machine, operand: Expression): Wires {
  if (operand.kind === 'index') return wireAt(machine, operand);
  if (operand.kind === 'physicalQubit') throw cannotRun('A physical qubit', operand);
  const wires = operand.kind === 'identifier' ? machine.wires[operand.symbol] : undefined;
  if (wires === undefined) throw cannotRun(`This use of ${nameOf(operand)}`, operand);
  return wires;
}

export function nameOf(operand: Expression): string {
  const base = baseOf(operand);
  return base.kind === 'identifier' ? base.name : 'an expression';
}

function wireAt(machine: Machine, operand: Index): number {
  const register = wiresOf(machine, operand.target);
  const item = operand.items[0];
  if (typeof register === 'number' || operand.items.length > 1) {
    const message = `${nameOf(operand)} is given more indices than it has dimensions.`;
    throw new Fault('type-mismatch', message, operand);
  }
  if (item.kind === 'range' || item.kind === 'set') throw cannotRun('A slice', operand);
  const index = evaluateInteger(machine, item, 'An index');
  const { length } = register;
  if (index >= -length && index < length) return register[index < 0 ? index + length : index];
  const base = baseOf(operand) as Identifier;
  const size = counted(length, machine.symbols[base.symbol].kind);
  const range = length > 0 ? `, so the last is ${base.name}[${length - 1}]` : '';
  const message = `There is no ${base.name}[${index}]: ${base.name} has ${size}${range}.`;
  throw new Fault('index-out-of-range', message, operand);
}

function readBits(machine: Machine, node: Identifier | Index): Classical {
  const wires = wiresOf(machine, node);
  const { readBit } = machine;
  if (!readBit) throw cannotRun('Computing with measured bits', node);
  if (typeof wires === 'number') return readBit(wires);
  spend(machine, wires.length, node);
  const digits = wires.map((bit) => (readBit(bit) ? '1' : '0')).reverse();
  return { kind: 'bits', value: BigInt(`0b0${digits.join('')}`), width: wires.length };
}

/** Both sides of `&&` and `||` are evaluated, so that a condition always reads the same bits. */
function evaluateBinary(machine: Machine, node: Binary): Classical {
  const left = evaluate(machine, node.left);
  const right = evaluate(machine, node.right);
  if (node.operator === '&&') return isTrue(left) && isTrue(right);
  if (node.operator === '||') return isTrue(left) || isTrue(right);
  if (typeof left === 'number' || typeof right === 'number') {
    return applyBinary(node.operator, left, right, node);
  }
  // Shifted bits would fall off the end, and integers do not keep their width here.
  if (node.operator === '<<' && typeof left === 'object') throw cannotRun('Shifting bits', node);
  spend(machine, INTEGER_STEPS, node);
  return applyBinary(node.operator, left, right, node);
}

/** Integers have any length, and cost this many operations on floats. */
const INTEGER_STEPS = 10;

const OPERATOR_FUNCTIONS: ReadonlyMap<string, string> = new Map([
  ['mod', '%'],
  ['pow', '**'],
]);

function evaluateCall(machine: Machine, call: Call): Classical {
  const { name, symbol } = call.name;
  const isBuiltIn = machine.symbols[symbol]?.declaration === undefined;
  const apply = isBuiltIn ? FUNCTIONS[machine.version].get(name)?.apply : undefined;
  const operator = isBuiltIn ? OPERATOR_FUNCTIONS.get(name) : undefined;
  const [left, right] = call.args;
  if (apply) return apply(toFloat(evaluate(machine, left)));
  if (!operator) throw cannotRun(`A call of ${name}`, call);
  return evaluateBinary(machine, { ...call, kind: 'binary', operator, left, right });
}

function integerOf(digits: string, span: Span): bigint {
  requireWidth(digits.length, span);
  return BigInt(digits);
}
