// Classical values and what operators and casts do to them.
import { QASM_LIMITS } from '../limits';
import { cannotRun, Fault } from '../reporter';
import type { ScalarTypeName, Span } from '../syntax/tree';

/** A `number` is a float, and a `bigint` an integer. */
export type Classical = number | bigint | boolean | Bits | Angle;

interface Bits {
  readonly kind: 'bits';
  readonly value: bigint;
  readonly width: number;
}

/** In [0, 2π), and on a grid of 2^width steps if it has a width. */
interface Angle {
  readonly kind: 'angle';
  readonly radians: number;
  readonly width: number | undefined;
}

export function toFloat(value: Classical): number {
  if (typeof value !== 'object') return Number(value);
  return value.kind === 'angle' ? value.radians : Number(value.value);
}

/** Undefined for a float or an angle, which never become integers without a cast. */
export function asInteger(value: Classical): bigint | undefined {
  if (typeof value === 'number') return undefined;
  if (typeof value !== 'object') return BigInt(value);
  return value.kind === 'bits' ? value.value : undefined;
}

export function isTrue(value: Classical): boolean {
  return toFloat(value) !== 0;
}

export function applyUnary(operator: string, value: Classical, span: Span): Classical {
  if (operator === '!') return !isTrue(value);
  if (operator === '~') {
    if (typeof value === 'boolean') return !value;
    if (!isKind(value, 'bits')) throw cannotRun("'~' on a number", span);
    return { ...value, value: BigInt.asUintN(value.width, ~value.value) };
  }
  if (isKind(value, 'angle')) return angle(-value.radians, value.width);
  return -(asInteger(value) ?? toFloat(value));
}

export function applyBinary(
  operator: string,
  left: Classical,
  right: Classical,
  span: Span,
): Classical {
  if (typeof left === 'number' && typeof right === 'number') {
    return onFloats(operator, left, right, span);
  }
  const [first, second] = [asInteger(left), asInteger(right)];
  if (first !== undefined && second !== undefined) return onIntegers(operator, first, second, span);
  if (isKind(left, 'angle') || isKind(right, 'angle')) return onAngles(operator, left, right, span);
  return onFloats(operator, toFloat(left), toFloat(right), span);
}

export function convert(
  value: Classical,
  type: ScalarTypeName,
  width: number | undefined,
  span: Span,
): Classical {
  if (type === 'bool') return isTrue(value);
  if (type === 'float' && (width ?? 64) >= 64) return toFloat(value);
  if (type === 'float' && width === 32) return Math.fround(toFloat(value));
  if (type === 'angle' && !isKind(value, 'bits')) return angle(toFloat(value), width);
  if ((type !== 'int' && type !== 'uint' && type !== 'bit') || isKind(value, 'angle')) {
    throw cannotRun(`This conversion to ${type}${width ? `[${width}]` : ''}`, span);
  }
  const integer = asInteger(value) ?? BigInt(Math.trunc(requireFinite(toFloat(value), span)));
  if (type === 'int') return BigInt.asIntN(width ?? MACHINE_WIDTH, integer);
  if (type === 'uint') return BigInt.asUintN(width ?? MACHINE_WIDTH, integer);
  return width ? { kind: 'bits', value: BigInt.asUintN(width, integer), width } : integer !== 0n;
}

export function requireFinite(value: number, span: Span): number {
  if (Number.isFinite(value)) return value;
  const message = Number.isNaN(value)
    ? 'This value is not a number. Look for 0/0, or a root or logarithm of a negative number.'
    : 'This value is infinite. Look for a division by zero, or a number that is too large.';
  throw new Fault('not-finite', message, span);
}

/** The width of an `int` or `uint` that names none. */
const MACHINE_WIDTH = 64;

const TURN = 2 * Math.PI;

function onFloats(operator: string, left: number, right: number, span: Span): Classical {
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
      return compare(operator, left, right, span);
  }
}

function onIntegers(operator: string, left: bigint, right: bigint, span: Span): Classical {
  switch (operator) {
    case '+':
      return left + right;
    case '-':
      return left - right;
    case '*':
      requireWidth(bitLength(left) + bitLength(right), span);
      return left * right;
    case '/':
    case '%':
      if (right === 0n) throw new Fault('not-finite', 'This divides by zero.', span);
      return operator === '/' ? left / right : left % right;
    case '**':
      if (right < 0n) return Number(left) ** Number(right);
      requireWidth((bitLength(left) - 1) * Number(right), span);
      return left ** right;
    case '<<':
    case '>>':
      requireWidth(bitLength(left) + Number(operator === '<<' ? right : -right), span);
      return operator === '<<' ? left << right : left >> right;
    case '&':
      return left & right;
    case '|':
      return left | right;
    case '^':
      return left ^ right;
    default:
      return compare(operator, left, right, span);
  }
}

/** Sums of angles, and their multiples and fractions, are angles. A float makes the rest floats. */
function onAngles(operator: string, left: Classical, right: Classical, span: Span): Classical {
  const result = onFloats(operator, toFloat(left), toFloat(right), span);
  if (typeof result !== 'number' || typeof left === 'number' || typeof right === 'number') {
    return result;
  }
  const widths = [left, right].flatMap((each) => (isKind(each, 'angle') ? [each.width] : []));
  const isAngle =
    widths.length === 2
      ? (operator === '+' || operator === '-') && widths[0] === widths[1]
      : operator === '*' || (operator === '/' && isKind(left, 'angle'));
  if (!isAngle) throw cannotRun(`'${operator}' on these angles`, span);
  return angle(result, widths[0], operator === '/' ? roundDown : Math.round);
}

function compare<Kind>(operator: string, left: Kind, right: Kind, span: Span): boolean {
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
  }
  const hint = operator === '^' ? " In OpenQASM 3 a power is written '**'." : '';
  throw new Fault('type-mismatch', `'${operator}' works on bits and integers only.${hint}`, span);
}

function angle(radians: number, width: number | undefined, round = Math.round): Angle {
  // A grid finer than a float's own changes nothing.
  const steps = width !== undefined && width < 53 ? 2 ** width : undefined;
  const snapped = steps ? (round((radians / TURN) * steps) / steps) * TURN : radians;
  return { kind: 'angle', radians: snapped - TURN * Math.floor(snapped / TURN), width };
}

/** Forgives the rounding error that can leave an exact quotient just short of its step. */
function roundDown(steps: number): number {
  return Math.floor(steps * (1 + 4 * Number.EPSILON));
}

function isKind<Kind extends 'bits' | 'angle'>(
  value: Classical,
  kind: Kind,
): value is Extract<Classical, { kind: Kind }> {
  return typeof value === 'object' && value.kind === kind;
}

function bitLength(value: bigint): number {
  return (value < 0n ? -value : value).toString(2).length;
}

export function requireWidth(bits: number, span: Span): void {
  if (bits <= QASM_LIMITS.valueBits) return;
  const message = `This value needs more than ${QASM_LIMITS.valueBits} bits.`;
  throw new Fault('limit-exceeded', message, span);
}
