// Operators and casts on any value, known or not.
import { Fault } from '../reporter';
import type { Span } from '../syntax/tree';
import { applyBinary, applyUnary, fits } from './arithmetic';
import { cannotConvert, type ClassicalType, convertScalar, requireSameWidth } from './convert';
import { lift } from './lift';
import { type Machine, report, spend } from './machine';
import {
  type Bit,
  type Dependent,
  isKind,
  isScalar,
  isSized,
  isTrue,
  MACHINE_WIDTH,
  type Scalar,
  type Value,
  type Word,
  wrongType,
} from './values';
import { bitsOf, isNonZero, onWords, pack, wordOf } from './words';

export function unary(machine: Machine, operator: string, value: Value, span: Span): Value {
  if (isScalar(value)) return applyUnary(operator, value, span);
  const { diagrams } = machine;
  if (operator === '!') return diagrams.not(truthOf(machine, value, span));
  if (operator === '~' && value.kind === 'word') {
    return { ...value, bits: value.bits.map((bit) => diagrams.not(bit)) };
  }
  return onScalar(machine, value, span, (leaf) => applyUnary(operator, leaf, span));
}

export function binary(
  machine: Machine,
  operator: string,
  left: Value,
  right: Value,
  span: Span,
): Value {
  if (isScalar(left) && isScalar(right)) {
    const result = applyBinary(operator, left, right, span);
    spend(machine, Math.max(costOf(left), costOf(right), costOf(result)), span);
    return result;
  }
  if (isKind(left, 'word') || isKind(right, 'word')) {
    if (operator === '==' || operator === '!=') warnOfSign(machine, left, right, span);
    const result = onWords(machine, operator, left, right, span);
    if (result !== undefined) return result;
  }
  const operands = [scalarOf(machine, left, span), scalarOf(machine, right, span)] as const;
  return lift<readonly [Scalar, Scalar], Scalar>(machine, operands, ([first, second]) =>
    applyBinary(operator, first, second, span),
  );
}

export function truthOf(machine: Machine, value: Value, span: Span): Bit {
  if (typeof value === 'boolean') return value;
  if (isKind(value, 'word')) return isNonZero(machine, value);
  return onScalar(machine, value, span, (leaf) => isTrue(leaf, span));
}

export function convert(
  machine: Machine,
  value: Value,
  type: ClassicalType,
  span: Span,
): Word | Dependent<Scalar> {
  if (isKind(value, 'array')) throw cannotConvert(value, type, span);
  const converted = isKind(value, 'word') ? convertWord(machine, value, type, span) : undefined;
  return converted ?? onScalar(machine, value, span, (leaf) => convertScalar(leaf, type, span));
}

/** Applies a function to the value, or to each value that measurements can give it. */
export function onScalar<Result>(
  machine: Machine,
  value: Value,
  span: Span,
  apply: (scalar: Scalar) => Result,
): Dependent<Result> {
  if (isScalar(value)) return apply(value);
  return lift<[Scalar], Result>(machine, [scalarOf(machine, value, span)], ([leaf]) => apply(leaf));
}

export function scalarOf(machine: Machine, value: Value, span: Span): Dependent<Scalar> {
  if (isKind(value, 'array')) throw wrongType('The value', 'a single one', value, span);
  return isKind(value, 'word') ? pack(machine, value, span) : value;
}

function convertWord(
  machine: Machine,
  word: Word,
  { name, width }: ClassicalType,
  span: Span,
): Word | Dependent<Scalar> | undefined {
  const { type, bits } = word;
  const isPattern = type === 'bit' || type === 'angle';
  if (name === 'bit' && isPattern) requireSameWidth(bits.length, width ?? 1, span);
  if (name === 'bool' || (name === 'bit' && width === undefined)) return isNonZero(machine, word);
  const size = width ?? MACHINE_WIDTH;
  const keepsBits =
    name === 'bit' ||
    (name === 'angle' && isPattern && size === bits.length) ||
    ((name === 'int' || name === 'uint') && type !== 'angle');
  return keepsBits ? wordOf(name, bitsOf(machine, word, size, span)) : undefined;
}

/** The specification's own examples write `int[2](c) == 3`, which by its rules never holds. */
function warnOfSign(machine: Machine, left: Value, right: Value, span: Span): void {
  const [word, number] = isKind(left, 'word') ? [left, right] : [right, left];
  if (!isKind(word, 'word') || word.type !== 'int' || typeof number !== 'bigint') return;
  const width = word.bits.length;
  if (fits(number, 'int', width) || !fits(number, 'uint', width)) return;
  const message = `An int[${width}] is never ${number}, because its highest bit is its sign. Write uint[${width}] to read the bits as they are.`;
  report(machine, new Fault('signed-comparison', message, span));
}

/** In steps, each of which is about one operation on floats. */
function costOf(value: Scalar): number {
  if (typeof value === 'number' || typeof value === 'boolean') return 0;
  const integer = isSized(value) ? value.value : value;
  if (typeof integer !== 'bigint') return 30;
  return integer === BigInt.asIntN(2 * MACHINE_WIDTH, integer) ? 5 : 300;
}
