// Registers and integers with measured bits, handled bit by bit. Each function agrees with what
// arithmetic.ts does to known values, and gives undefined for what it cannot do in this way.
import { QASM_LIMITS } from '../limits';
import type { Span } from '../syntax/tree';
import { BITWISE, COMPARISONS, fits } from './arithmetic';
import { lift } from './lift';
import { type Machine, spend } from './machine';
import {
  asInteger,
  type Bit,
  bitLength,
  type Dependent,
  isKind,
  isKnown,
  isScalar,
  isSized,
  requireWidth,
  type Scalar,
  type Sized,
  sized,
  toInteger,
  UNKNOWN,
  type Value,
  type Word,
} from './values';

/** A known value where all the bits are known. */
export function wordOf(type: Sized['kind'], bits: readonly Bit[]): Word | Sized {
  const isPlain = bits.every((bit) => typeof bit === 'boolean');
  if (!isPlain || bits.length > QASM_LIMITS.valueBits) return { kind: 'word', type, bits };
  return sized(type, integerOf(bits as boolean[]), bits.length);
}

/** The word as one choice among numbers, which doubles in size with each measured bit. */
export function pack(machine: Machine, { type, bits }: Word, span: Span): Dependent<Scalar> {
  const open = [...new Set(bits.filter((bit) => typeof bit !== 'boolean'))];
  const unknown = open.find((bit) => bit.kind === 'unknown');
  if (unknown) return unknown;
  const variables = new Set(open.map((bit) => isKind(bit, 'choice') && bit.variable));
  if (2 ** variables.size > QASM_LIMITS.diagramSplits) return UNKNOWN;
  requireWidth(bits.length, span);
  const masks = open.map((each) => integerOf(bits.map((bit) => bit === each)));
  const fixed = integerOf(bits.map((bit) => bit === true));
  return lift<boolean[], Scalar>(machine, open, (states) => {
    const value = masks.reduce((sum, mask, place) => (states[place] ? sum | mask : sum), fixed);
    return sized(type, value, bits.length);
  });
}

/** The lowest bits in two's complement. */
export function bitsOf(
  machine: Machine,
  value: Word | Dependent<Scalar>,
  width: number,
  span: Span,
): Bit[] {
  spend(machine, width, span);
  if (isKind(value, 'word')) {
    const filler = value.type === 'int' ? value.bits[value.bits.length - 1] : false;
    return Array.from({ length: width }, (_, place) => value.bits[place] ?? filler);
  }
  const digits = lift<[Scalar], string>(machine, [value], ([leaf]) => {
    const integer = isSized(leaf) ? leaf.value : toInteger(leaf, 'This', span);
    return BigInt.asUintN(width, integer).toString(2);
  });
  return Array.from({ length: width }, (_, place) =>
    lift<[string], boolean>(machine, [digits], ([text]) => text.at(-1 - place) === '1'),
  );
}

export function isNonZero({ diagrams }: Machine, { bits }: Word): Bit {
  return diagrams.not(diagrams.all(bits.map((bit) => diagrams.not(bit))));
}

export function onWords(
  machine: Machine,
  operator: string,
  left: Value,
  right: Value,
  span: Span,
): Value | undefined {
  if (operator === '<<' || operator === '>>') return shift(operator, left, right);
  const [first, second] = [integral(left), integral(right)];
  if (first === undefined || second === undefined) return undefined;
  const { diagrams } = machine;
  if (COMPARISONS.has(operator)) {
    const width = 1 + Math.max(widthOf(first), widthOf(second));
    const [a, b] = [first, second].map((each) => bitsOf(machine, each, width, span));
    spend(machine, 20 * a.filter((bit, place) => !isKnown(bit) || !isKnown(b[place])).length, span);
    return compare(machine, operator, a, b);
  }
  const word = (isKind(left, 'word') ? left : right) as Word;
  if (!BITWISE.has(operator) || !hasTypeOf(word, left) || !hasTypeOf(word, right)) return undefined;
  const [a, b] = [first, second].map((each) => bitsOf(machine, each, word.bits.length, span));
  const bits = a.map((bit, place) => {
    const other = b[place];
    if (operator === '&') return diagrams.and(bit, other);
    return diagrams.choose<boolean>(bit, operator === '|' || diagrams.not(other), other);
  });
  return wordOf(word.type, bits);
}

function integerOf(bits: readonly boolean[]): bigint {
  return BigInt(`0b0${bits.map(Number).reverse().join('')}`);
}

function integral(value: Value): Word | bigint | undefined {
  if (isKind(value, 'word')) return value.type === 'angle' ? undefined : value;
  return isScalar(value) ? asInteger(value) : undefined;
}

function widthOf(value: Word | bigint): number {
  return typeof value === 'bigint' ? bitLength(value) : value.bits.length;
}

function hasTypeOf({ type, bits }: Word, value: Value): boolean {
  if (typeof value === 'bigint') return fits(value, type, bits.length);
  if (isSized(value)) return value.kind === type && value.width === bits.length;
  return isKind(value, 'word') && value.type === type && value.bits.length === bits.length;
}

/** Both are in two's complement, and of one width. */
function compare({ diagrams }: Machine, operator: string, left: Bit[], right: Bit[]): Bit {
  if (operator === '==' || operator === '!=') {
    const matches = left.map((bit, place) =>
      diagrams.choose<boolean>(bit, right[place], diagrams.not(right[place])),
    );
    const isEqual = diagrams.all(matches);
    return operator === '==' ? isEqual : diagrams.not(isEqual);
  }
  const [low, high] = operator.startsWith('<') ? [left, right] : [right, left];
  let holds: Bit = operator.endsWith('=');
  for (let place = 0; place < low.length; place++) {
    // The sign bit counts the other way round.
    const isSign = place === low.length - 1;
    const [lesser, greater] = isSign ? [high[place], low[place]] : [low[place], high[place]];
    const ifSet = diagrams.and(greater, holds);
    holds = diagrams.choose<boolean>(lesser, ifSet, diagrams.choose<boolean>(greater, true, holds));
  }
  return holds;
}

function shift(operator: string, word: Value, amount: Value): Value | undefined {
  const places = integral(amount);
  if (!isKind(word, 'word') || word.type === 'int') return undefined;
  if (typeof places !== 'bigint' || places < 0n) return undefined;
  const offset = Number(operator === '<<' ? -places : places);
  const bits = word.bits.map((_, place) => word.bits[place + offset] ?? false);
  return wordOf(word.type, bits);
}
