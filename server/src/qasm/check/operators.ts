// The types of operators, and their values on integers that are known.
import { replaceWith } from '../fixes';
import type { Expression, Span } from '../syntax/tree';
import { type CheckContext, fail, textOf } from './context';
import { warnOfTruncation } from './conversions';
import * as types from './types';
import { aType, hasBits, isIntegral, isNumeric, isReal, isTime } from './types';
import { type Scalar, type Typed, valueIn, type ValueType } from './types';

type Operation = Extract<Expression, { kind: 'binary' }>;

export function binaryType(
  context: CheckContext,
  node: Operation,
  left: Typed,
  right: Typed,
): Typed {
  const isConstant = left.isConstant && right.isConstant;
  if (!left.type || !right.type) return { isConstant };
  // Every number of OpenQASM 2 is real.
  if (context.version === 2) return { type: types.FLOAT, isConstant };
  const { operator } = node;
  const type = resultOf(operator, left.type, right.type);
  if (!type) {
    failOperands(context, node, left.type, right.type);
    return { isConstant };
  }
  if (type.name === 'bit' && left.type.name === 'bit' && right.type.name === 'bit') {
    const isShift = operator === '<<' || operator === '>>';
    if (!isShift && types.sizesDiffer(left.type.size ?? 1, right.type.size ?? 1)) {
      const message = `'${operator}' needs registers of one size, but these are ${aType(left.type)} and ${aType(right.type)}.`;
      fail(context, 'size-mismatch', message, node);
    }
  }
  if (!isIntegral(type)) {
    warnOfTruncation(context, left);
    warnOfTruncation(context, right);
    return { type, isConstant };
  }
  const [a, b] = [left.value, right.value];
  let truncation = type.name === 'bool' ? undefined : (left.truncation ?? right.truncation);
  if (a === undefined || b === undefined) return { type, isConstant, truncation };
  if (operator === '/' && b !== 0 && a % b !== 0) truncation ??= { node, operands: [a, b] };
  const exact = FOLDS[operator]?.(a, b);
  const fits = [left.type, right.type].every((each) => valueIn(each, exact) === exact);
  const value = fits || type.name === 'bool' ? valueIn(type, exact) : undefined;
  return { type, isConstant, value, truncation };
}

export function unaryType(
  context: CheckContext,
  node: Extract<Expression, { kind: 'unary' }>,
  operand: Typed,
): Typed {
  const { type, isConstant, value, truncation } = operand;
  if (!type) return operand;
  if (node.operator === '!' && isReal(type)) {
    return { type: types.BOOL, isConstant, value: value === undefined ? value : Number(!value) };
  }
  if (node.operator === '~' && hasBits(type)) return { type, isConstant };
  if (node.operator === '-' && (isNumeric(type) || isTime(type))) {
    const result = type.name === 'bit' || type.name === 'bool' ? types.INT : type;
    return { type: result, isConstant, value: valueIn(result, value && -value), truncation };
  }
  fail(context, 'type-mismatch', `'${node.operator}' does not apply to ${aType(type)}.`, node);
  return { isConstant };
}

/** Left out where the sign or the width of the operands could matter. */
const FOLDS: Readonly<Record<string, ((a: number, b: number) => number | undefined) | undefined>> =
  {
    '+': (a, b) => a + b,
    '-': (a, b) => a - b,
    '*': (a, b) => a * b,
    '/': (a, b) => Math.trunc(a / b),
    '%': (a, b) => (a >= 0 && b > 0 ? a % b : undefined),
    '**': (a, b) => (b >= 0 ? a ** b : undefined),
    '<<': (a, b) => (b >= 0 ? a * 2 ** b : undefined),
    '==': (a, b) => Number(a === b),
    '!=': (a, b) => Number(a !== b),
    '<': (a, b) => Number(a < b),
    '<=': (a, b) => Number(a <= b),
    '>': (a, b) => Number(a > b),
    '>=': (a, b) => Number(a >= b),
  };

function resultOf(operator: string, left: ValueType, right: ValueType): ValueType | undefined {
  if (operator === '++') return joined(left, right);
  if (left.name === 'array' || right.name === 'array') return undefined;
  const both = (test: (type: ValueType) => boolean) => test(left) && test(right);
  switch (operator) {
    case '&&':
    case '||':
      return both(isReal) ? types.BOOL : undefined;
    case '==':
    case '!=':
      return both(isNumeric) || both(isTime) ? types.BOOL : undefined;
    case '<':
    case '<=':
    case '>':
    case '>=':
      return both(isReal) || both(isTime) ? types.BOOL : undefined;
    case '<<':
    case '>>':
      return hasBits(left) && isIntegral(right) ? left : undefined;
    case '&':
    case '|':
    case '^':
      return both(hasBits) ? bitwise(left, right) : undefined;
    default:
      return both(isNumeric) ? arithmetic(operator, left, right) : timing(operator, left, right);
  }
}

function bitwise(left: Scalar, right: Scalar): Scalar {
  if (left.name === right.name) return wider(left, right);
  return [left, right].find(({ name }) => name === 'angle') ?? integer(left, right);
}

function arithmetic(operator: string, left: Scalar, right: Scalar): Scalar | undefined {
  if (left.name === 'angle' && right.name === 'angle' && operator === '/') {
    return { name: 'uint', size: wider(left, right).size };
  }
  for (const name of WIDEST_FIRST) {
    if (left.name !== name && right.name !== name) continue;
    if (name === 'complex' && operator === '%') return undefined;
    if (left.name === right.name) return wider(left, right);
    return left.name === name ? left : right;
  }
  return integer(left, right);
}

const WIDEST_FIRST = ['complex', 'angle', 'float'] as const;

function integer(left: Scalar, right: Scalar): Scalar {
  const isInteger = left.name === 'int' || left.name === 'uint';
  return isInteger && left.name === right.name ? wider(left, right) : types.INT;
}

function wider(left: Scalar, right: Scalar): Scalar {
  return (right.size ?? Infinity) > (left.size ?? Infinity) ? right : left;
}

function timing(operator: string, left: Scalar, right: Scalar): Scalar | undefined {
  if (isTime(left) && isTime(right)) {
    if (operator === '/') return types.FLOAT;
    return operator === '+' || operator === '-' ? types.DURATION : undefined;
  }
  const scales =
    (isTime(left) && isReal(right) && (operator === '*' || operator === '/')) ||
    (isReal(left) && isTime(right) && operator === '*');
  return scales ? types.DURATION : undefined;
}

/** The type of `left ++ right`. */
export function joined(left: ValueType, right: ValueType): ValueType | undefined {
  const sum = (a = 1, b = 1) => (a < 0 || b < 0 ? types.UNKNOWN_SIZE : a + b);
  if (left.name === 'array' && right.name === 'array') {
    const [first, ...rest] = left.dimensions;
    const dimensions = [sum(first, right.dimensions[0]), ...rest];
    return left.element.name === right.element.name ? { ...left, dimensions } : undefined;
  }
  if (left.name !== right.name || (left.name !== 'qubit' && left.name !== 'bit')) return undefined;
  return { name: left.name, size: sum(left.size, (right as Scalar).size) };
}

function failOperands(
  context: CheckContext,
  node: Operation,
  left: ValueType,
  right: ValueType,
): void {
  const message = `'${node.operator}' does not apply to ${aType(left)} and ${aType(right)}.`;
  if (node.operator !== '^' || !isNumeric(left) || !isNumeric(right)) {
    return fail(context, 'type-mismatch', message, node);
  }
  const gap: Span = { start: node.left.end, end: node.right.start };
  const start = gap.start + textOf(context, gap).indexOf('^');
  const fixes = [replaceWith('**', { start, end: start + 1 })];
  fail(context, 'type-mismatch', `${message} OpenQASM 3 writes a power with '**'.`, node, fixes);
}
