// Calls of subroutines, externs and built-in functions.
import { replaceWith } from '../fixes';
import type { Call, Expression } from '../syntax/tree';
import {
  type CheckContext,
  fail,
  failWrongKind,
  type Signature,
  textOf,
  wrongCount,
} from './context';
import { convertTo, warnOfTruncation } from './conversions';
import { resolve } from './names';
import type { GateSymbol } from './symbols';
import * as types from './types';
import { aType, isIntegral, isNumeric, isReal, type Typed, UNKNOWN, type ValueType } from './types';
import { checkDisjoint } from './wires';

/** `isAlone` says that the call is a whole statement, and so needs no result. */
export function callType(
  context: CheckContext,
  call: Call,
  checkArgument: (argument: Expression) => Typed,
  isAlone = false,
): Typed {
  const { name, args } = call;
  const symbol = resolve(context, name, 'function');
  if (symbol && symbol.kind !== 'function') failWrongKind(context, symbol, 'a function', name);
  if (symbol?.kind === 'function' && !symbol.arities.includes(args.length)) {
    const message = wrongCount(name.name, symbol.arities[0], 'argument', args.length);
    fail(context, 'parameter-count', message, call);
  }
  const typed = args.map(checkArgument);
  if (context.hasFailed) return UNKNOWN;
  const signature = context.signatures.get(name.symbol);
  if (!signature) return builtinType(context, call, typed);
  checkArguments(context, call, signature, typed);
  if (!signature.returns && !isAlone) {
    const message = `${name.name} returns nothing, so it has no value to use. Give it a result type with '->'.`;
    fail(context, 'type-mismatch', message, call);
  }
  return { type: signature.returns, isConstant: false };
}

/** `h;` and `cx(a, b);` are expressions to the grammar, but were meant as gate calls. */
export function failGateAsFunction(
  context: CheckContext,
  gate: GateSymbol,
  node: Expression,
): void {
  const { params = 0, qubits = 1 } = gate.signature ?? {};
  if (node.kind !== 'call' || node.args.length !== params + qubits) {
    return fail(context, 'qubit-count', wrongCount(gate.name, qubits, 'qubit', 0), node);
  }
  const texts = node.args.map((argument) => textOf(context, argument));
  const angles = params > 0 ? `(${texts.slice(0, params).join(', ')})` : '';
  const fix = replaceWith(`${gate.name}${angles} ${texts.slice(params).join(', ')}`, node);
  const message = `${gate.name} is a gate, so its qubits follow it without parentheses.`;
  fail(context, 'qubit-count', message, node, [fix]);
}

function checkArguments(
  context: CheckContext,
  call: Call,
  { name, params }: Signature,
  args: readonly Typed[],
): void {
  params.forEach((param, place) => {
    const receiver = `Argument ${place + 1} of ${name}`;
    const [node, { type }] = [call.args[place], args[place]];
    convertTo(context, param, args[place], receiver, node);
    if (param.name !== 'array' || param.access !== 'mutable' || type?.name !== 'array') return;
    // What the subroutine writes goes straight into the caller's array.
    if (type.access === 'readonly' || type.element.name !== param.element.name) {
      const message = `${receiver} must be ${aType(param)}, but this is ${aType(type)}.`;
      fail(context, 'type-mismatch', message, node);
    }
  });
  checkDisjoint(context, `${name} is given`, call.args, args);
}

interface Overloads {
  readonly takes: string;
  /** Undefined where no overload fits. */
  readonly result: (...args: ValueType[]) => ValueType | undefined;
}

const OF_REALS: Overloads = {
  takes: 'a real number',
  result: (x) => (isReal(x) ? types.FLOAT : undefined),
};

const OF_NUMBERS: Overloads = {
  takes: 'a number',
  result: (...args) => {
    if (args.every(isReal)) return types.FLOAT;
    return args.every(isNumeric) ? types.COMPLEX : undefined;
  },
};

const PART: Overloads = {
  takes: 'a number',
  result: (z) => (isNumeric(z) ? types.FLOAT : undefined),
};

const ROTATION: Overloads = {
  takes: 'bits and an integer',
  result: (bits, places) => (types.hasBits(bits) && isIntegral(places) ? bits : undefined),
};

/** Any other function is one of a real number. */
const OVERLOADS: ReadonlyMap<string, Overloads> = new Map([
  ['exp', OF_NUMBERS],
  ['sqrt', OF_NUMBERS],
  ['real', PART],
  ['imag', PART],
  ['rotl', ROTATION],
  ['rotr', ROTATION],
  ['popcount', { takes: 'bits', result: (bits) => (types.hasBits(bits) ? types.UINT : undefined) }],
  [
    'pow',
    {
      takes: 'two numbers',
      result: (...args) => (args.every(isIntegral) ? types.INT : OF_NUMBERS.result(...args)),
    },
  ],
  [
    'mod',
    {
      takes: 'two real numbers',
      result: (a, b) =>
        isIntegral(a) && isIntegral(b) ? types.INT : OF_REALS.result(a) && OF_REALS.result(b),
    },
  ],
  [
    'sizeof',
    {
      takes: 'an array, and perhaps the number of a dimension',
      result: (array, axis = types.INT) =>
        hasLength(array) && isIntegral(axis) ? types.UINT : undefined,
    },
  ],
]);

function hasLength(type: ValueType): boolean {
  return (
    type.name === 'array' ||
    ((type.name === 'qubit' || type.name === 'bit') && type.size !== undefined)
  );
}

function builtinType(context: CheckContext, call: Call, args: readonly Typed[]): Typed {
  const { name } = call.name;
  const given = args.flatMap(({ type }) => type ?? []);
  if (given.length < args.length) return UNKNOWN;
  const { takes, result } = OVERLOADS.get(name) ?? OF_REALS;
  const type = result(...given);
  if (!type) {
    const message = `${name} takes ${takes}, but is given ${given.map(aType).join(' and ')}.`;
    fail(context, 'type-mismatch', message, call);
    return UNKNOWN;
  }
  if (name === 'sizeof') return sizeofType(context, call, given[0], args.at(1));
  const isRounding = name === 'floor' || name === 'ceiling';
  if (type.name === 'float' && !isRounding) args.forEach((each) => warnOfTruncation(context, each));
  return { type, isConstant: args.every(({ isConstant }) => isConstant) };
}

/** The size of an array is constant though its content is not. */
function sizeofType(context: CheckContext, call: Call, type: ValueType, axis?: Typed): Typed {
  const sizes = type.name === 'array' ? type.dimensions : [type.size ?? 1];
  const index = axis ? axis.value : 0;
  if (index !== undefined && sizes.length > 0 && (index < 0 || index >= sizes.length)) {
    const message = `There is no dimension ${index}: those of ${aType(type)} run from 0 to ${sizes.length - 1}.`;
    fail(context, 'index-out-of-range', message, call);
  }
  const size = sizes[index ?? -1] ?? types.UNKNOWN_SIZE;
  const isOpen =
    type.name === 'array' && type.access !== undefined && sizes.every((each) => each < 0);
  const isConstant = !isOpen && (axis?.isConstant ?? true);
  return { type: types.UINT, isConstant, value: size < 0 ? undefined : size };
}
