// Nodes made from single tokens, and operator precedence.
import type { IToken } from 'chevrotain';
import { endOf } from './tokens';
import {
  type Annotation,
  type Binary,
  type Expression,
  type Identifier,
  type NumberLiteral,
  type Text,
  UNRESOLVED,
} from './tree';

/** Shared by all empty lists, which most gate calls have two of. */
export const NONE: readonly never[] = [];

export function identifier(token: IToken): Identifier {
  const { startOffset: start, image: name } = token;
  return { kind: 'identifier', start, end: start + name.length, name, symbol: UNRESOLVED };
}

export function numberLiteral(token: IToken): NumberLiteral {
  const { startOffset: start, image } = token;
  const end = start + image.length;
  let digits = image;
  let unit: string | undefined;
  let value = Number(image);
  if (Number.isNaN(value)) {
    unit = /(?:im|dt|[nuµμm]?s)$/.exec(image)?.[0];
    digits = image.slice(0, image.length - (unit?.length ?? 0)).replace(/[_\s]/g, '');
    value = Number(digits);
  }
  const isInteger = digits.length === 1 || !/^\d*[.e]/i.test(digits);
  return { kind: 'number', start, end, value, digits, isInteger, unit };
}

export function physicalQubit(token: IToken): Expression {
  const index = Number(token.image.slice(1));
  return { kind: 'physicalQubit', start: token.startOffset, end: endOf(token), index };
}

/** A string or a calibration body, without its first and last character. */
export function delimitedText(token: IToken): Text {
  const text = token.image.slice(1, -1);
  return { kind: 'text', start: token.startOffset, end: endOf(token), text };
}

export function annotation(token: IToken): Annotation {
  const [name] = token.image.slice(1).split(/[^\p{L}\p{Nl}\w.]/u, 1);
  const text = token.image.slice(1 + name.length).trim();
  return { kind: 'annotation', start: token.startOffset, end: endOf(token), name, text };
}

export function binary(operator: string, left: Expression, right: Expression): Binary {
  return { kind: 'binary', start: left.start, end: right.end, operator, left, right };
}

/** The parts of an alias that is a register of these bits. Alone, `c[0]` has to be read as `c[{0}]`. */
export function asRegister(bits: readonly Expression[]): readonly Expression[] {
  const [only] = bits;
  if (bits.length > 1 || only.kind !== 'index' || only.items.length > 1) return bits;
  const [item] = only.items;
  if (item.kind !== 'number') return bits;
  return [
    { ...only, items: [{ kind: 'set', start: item.start, end: item.end, elements: [item] }] },
  ];
}

/** Groups `first` and the operators and operands after it by precedence, then from the left. */
export function groupByPrecedence(
  first: Expression,
  rest: readonly (readonly [operator: string, operand: Expression])[],
): Expression {
  let next = 0;
  const climb = (start: Expression, floor: number): Expression => {
    let left = start;
    while (next < rest.length && PRECEDENCE[rest[next][0]] > floor) {
      const [operator, operand] = rest[next++];
      left = binary(operator, left, climb(operand, PRECEDENCE[operator]));
    }
    return left;
  };
  return climb(first, -1);
}

/** From loosest to tightest. Prefixes bind tighter still, and a power tightest. */
const LEVELS = ['||', '&&', '|', '^', '&', '== !=', '< <= > >=', '<< >>', '+ -', '* / %'];

const PRECEDENCE: Readonly<Record<string, number>> = Object.fromEntries(
  LEVELS.flatMap((level, rank) => level.split(' ').map((operator) => [operator, rank])),
);
