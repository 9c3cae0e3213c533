// The built-in functions.
import { FUNCTIONS } from '../builtins';
import { counted, Fault } from '../reporter';
import type { Call, Span } from '../syntax/tree';
import { complex, complexExponential, complexPower, toComplex } from './complex';
import { integerIn } from './indices';
import { lift } from './lift';
import type { Machine } from './machine';
import { binary, onScalar, scalarOf } from './operators';
import { locate } from './places';
import type { Place } from './state';
import {
  type Bit,
  isKind,
  isSized,
  MACHINE_WIDTH,
  type Scalar,
  type Sized,
  sized,
  toFloat,
  toInteger,
  type Value,
} from './values';
import { wordOf } from './words';

export function callBuiltin(machine: Machine, call: Call): Value {
  const { name } = call.name;
  const builtin = FUNCTIONS[machine.version].get(name);
  if (!builtin?.arities.includes(call.args.length)) {
    throw new Fault('parameter-count', `${name} is given the wrong number of arguments.`, call);
  }
  if (name === 'sizeof') return sizeOf(machine, call);
  const [first, second] = call.args.map(machine.evaluate);
  switch (name) {
    case 'mod':
    case 'pow':
      return binary(machine, name === 'mod' ? '%' : '**', first, second, call);
    case 'popcount':
      return countOnes(machine, first, call);
    case 'rotl':
    case 'rotr':
      return rotate(machine, first, second, name === 'rotl' ? 1n : -1n, call);
  }
  return onScalar(machine, first, call, (value): Scalar => {
    if (!builtin.apply) return toComplex(value, call)[name === 'real' ? 're' : 'im'];
    if (isKind(value, 'complex') && name === 'exp') return complexExponential(value);
    if (isKind(value, 'complex') && name === 'sqrt') return complexPower(value, complex(0.5, 0));
    return builtin.apply(toFloat(value, call));
  });
}

function sizeOf(machine: Machine, call: Call): Value {
  const [subject, dimensionNode] = call.args;
  const place = locate(machine, subject);
  const dimension = dimensionNode ? integerIn(machine, dimensionNode, 'A dimension') : 0;
  return lift<[Place, number], Scalar>(machine, [place, dimension], ([known, index]) => {
    const shape = shapeOf(known);
    if (index >= 0 && index < shape.length) return BigInt(shape[index]);
    const message = `There is no dimension ${index}: this has ${counted(shape.length, 'dimension')}.`;
    throw new Fault('index-out-of-range', message, dimensionNode ?? subject);
  });
}

function shapeOf(place: Place): readonly number[] {
  if (typeof place === 'number') return [];
  if (place.kind === 'stored') return place.shape;
  if (place.kind === 'qubits') return [place.wires.length];
  return [place.kind === 'bits' ? place.cells.length : place.positions.length];
}

function countOnes(machine: Machine, value: Value, span: Span): Value {
  if (isKind(value, 'word')) {
    return value.bits.reduce((sum: Value, bit: Bit) => binary(machine, '+', sum, bit, span), 0n);
  }
  return onScalar(machine, value, span, (leaf) => {
    const { value: integer, width } = patternOf(leaf, span);
    machine.steps += width;
    return BigInt(BigInt.asUintN(width, integer).toString(2).replaceAll('0', '').length);
  });
}

/** `direction` is 1 for left and −1 for right. */
function rotate(
  machine: Machine,
  value: Value,
  amount: Value,
  direction: bigint,
  span: Span,
): Value {
  const distance = onScalar(machine, amount, span, (leaf) => toInteger(leaf, 'A distance', span));
  const leftward = (places: bigint, width: bigint) =>
    (((direction * places) % width) + width) % width;
  if (isKind(value, 'word') && typeof distance === 'bigint' && value.bits.length > 0) {
    const cut = value.bits.length - Number(leftward(distance, BigInt(value.bits.length)));
    return wordOf(value.type, [...value.bits.slice(cut), ...value.bits.slice(0, cut)]);
  }
  const subject = scalarOf(machine, value, span);
  return lift<[Scalar, bigint], Scalar>(machine, [subject, distance], ([leaf, places]) => {
    const { kind, value: integer, width } = patternOf(leaf, span);
    if (width === 0) return leaf;
    const moved = BigInt.asUintN(width, integer) << leftward(places, BigInt(width));
    return sized(kind, moved | (moved >> BigInt(width)), width);
  });
}

function patternOf(value: Scalar, span: Span): Sized {
  if (isSized(value)) return value;
  const integer = toInteger(value, 'The argument', span);
  return typeof value === 'boolean'
    ? sized('bit', integer, 1)
    : sized('int', integer, MACHINE_WIDTH);
}
