import { createToken, type IToken, type ITokenConfig, Lexer, type TokenType } from 'chevrotain';
import * as T from './tokens';
import type { Comment, Version } from './tree';

interface Lexed {
  readonly tokens: IToken[];
  readonly comments: Comment[];
}

/** Never fails: text that is no token becomes an `Invalid` one. */
export function tokenize(text: string, version: Version): Lexed {
  const grammar = grammarOf(text, version);
  const lexer = (lexers[grammar] ??= buildLexer(grammar));
  const { tokens, groups } = lexer.tokenize(text);
  const keywords = T.keywordsOf(version);
  const isAscii = !/[^\t-~]/.test(text);
  for (const token of tokens) {
    let type = (token.tokenType as Pattern).yields;
    if (type === T.Identifier) {
      // One look-up per word is far cheaper than trying each keyword as a pattern.
      type = keywords.get(token.image) ?? (isAscii || NAME.test(token.image) ? type : T.Invalid);
    }
    token.tokenType = type;
    token.tokenTypeIdx = type.tokenTypeIdx ?? 0;
  }
  const comments = groups.comments.map((token) => ({ ...T.spanOf(token), text: token.image }));
  return { tokens, comments };
}

/** With Quantinuum's library, pytket adds arithmetic on registers to OpenQASM 2. */
export type Grammar = Version | 'pytket';

export function grammarOf(text: string, version: Version): Grammar {
  return version === 2 && /\binclude\s*"hqslib1(?:_dev)?\.inc"/.test(text) ? 'pytket' : version;
}

/** What the specification allows as an identifier. */
export const NAME = /^[\p{L}\p{Nl}_][\p{L}\p{Nl}\w]*$/u;

/** The two versions spell some tokens differently, so patterns are kept apart from tokens. */
type Pattern = TokenType & { readonly yields: TokenType };

type Rule = readonly [yields: TokenType, pattern: ITokenConfig['pattern'], firstCharacter?: string];

const lexers: Partial<Record<Grammar, Lexer>> = {};

const DIGITS = String.raw`\d+(?:_\d+)*`;
const DECIMAL = String.raw`(?:${DIGITS}(?:\.(?:${DIGITS})?)?|\.${DIGITS})(?:[eE][+-]?${DIGITS})?`;
const UNIT = String.raw`[ \t]*(?:im|dt|[nuµμm]?s)`;
const OTHER_BASES = String.raw`0[xX][\da-fA-F]+(?:_[\da-fA-F]+)*|0o[0-7]+(?:_[0-7]+)*|0[bB][01]+(?:_[01]+)*`;

const PLAIN_NUMBER = /(?:\d+(?:\.\d*)?|\.\d+)(?:[eE][+-]?\d+)?(?![\w.])/;

/** Where two rules match, the earlier wins. */
const GRAMMAR_RULES: Record<Grammar, readonly Rule[]> = {
  pytket: [
    [T.NumberLiteral, PLAIN_NUMBER],
    [T.Infix, matchExclusiveOr, '^'],
    [T.Power, /\^|\*\*/],
    [T.Infix, /[=!<>]=|<<|>>|[+*/&|<>]/],
    [T.Prefix, '~'],
    [T.Equals, '='],
  ],
  2: [
    [T.NumberLiteral, PLAIN_NUMBER],
    [T.Power, '^'],
    [T.Invalid, /\*\*/],
    [T.Infix, /==|[+*/]/],
  ],
  3: [
    [T.NumberLiteral, new RegExp(String.raw`(?:${DECIMAL}(?:${UNIT})?|${OTHER_BASES})(?![\w.])`)],
    [T.PhysicalQubit, /\$\d+/],
    [T.Pragma, /#?pragma(?![\w\u00a1-\uffff])[^\r\n]*/],
    [T.Dim, '#dim'],
    [T.Annotation, matchAnnotation, '@'],
    [T.At, '@'],
    [T.CalibrationBody, matchCalibrationBody, '{'],
    [T.Assign, /(?:\*\*|<<|>>|[-+*/&|~^%])=/],
    [T.Concatenate, '++'],
    [T.Power, '**'],
    [T.Infix, /[=!<>]=|<<|>>|&&|\|\||[+*/%&|^<>]/],
    [T.Prefix, /[!~]/],
    [T.Equals, '='],
    [T.Colon, ':'],
  ],
};

const COMMON_RULES: readonly Rule[] = [
  // Chevrotain drops the `u` flag, so this takes too much, and `tokenize` checks the rest.
  [T.Identifier, /[A-Za-z_\u00a1-\uffff][\w\u00a1-\uffff]*/],
  [T.StringLiteral, /"[^"\r\n]*"|'[^'\r\n]*'/],
  [T.Arrow, '->'],
  [T.Minus, '-'],
  [T.Semicolon, ';'],
  [T.Comma, ','],
  [T.LeftParen, '('],
  [T.RightParen, ')'],
  [T.LeftBracket, '['],
  [T.RightBracket, ']'],
  [T.LeftBrace, '{'],
  [T.RightBrace, '}'],
  [T.Invalid, /\.?\d[\w.]*|["'][^\r\n]*|[\0-\xa0]/],
];

function buildLexer(grammar: Grammar): Lexer {
  const patterns = [...GRAMMAR_RULES[grammar], ...COMMON_RULES].map(
    ([yields, pattern, first], index): Pattern => {
      const hint = first === undefined ? {} : { start_chars_hint: [first] };
      return { ...createToken({ name: `Pattern${index}`, pattern, ...hint }), yields };
    },
  );
  const space = /[ \t\r\n\f\v\u00a0\ufeff]+/;
  const comment = /\/\/[^\r\n]*|\/\*[\s\S]*?(?:\*\/|(?![\s\S]))/;
  return new Lexer(
    [
      createToken({ name: 'Space', pattern: space, group: Lexer.SKIPPED }),
      createToken({ name: 'Comment', pattern: comment, group: 'comments' }),
      ...patterns,
    ],
    { positionTracking: 'onlyOffset', ensureOptimizations: true, skipValidations: true },
  );
}

/** To pytket, `^` is a power in an angle and an exclusive or in an assignment. */
function matchExclusiveOr(text: string, offset: number, before: IToken[]): [string] | null {
  if (text[offset] !== '^') return null;
  const mark = before.findLast(({ image }) => image === '=' || image === ';' || image === '^');
  const isAssigned =
    mark?.image === '=' || (mark?.tokenType as Pattern | undefined)?.yields === T.Infix;
  return isAssigned ? ['^'] : null;
}

const ANNOTATION = /@[\p{L}\p{Nl}_][^\r\n]*/uy;

/** The `@` of `ctrl @x a, b;` belongs to the modifier, although a name follows at once. */
function matchAnnotation(text: string, offset: number, before: IToken[]): RegExpExecArray | null {
  const previous = before.at(-1);
  const endsModifier =
    previous !== undefined &&
    /^(?:\)|inv|ctrl|negctrl)$/.test(previous.image) &&
    !/[\r\n]/.test(text.slice(T.endOf(previous), offset));
  ANNOTATION.lastIndex = offset;
  return endsModifier ? null : ANNOTATION.exec(text);
}

/** The body of a `cal` or `defcal` is in another language, of which only the braces are known. */
function matchCalibrationBody(text: string, offset: number, before: IToken[]): [string] | null {
  if (!opensCalibration(before)) return null;
  let depth = 0;
  for (let end = offset; end < text.length; end++) {
    if (text[end] === '{') depth++;
    else if (text[end] === '}' && --depth === 0) return [text.slice(offset, end + 1)];
  }
  return [text.slice(offset)];
}

function opensCalibration(before: readonly IToken[]): boolean {
  if (before.at(-1)?.image === 'cal') return true;
  for (let index = before.length - 1; index >= 0; index--) {
    const { image } = before[index];
    if (image === 'defcal') return true;
    if (';{}'.includes(image[0])) break;
  }
  return false;
}
