// Classical values. Each carries its own type.
import type { Diagnostic } from '../diagnostic';
import { QASM_LIMITS } from '../limits';
import { Fault } from '../reporter';
import type { Span } from '../syntax/tree';

export type Value = Dependent<Scalar> | Word | ArrayValue;

/** A `number` is a float, a `bigint` an integer of no width, and a `boolean` a bool or one bit. */
export type Scalar = number | bigint | boolean | Sized | Complex | Duration;

/** Only an `int` can be negative. An angle counts steps of 2π / 2^width. */
export interface Sized {
  readonly kind: 'bit' | 'int' | 'uint' | 'angle';
  readonly value: bigint;
  readonly width: number;
}

export interface Complex {
  readonly kind: 'complex';
  readonly re: number;
  readonly im: number;
}

/** The sum of a time and a number of the device's samples, with every `stretch` taken as 0. */
export interface Duration {
  readonly kind: 'duration';
  readonly seconds: number;
  readonly samples: number;
  readonly isStretchy: boolean;
  /** As first written. It matters only to a duration of 0. */
  readonly unit?: string;
}

/** Known, or chosen by measurements, or beyond knowing. */
export type Dependent<Leaf> = Leaf | Choice<Leaf> | Unknown;

export type Bit = Dependent<boolean>;

/** A node of a decision diagram: `one` if the variable was measured as 1, and otherwise `zero`. */
export interface Choice<Leaf> {
  readonly kind: 'choice';
  readonly id: number;
  readonly variable: number;
  readonly zero: Leaf | Choice<Leaf>;
  readonly one: Leaf | Choice<Leaf>;
  /** The most variables on one way down. */
  readonly height: number;
  /** The number of ways down. */
  readonly ways: number;
}

/** It stops the program from running only once the circuit needs it, and causes no error. */
export interface Unknown {
  readonly kind: 'unknown';
  /** Absent if an obstacle has been reported, or if too many measurements bear on the value. */
  readonly reason?: Diagnostic;
}

export const UNKNOWN: Unknown = { kind: 'unknown' };

/** A `Sized` that is not known, bit by bit from the lowest. So a wide register stays small. */
export interface Word {
  readonly kind: 'word';
  readonly type: Sized['kind'];
  readonly bits: readonly Bit[];
}

/** The last index runs fastest. */
interface ArrayValue {
  readonly kind: 'array';
  readonly shape: readonly number[];
  readonly elements: readonly Value[];
}

/** The width of an `int`, `uint` or `angle` that names none. */
export const MACHINE_WIDTH = 64;

export const TURN = 2 * Math.PI;

export function isKind<Whole, Kind extends string>(
  value: Whole,
  kind: Kind,
): value is Extract<Whole, { kind: Kind }> {
  return typeof value === 'object' && (value as { kind?: string }).kind === kind;
}

export function isKnown<Whole>(
  value: Whole,
): value is Exclude<Whole, { kind: 'choice' | 'unknown' }> {
  return !isKind(value, 'choice') && !isKind(value, 'unknown');
}

export function isScalar(value: Value): value is Scalar {
  return typeof value !== 'object' || SCALAR_KINDS.has(value.kind);
}

export function isSized(value: unknown): value is Sized {
  return typeof value === 'object' && value !== null && 'width' in value;
}

export function isAngle(value: Scalar): boolean {
  return typeof value === 'object' && value.kind === 'angle';
}

/** Wraps the integer around. */
export function sized(kind: Sized['kind'], integer: bigint, width: number): Sized {
  const value = kind === 'int' ? BigInt.asIntN(width, integer) : BigInt.asUintN(width, integer);
  return { kind, value, width };
}

/** Undefined for a float or an angle, which never become integers without a cast. */
export function asInteger(value: Scalar): bigint | undefined {
  if (typeof value === 'bigint') return value;
  if (typeof value === 'boolean') return value ? 1n : 0n;
  return isSized(value) && value.kind !== 'angle' ? value.value : undefined;
}

/** `role` starts the sentence that refuses any other kind of value. */
export function toInteger(value: Scalar, role: string, span: Span): bigint {
  const integer = asInteger(value);
  if (integer !== undefined) return integer;
  throw wrongType(role, 'an integer', value, span);
}

export function toFloat(value: Scalar, span: Span): number {
  if (typeof value !== 'object') return Number(value);
  if (!isSized(value)) throw wrongType('The value', 'a real number', value, span);
  if (value.kind !== 'angle') return Number(value.value);
  const excess = Math.max(0, value.width - MACHINE_WIDTH);
  return (Number(value.value >> BigInt(excess)) / 2 ** (value.width - excess)) * TURN;
}

export function isTrue(value: Scalar, span: Span): boolean {
  return isSized(value) ? value.value !== 0n : toFloat(value, span) !== 0;
}

export function wrongType(role: string, needed: string, value: Value, span: Span): Fault {
  const message = `${role} must be ${needed}, but this is ${describe(value)}.`;
  return new Fault('type-mismatch', message, span);
}

/** For messages, as in "the real number 0.5". */
export function describe(value: Value): string {
  if (typeof value === 'number')
    return Number.isFinite(value) ? `the real number ${value}` : 'a float';
  if (typeof value === 'bigint') return 'an integer';
  if (typeof value === 'boolean') return 'a bit or bool';
  return DESCRIPTIONS[value.kind === 'word' ? value.type : value.kind];
}

export function requireFinite(value: number, span: Span): number {
  if (Number.isFinite(value)) return value;
  const message = Number.isNaN(value)
    ? 'This value is not a number. Look for 0/0, or a root or logarithm of a negative number.'
    : 'This value is infinite. Look for a division by zero, or a number that is too large.';
  throw new Fault('not-finite', message, span);
}

export function requireWidth(bits: number, span: Span): void {
  if (bits <= QASM_LIMITS.valueBits) return;
  const message = `This value needs more than ${QASM_LIMITS.valueBits} bits.`;
  throw new Fault('limit-exceeded', message, span);
}

export function bitLength(value: bigint): number {
  const digits = (value < 0n ? -value : value).toString(16);
  return 4 * digits.length - (Math.clz32(parseInt(digits[0], 16)) - 28);
}

const SCALAR_KINDS = new Set(['bit', 'int', 'uint', 'angle', 'complex', 'duration']);

const DESCRIPTIONS = {
  bit: 'a register of bits',
  int: 'an integer',
  uint: 'an integer',
  angle: 'an angle',
  complex: 'a complex number',
  duration: 'a duration',
  array: 'an array',
  choice: 'a measured value',
  unknown: 'a value that is not known',
} as const;
