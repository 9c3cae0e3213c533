// Chevrotain's lexer took longer than all the rest of checking a large file, so this is a loop of
// its own over a table of rules.
import type { IToken, TokenType } from 'chevrotain';
import * as T from './tokens';
import type { Comment, Version } from './tree';

interface Lexed {
  readonly tokens: IToken[];
  readonly comments: Comment[];
}

/** Never fails: text that is no token becomes an `Invalid` one. */
export function tokenize(text: string, version: Version): Lexed {
  const rules = [...GRAMMAR_RULES[grammarOf(text, version)], ...COMMON_RULES];
  const keywords = T.keywordsOf(version);
  const isAscii = !/[^\t-~]/.test(text);
  const tokens: IToken[] = [];
  const comments: Comment[] = [];
  for (let start = 0, end = 1; start < text.length; start = end, end = start + 1) {
    const code = text.charCodeAt(start);
    if (code === SPACE || code === LINE_FEED) continue;
    let type = code < PUNCTUATION.length ? PUNCTUATION[code] : undefined;
    if (!type) {
      const rule = firstMatch(rules, text, start, tokens);
      end = rule[1].lastIndex;
      if (rule[0] === 'comment') comments.push({ start, end, text: text.slice(start, end) });
      if (typeof rule[0] === 'string') continue;
      type = rule[0];
    }
    const image = text.slice(start, end);
    if (type === T.Identifier) {
      // One look-up per word is far cheaper than trying each keyword as a pattern.
      type = keywords.get(image) ?? (isAscii || NAME.test(image) ? type : T.Invalid);
    }
    tokens.push(T.tokenOf(type, start, image));
  }
  return { tokens, comments };
}

/** With Quantinuum's library, pytket adds arithmetic on registers to OpenQASM 2. */
export type Grammar = Version | 'pytket';

export function grammarOf(text: string, version: Version): Grammar {
  return version === 2 && /\binclude\s*"hqslib1(?:_dev)?\.inc"/.test(text) ? 'pytket' : version;
}

/** As Python writes it. It is one invalid token, so that it can be named, and is never split. */
export const IMAGINARY = String.raw`\d+(?:\.\d*)?(?:e[-+]?\d+)?j`;

/** What the specification allows as an identifier. */
export const NAME = /^[\p{L}\p{Nl}_][\p{L}\p{Nl}\w]*$/u;

/** Like a sticky regular expression, it starts at `lastIndex`, and leaves the end of a match there. */
interface Pattern {
  lastIndex: number;
  test(text: string, before: readonly IToken[]): boolean;
}

type Rule = readonly [yields: TokenType | 'comment' | 'space', pattern: Pattern];

const SPACE = 32;
const LINE_FEED = 10;

/** By character code. No longer token starts with one of these. */
const PUNCTUATION = Array.from({ length: 128 }, (_, code) =>
  [
    T.Semicolon,
    T.Comma,
    T.LeftParen,
    T.RightParen,
    T.LeftBracket,
    T.RightBracket,
    T.RightBrace,
  ].find(({ LABEL }) => LABEL === `'${String.fromCharCode(code)}'`),
);

const PRAGMA = String.raw`pragma(?![\w\u00a1-\uffff])`;
const DIGITS = String.raw`\d+(?:_\d+)*`;
const DECIMAL = String.raw`(?:${DIGITS}(?:\.(?:${DIGITS})?)?|\.${DIGITS})(?:[eE][+-]?${DIGITS})?`;
const UNIT = String.raw`[ \t]*(?:im|dt|[nuµμm]?s)`;
const OTHER_BASES = String.raw`0[xX][\da-fA-F]+(?:_[\da-fA-F]+)*|0o[0-7]+(?:_[0-7]+)*|0[bB][01]+(?:_[01]+)*`;

const PLAIN_NUMBER = /(?:\d+(?:\.\d*)?|\.\d+)(?:[eE][+-]?\d+)?(?![\w.])/y;

/** This takes too much beyond ASCII, and `tokenize` checks the rest. */
const WORD = /[A-Za-z_\u00a1-\ufefe\uff00-\uffff][\w\u00a1-\uffff]*/y;

const COMMENT: Rule = ['comment', /\/\/[^\r\n]*|\/\*[\s\S]*?(?:\*\/|$)/y];

/** Where two rules match, the earlier wins. The most frequent come first. */
const GRAMMAR_RULES: Record<Grammar, readonly Rule[]> = {
  2: [
    [T.Identifier, WORD],
    [T.NumberLiteral, PLAIN_NUMBER],
    COMMENT,
    [T.Power, /\^/y],
    [T.Invalid, /\*\*/y],
    [T.Infix, /==|[+*/]/y],
  ],
  pytket: [
    // As in `extern [32] = f([32]);`. It means nothing here, since no such call can be run.
    [T.Pragma, /extern\b[\w \t[\],=]*\([\w \t[\],]*\)[ \t]*;/y],
    [T.Identifier, WORD],
    [T.NumberLiteral, PLAIN_NUMBER],
    COMMENT,
    [T.Infix, only(/\^/y, isAssigned)],
    [T.Power, /\^|\*\*/y],
    [T.Infix, /[=!<>]=|<<|>>|[+*/&|<>]/y],
    [T.Prefix, /~/y],
    [T.Equals, /=/y],
  ],
  3: [
    [T.Identifier, new RegExp(`(?!${PRAGMA})${WORD.source}`, 'y')],
    [
      T.NumberLiteral,
      new RegExp(String.raw`(?:${DECIMAL}(?:${UNIT})?|${OTHER_BASES})(?![\w.])`, 'y'),
    ],
    COMMENT,
    [T.PhysicalQubit, /\$\d+/y],
    [T.Assign, /(?:\*\*|<<|>>|[-+*/&|~^%])=/y],
    [T.Concatenate, /\+\+/y],
    [T.Power, /\*\*/y],
    [T.Infix, /[=!<>]=|<<|>>|&&|\|\||[+*/%&|^<>]/y],
    [T.Prefix, /[!~]/y],
    [T.Equals, /=/y],
    [T.Colon, /:/y],
    [T.Pragma, new RegExp(String.raw`#?${PRAGMA}[^\r\n]*`, 'y')],
    [T.Dim, /#dim/y],
    [T.Annotation, only(/@[\p{L}\p{Nl}_][^\r\n]*/uy, startsAnnotation)],
    [T.At, /@/y],
    [T.CalibrationBody, { lastIndex: 0, test: matchCalibrationBody }],
  ],
};

/** The last matches any character. */
const COMMON_RULES: readonly Rule[] = [
  [T.Arrow, /->/y],
  [T.Minus, /-/y],
  ['space', /[\t\r\f\v\u00a0\ufeff]+/y],
  [T.LeftBrace, /\{/y],
  [T.StringLiteral, /"[^"\r\n]*"|'[^'\r\n]*'/y],
  [T.Invalid, new RegExp(`${IMAGINARY}(?![\\w.])`, 'y')],
  [T.Invalid, /\.?\d[\w.]*|["'][^\r\n]*|[\s\S]/y],
];

function firstMatch(
  rules: readonly Rule[],
  text: string,
  start: number,
  before: readonly IToken[],
): Rule {
  for (let index = 0; ; index++) {
    const pattern = rules[index][1];
    pattern.lastIndex = start;
    if (pattern.test(text, before)) return rules[index];
  }
}

type Condition = (before: readonly IToken[], text: string, start: number) => boolean;

function only(expression: RegExp, condition: Condition): Pattern {
  return {
    lastIndex: 0,
    test(text, before) {
      const start = this.lastIndex;
      expression.lastIndex = start;
      if (!expression.test(text)) return false;
      this.lastIndex = expression.lastIndex;
      return condition(before, text, start);
    },
  };
}

/** To pytket, `^` is a power in an angle and an exclusive or in an assignment. */
function isAssigned(before: readonly IToken[]): boolean {
  const mark = before.findLast(({ image }) => image === '=' || image === ';' || image === '^');
  return mark?.tokenType === T.Equals || mark?.tokenType === T.Infix;
}

/** The `@` of `ctrl @x a, b;` belongs to the modifier, although a name follows at once. */
function startsAnnotation(before: readonly IToken[], text: string, start: number): boolean {
  const previous = before.at(-1);
  if (!previous || !/^(?:\)|inv|ctrl|negctrl)$/.test(previous.image)) return true;
  return /[\r\n]/.test(text.slice(T.endOf(previous), start));
}

/** The body of a `cal` or `defcal` is in another language, of which only the braces are known. */
function matchCalibrationBody(this: Pattern, text: string, before: readonly IToken[]): boolean {
  if (text[this.lastIndex] !== '{' || !opensCalibration(before)) return false;
  let depth = 0;
  do {
    const character = text[this.lastIndex++];
    if (character === '{') depth++;
    else if (character === '}') depth--;
  } while (depth > 0 && this.lastIndex < text.length);
  return true;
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
