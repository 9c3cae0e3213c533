// What operators do to known values. Arithmetic on integers is exact, and wraps only when its
// result is stored or cast. Operations on bits, and on angles, keep their width.
import { Fault } from '../reporter';
import type { Span } from '../syntax/tree';
import { complex, onComplex, toComplex } from './complex';
import { toAngle } from './convert';
import { inOneUnit, onDurations, scale } from './durations';
import {
  asInteger,
  bitLength,
  describe,
  isAngle,
  isKind,
  isSized,
  isTrue,
  requireWidth,
  type Scalar,
  type Sized,
  sized,
  toFloat,
  toInteger,
  wrongType,
} from './values';

export const COMPARISONS = new Set(['==', '!=', '<', '<=', '>', '>=']);

export const BITWISE = new Set(['&', '|', '^']);

export function applyUnary(operator: string, value: Scalar, span: Span): Scalar {
  if (operator === '!') return !isTrue(value, span);
  if (operator === '~') {
    if (typeof value === 'boolean') return !value;
    if (isSized(value)) return sized(value.kind, ~value.value, value.width);
    if (typeof value === 'bigint') return ~value;
    throw wrongType("The operand of '~'", 'bits or an integer', value, span);
  }
  if (typeof value === 'number') return -value;
  if (isKind(value, 'complex')) return complex(-value.re, -value.im);
  if (isKind(value, 'duration')) return scale(value, -1);
  if (isSized(value) && isAngle(value)) return sized('angle', -value.value, value.width);
  return -toInteger(value, "The operand of '-'", span);
}

export function applyBinary(operator: string, left: Scalar, right: Scalar, span: Span): Scalar {
  const result =
    typeof left === 'number' && typeof right === 'number'
      ? onFloats(operator, left, right)
      : onMixed(operator, left, right, span);
  if (result !== undefined) return result;
  const hint = operator === '^' ? " In OpenQASM 3 a power is written '**'." : '';
  const message = `'${operator}' does not work on ${describe(left)} and ${describe(right)}.${hint}`;
  throw new Fault('type-mismatch', message, span);
}

export function fits(integer: bigint, kind: Sized['kind'], width: number): boolean {
  return sized(kind, integer, width).value === integer;
}

function onMixed(operator: string, left: Scalar, right: Scalar, span: Span): Scalar | undefined {
  if (BITWISE.has(operator)) return onBits(operator, left, right);
  if (operator === '<<' || operator === '>>') return shift(operator, left, right, span);
  const [first, second] = [asInteger(left), asInteger(right)];
  if (first !== undefined && second !== undefined) return onIntegers(operator, first, second, span);
  if (isKind(left, 'duration') && isKind(right, 'duration') && COMPARISONS.has(operator)) {
    return compare(operator, ...inOneUnit(left, right, span));
  }
  if (isKind(left, 'duration') || isKind(right, 'duration')) {
    return onDurations(operator, left, right, span);
  }
  if (isKind(left, 'complex') || isKind(right, 'complex')) {
    return onComplex(operator, toComplex(left, span), toComplex(right, span));
  }
  return (
    onAngles(operator, left, right, span) ??
    onFloats(operator, toFloat(left, span), toFloat(right, span))
  );
}

function onFloats(operator: string, left: number, right: number): Scalar | undefined {
  switch (operator) {
    case '+':
      return left + right;
    case '-':
      return left - right;
    case '*':
      return left * right;
    case '/':
      return left / right;
    case '%':
      return left % right;
    case '**':
      return left ** right;
    default:
      return compare(operator, left, right);
  }
}

function onIntegers(operator: string, left: bigint, right: bigint, span: Span): Scalar | undefined {
  switch (operator) {
    case '+':
      return left + right;
    case '-':
      return left - right;
    case '*': {
      const product = left * right;
      if (product !== BigInt.asIntN(64, product)) requireWidth(bitLength(product), span);
      return product;
    }
    case '/':
    case '%':
      if (right === 0n) throw new Fault('not-finite', 'This divides by zero.', span);
      return operator === '/' ? left / right : left % right;
    case '**':
      if (right < 0n) return Number(left) ** Number(right);
      if (left >= -1n && left <= 1n) return left ** (right > 2n ? 2n - (right % 2n) : right);
      requireWidth((bitLength(left) - 1) * Number(right), span);
      return left ** right;
    default:
      return compare(operator, left, right);
  }
}

/** The result has the type of the wider operand, where it has one and the result fits. */
function onBits(operator: string, left: Scalar, right: Scalar): Scalar | undefined {
  const [first, second] = [left, right].map((each) =>
    isSized(each) ? each.value : asInteger(each),
  );
  if (first === undefined || second === undefined) return undefined;
  let result = first ^ second;
  if (operator === '&') result = first & second;
  if (operator === '|') result = first | second;
  if (typeof left === 'boolean' && typeof right === 'boolean') return result !== 0n;
  const [widest] = [left, right].filter(isSized).sort((a, b) => b.width - a.width);
  return widest && fits(result, widest.kind, widest.width) ? { ...widest, value: result } : result;
}

function shift(operator: string, left: Scalar, right: Scalar, span: Span): Scalar | undefined {
  const places = toInteger(right, 'A shift', span);
  if (places < 0n) throw new Fault('invalid-value', `A shift cannot be ${places}.`, span);
  if (isSized(left) && left.kind !== 'int') {
    if (places >= left.width) return { ...left, value: 0n };
    const moved = operator === '<<' ? left.value << places : left.value >> places;
    return sized(left.kind, moved, left.width);
  }
  const integer = asInteger(left);
  if (integer === undefined) return undefined;
  if (operator === '>>') return integer >> places;
  requireWidth(bitLength(integer) + Number(places), span);
  return integer << places;
}

/** Undefined for all that the specification does not give angles: that is done in radians. */
function onAngles(operator: string, left: Scalar, right: Scalar, span: Span): Scalar | undefined {
  const angles = [left, right].filter(isSized).filter(isAngle);
  if (angles.length === 0) return undefined;
  const width = Math.max(...angles.map((angle) => angle.width));
  const steps = (operand: Scalar) => toAngle(operand, width, span).value;
  const apply = (first: bigint, second: bigint) =>
    onIntegers(operator, first, second, span) as bigint;
  if (operator === '==' || operator === '!=') return compare(operator, steps(left), steps(right));
  if (angles.length === 2) {
    if (operator === '/') return sized('uint', apply(steps(left), steps(right)), width);
    if (operator !== '+' && operator !== '-') return compare(operator, steps(left), steps(right));
    return sized('angle', apply(steps(left), steps(right)), width);
  }
  const factor = asInteger(isAngle(left) ? right : left);
  const isMultiple = operator === '*' || (operator === '/' && isAngle(left));
  if (factor === undefined || !isMultiple) return undefined;
  return sized('angle', apply(angles[0].value, factor), width);
}

function compare<Kind>(operator: string, left: Kind, right: Kind): boolean | undefined {
  switch (operator) {
    case '==':
      return left === right;
    case '!=':
      return left !== right;
    case '<':
      return left < right;
    case '<=':
      return left <= right;
    case '>':
      return left > right;
    case '>=':
      return left >= right;
    default:
      return undefined;
  }
}
