import { createToken, type IToken, Lexer, type TokenType } from 'chevrotain';
import type { Span, Version } from './tree';

/** Every kind of token that the parser knows. */
export const VOCABULARY: TokenType[] = [];

/** The reserved words of OpenQASM 3. */
export const KEYWORDS = new Map<string, TokenType>();

export const Identifier = token('Identifier', 'a name');
export const PhysicalQubit = token('PhysicalQubit', 'a physical qubit');
export const NumberLiteral = token('NumberLiteral', 'a number');
export const StringLiteral = token('StringLiteral', 'a name in quotes');
export const Pragma = token('Pragma', 'a pragma');
export const Annotation = token('Annotation', 'an annotation');
export const CalibrationBody = token('CalibrationBody', "a body between '{' and '}'");
/** Text that is no token. No rule takes it, so the parser reports it like any other surprise. */
export const Invalid = token('Invalid', 'invalid text');

export const Semicolon = token('Semicolon', "';'");
export const Comma = token('Comma', "','");
export const Colon = token('Colon', "':'");
export const LeftParen = token('LeftParen', "'('");
export const RightParen = token('RightParen', "')'");
export const LeftBracket = token('LeftBracket', "'['");
export const RightBracket = token('RightBracket', "']'");
export const LeftBrace = token('LeftBrace', "'{'");
export const RightBrace = token('RightBrace', "'}'");
export const Arrow = token('Arrow', "'->'");
export const At = token('At', "'@'");
export const Dim = token('Dim', "'#dim'");
export const Concatenate = token('Concatenate', "'++'");
export const Power = token('Power', "'**'");
export const Infix = token('Infix', 'an operator');
export const Prefix = token('Prefix', 'an operator');
export const Minus = token('Minus', "'-'", [Infix, Prefix]);
export const Assign = token('Assign', "'='");
export const Equals = token('Equals', "'='", [Assign]);

export const Header = keyword('Header', 'OPENQASM');
export const Include = keyword('Include', 'include');
export const Register = keyword('Register', 'qreg', 'creg');
export const Qubit = keyword('Qubit', 'qubit');
export const SizedType = keyword('SizedType', 'bit', 'int', 'uint', 'float', 'angle');
export const PlainType = keyword('PlainType', 'bool', 'duration', 'stretch');
export const Complex = keyword('Complex', 'complex');
export const ArrayType = keyword('ArrayType', 'array');
export const Access = keyword('Access', 'readonly', 'mutable');
export const Const = keyword('Const', 'const');
export const Direction = keyword('Direction', 'input', 'output');
export const Let = keyword('Let', 'let');
export const Gate = keyword('Gate', 'gate');
export const Def = keyword('Def', 'def');
export const Extern = keyword('Extern', 'extern');
export const Measure = keyword('Measure', 'measure');
export const Reset = keyword('Reset', 'reset');
export const Barrier = keyword('Barrier', 'barrier', 'nop');
export const Delay = keyword('Delay', 'delay');
export const Box = keyword('Box', 'box');
export const GlobalPhase = keyword('GlobalPhase', 'gphase');
export const Inv = keyword('Inv', 'inv');
export const Pow = keyword('Pow', 'pow');
export const Control = keyword('Control', 'ctrl', 'negctrl');
export const If = keyword('If', 'if');
export const Else = keyword('Else', 'else');
export const For = keyword('For', 'for');
export const In = keyword('In', 'in');
export const While = keyword('While', 'while');
export const Switch = keyword('Switch', 'switch');
export const Case = keyword('Case', 'case');
export const Default = keyword('Default', 'default');
export const Jump = keyword('Jump', 'break', 'continue', 'end');
export const Return = keyword('Return', 'return');
export const BooleanLiteral = keyword('BooleanLiteral', 'true', 'false');
export const DurationOf = keyword('DurationOf', 'durationof');
export const DefcalGrammar = keyword('DefcalGrammar', 'defcalgrammar');
export const Cal = keyword('Cal', 'cal');
export const Defcal = keyword('Defcal', 'defcal');
export const Reserved = keyword('Reserved', 'void', 'im', 'pragma');
export const Opaque = token('Opaque', "'opaque'");

/** The reserved words of OpenQASM 2. Any other word is a name there. */
export const VERSION_2_KEYWORDS: ReadonlyMap<string, TokenType> = new Map([
  ['OPENQASM', Header],
  ['include', Include],
  ['qreg', Register],
  ['creg', Register],
  ['gate', Gate],
  ['opaque', Opaque],
  ['measure', Measure],
  ['reset', Reset],
  ['barrier', Barrier],
  ['if', If],
]);

export function keywordsOf(version: Version): ReadonlyMap<string, TokenType> {
  return version === 2 ? VERSION_2_KEYWORDS : KEYWORDS;
}

export function tokenOf(tokenType: TokenType, startOffset: number, image: string): IToken {
  return { image, startOffset, tokenTypeIdx: tokenType.tokenTypeIdx ?? 0, tokenType };
}

export function endOf({ startOffset, image }: IToken): number {
  return startOffset + image.length;
}

export function spanOf(found: IToken): Span {
  return { start: found.startOffset, end: endOf(found) };
}

function token(name: string, label: string, categories: TokenType[] = []): TokenType {
  const type = createToken({ name, label, categories, pattern: Lexer.NA });
  VOCABULARY.push(type);
  return type;
}

/** Words that the grammar treats alike share a token. */
function keyword(name: string, ...words: string[]): TokenType {
  const type = token(name, words.map((word) => `'${word}'`).join(' or '));
  for (const word of words) KEYWORDS.set(word, type);
  return type;
}
