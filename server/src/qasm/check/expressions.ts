import type { Expression, Identifier, Node, NumberLiteral, Type } from '../syntax/tree';
import { baseOf, childrenOf } from '../syntax/walk';
import { callType } from './calls';
import { type CheckContext, fail, failWrongKind, isNews } from './context';
import { castTo, warnOfTruncation } from './conversions';
import { indexType } from './indexing';
import { resolve, type Wanted } from './names';
import { binaryType, unaryType } from './operators';
import * as types from './types';
import { type Scalar, type Size, type Typed, UNKNOWN, type ValueType } from './types';
import { physicalWire } from './wires';

/** What a place asks of its expression. */
export interface Need {
  readonly name: string;
  readonly accepts: (type: ValueType) => boolean;
}

export const AN_INTEGER: Need = { name: 'an integer', accepts: types.isIntegral };
export const A_REAL: Need = { name: 'a real number', accepts: types.isReal };
export const A_DURATION: Need = { name: 'a duration, such as 100ns', accepts: types.isTime };
export const A_BOOL: Need = { name: 'true or false', accepts: types.isReal };

/** Binds the names in it, and reports what is wrong inside it. */
export function checkExpression(
  context: CheckContext,
  node: Expression,
  wanted: Wanted = 'value',
): Typed {
  switch (node.kind) {
    case 'number':
      return numberType(node);
    case 'identifier':
      return nameType(context, node, wanted);
    case 'index': {
      const target = checkExpression(context, node.target, wanted);
      return indexType(context, node, target, (item) =>
        checkAs(context, item, 'An index', AN_INTEGER),
      );
    }
    case 'binary':
      return binaryType(
        context,
        node,
        checkClassical(context, node.left),
        checkClassical(context, node.right),
      );
    case 'unary':
      return unaryType(context, node, checkClassical(context, node.operand));
    case 'parenthesized':
      return checkExpression(context, node.inner, wanted);
    case 'boolean':
      return { type: types.BOOL, isConstant: true, value: Number(node.value) };
    case 'bitString':
      return { type: { name: 'bit', size: node.digits.length }, isConstant: true };
    case 'physicalQubit':
      return { type: types.QUBIT, isConstant: false, wires: physicalWire(node.index) };
    case 'call':
      return callType(context, node, (argument) => checkExpression(context, argument));
    case 'cast':
      return castTo(
        context,
        checkType(context, node.type),
        checkClassical(context, node.operand),
        node,
      );
    case 'durationof':
      context.checkStatement(node.body);
      return { type: types.DURATION, isConstant: true };
  }
}

export function checkClassical(context: CheckContext, node: Expression): Typed {
  const typed = checkExpression(context, node);
  if (typed.type?.name !== 'qubit') return typed;
  failWrongOperand(context, node, typed.type, 'a value');
  return UNKNOWN;
}

/** `role` starts the sentence that refuses any other kind of value. */
export function checkAs(context: CheckContext, node: Expression, role: string, need: Need): Typed {
  const typed = checkClassical(context, node);
  if (typed.type && !need.accepts(typed.type)) {
    const message = `${role} must be ${need.name}, but this is ${types.aType(typed.type)}.`;
    fail(context, 'type-mismatch', message, node);
    return UNKNOWN;
  }
  if (need === A_REAL) warnOfTruncation(context, typed);
  return typed;
}

/** The integer, where the checker can work it out. */
export function checkConstantInteger(
  context: CheckContext,
  node: Expression,
  role: string,
): number | undefined {
  const typed = checkAs(context, node, role, AN_INTEGER);
  requireConstant(context, node, typed);
  return typed.value;
}

export function requireConstant(context: CheckContext, node: Node, typed: Typed): void {
  if (typed.isConstant) return;
  const name = firstVariable(context, node);
  // It may be its declaration that lacks a `const`.
  if (name && !isNews(context, name)) return;
  if (name) failWrongKind(context, context.scopes.symbols[name.symbol], 'a constant', name);
  else
    fail(
      context,
      'type-mismatch',
      'This is not known before the program runs, but a constant is needed here.',
      node,
    );
}

/** Says so of the name that the operand starts with, if it has one. */
export function failWrongOperand(
  context: CheckContext,
  node: Expression,
  type: ValueType,
  needed: string,
): void {
  const base = baseOf(node);
  if (base.kind === 'identifier') {
    return failWrongKind(context, context.scopes.symbols[base.symbol], needed, base);
  }
  fail(
    context,
    'type-mismatch',
    `This is ${types.aType(type)}, but ${needed} is needed here.`,
    node,
  );
}

/** `size` is that of a `qreg` or `creg`, which is written apart from its type. */
export function checkType(context: CheckContext, type: Type, size?: Expression): ValueType {
  if (type.kind === 'scalarType') return scalarType(context, type, size);
  const element = scalarType(context, type.element);
  const rank = type.rank
    ? checkSize(context, type.rank, 'A number of dimensions')
    : type.dimensions.length;
  if (rank > MOST_DIMENSIONS || rank === 0) {
    const message = `An array has 1 to ${MOST_DIMENSIONS} dimensions, but this has ${rank}.`;
    fail(context, 'invalid-size', message, type);
  }
  const dimensions = type.rank
    ? new Array<Size>(Math.min(Math.max(rank, 0), MOST_DIMENSIONS)).fill(types.UNKNOWN_SIZE)
    : type.dimensions.map((dimension) => checkSize(context, dimension, 'A size'));
  return { name: 'array', element, dimensions, access: type.access };
}

export function checkSize(context: CheckContext, node: Expression, role: string): Size {
  const size = checkConstantInteger(context, node, role) ?? Infinity;
  if (size < 0) fail(context, 'invalid-size', `${role} cannot be ${size}.`, node);
  return size >= 0 && size < Infinity ? size : types.UNKNOWN_SIZE;
}

const MOST_DIMENSIONS = 7;

function scalarType(
  context: CheckContext,
  type: Extract<Type, { kind: 'scalarType' }>,
  sizeNode = type.size,
): Scalar {
  if (type.component) return { name: 'complex', size: scalarType(context, type.component).size };
  const name = type.name === 'qreg' ? 'qubit' : type.name === 'creg' ? 'bit' : type.name;
  if (!sizeNode) return { name };
  const isRegister = name === 'qubit' || name === 'bit';
  const size = checkSize(context, sizeNode, isRegister ? 'A size' : 'A width');
  if (size !== 0 || isRegister) return { name, size };
  fail(context, 'invalid-size', 'A width must be 1 or more, but this is 0.', type);
  return { name, size: types.UNKNOWN_SIZE };
}

const A_FLOAT: Typed = { type: types.FLOAT, isConstant: true };

function numberType({ unit, isInteger, value }: NumberLiteral): Typed {
  if (unit) return { type: unit === 'im' ? types.COMPLEX : types.DURATION, isConstant: true };
  if (!isInteger) return A_FLOAT;
  return {
    type: types.INT,
    isConstant: true,
    value: Number.isSafeInteger(value) ? value : undefined,
  };
}

function nameType(context: CheckContext, name: Identifier, wanted: Wanted): Typed {
  const symbol = resolve(context, name, wanted);
  if (!symbol) return UNKNOWN;
  // Only the built-in constants have no facts.
  if (symbol.kind !== 'gate' && symbol.kind !== 'function')
    return context.facts.get(name.symbol) ?? A_FLOAT;
  failWrongKind(context, symbol, `a ${wanted}`, name);
  return UNKNOWN;
}

function firstVariable(context: CheckContext, root: Node): Identifier | undefined {
  const waiting = [root];
  for (let node = waiting.pop(); node; node = waiting.pop()) {
    if (node.kind === 'identifier' && context.facts.get(node.symbol)?.isConstant === false)
      return node;
    for (const child of childrenOf(node).reverse()) waiting.push(child);
  }
  return undefined;
}
