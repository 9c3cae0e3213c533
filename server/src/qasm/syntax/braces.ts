// One brace too few or too many shifts every block after it, and counting cannot tell which brace
// it is. Indentation can. Where it does, the tokens are mended before they are parsed.
import type { IToken, TokenType } from 'chevrotain';
import { insertAt, insertLine, remove, replaceWith } from '../fixes';
import { braceStep } from './lookahead';
import { FixableFault } from './slips';
import * as T from './tokens';

export interface Mended {
  readonly tokens: IToken[];
  readonly fault: FixableFault;
}

export function mendBraces(text: string, tokens: IToken[]): Mended | undefined {
  let surplus = 0;
  for (const token of tokens) surplus += braceStep(token);
  if (Math.abs(surplus) !== 1) return undefined;
  const layout = { text, tokens, lines: linesOf(text, tokens, continuations(tokens)) };
  const { lines } = layout;
  const open: number[] = [];
  for (const [index, token] of tokens.entries()) {
    const opener = open.at(-1);
    const { first, indentation } = lines[index];
    const depth = indentation - (opener === undefined ? -1 : lines[opener].indentation);
    const closes = token.tokenType === T.RightBrace;
    if (surplus < 0 && closes && tokens[first].tokenType === T.RightBrace && depth > 0) {
      return mendStray(layout, index);
    }
    // `} else` that loses its brace keeps the space.
    const inside = closes ? 0 : token.tokenType === T.Else ? 2 : 1;
    if (surplus > 0 && opener !== undefined && first === index && depth < inside) {
      const mended = mendUnclosed(layout, opener, index);
      if (mended) return mended;
    }
    if (closes) open.pop();
    else if (token.tokenType === T.LeftBrace) open.push(index);
  }
  return undefined;
}

/** For the braces that indentation does not explain. */
export function unmatchedBraces(tokens: readonly IToken[]): {
  unclosed: Set<IToken>;
  lastStray: number;
} {
  const open: IToken[] = [];
  let lastStray = -1;
  for (const token of tokens) {
    if (token.tokenType === T.LeftBrace) open.push(token);
    else if (token.tokenType === T.RightBrace && !open.pop()) lastStray = token.startOffset;
  }
  return { unclosed: new Set(open), lastStray };
}

interface Layout {
  readonly text: string;
  readonly tokens: IToken[];
  /** By token. */
  readonly lines: readonly Line[];
}

interface Line {
  /** The index of its first token. */
  readonly first: number;
  readonly indentation: number;
}

/** By token: whether it is inside parentheses, where a new line only continues the last. */
function continuations(tokens: readonly IToken[]): Uint8Array {
  const inside = new Uint8Array(tokens.length);
  const open: number[] = [];
  for (const [index, { tokenType }] of tokens.entries()) {
    if (tokenType === T.Semicolon) open.length = 0;
    else if (tokenType === T.LeftParen) open.push(index);
    else if (tokenType === T.RightParen) inside.fill(1, (open.pop() ?? index) + 1, index + 1);
  }
  return inside;
}

function linesOf(text: string, tokens: readonly IToken[], continues: Uint8Array): Line[] {
  let line: Line = { first: 0, indentation: 0 };
  return tokens.map((token, first) => {
    const gap = text.slice(first === 0 ? 0 : T.endOf(tokens[first - 1]), token.startOffset);
    const lineStart = Math.max(gap.lastIndexOf('\n'), gap.lastIndexOf('\r')) + 1;
    if (lineStart > 0 && !continues[first]) line = { first, indentation: gap.length - lineStart };
    return line;
  });
}

/** The block of `opener` has evidently ended before the token at `outside`. */
function mendUnclosed(layout: Layout, opener: number, outside: number): Mended | undefined {
  const { text, tokens, lines } = layout;
  const isAlone = lines[opener + 1] !== lines[opener];
  if (!isAlone && tokens[opener + 1].tokenType === T.LeftBrace) return without(layout, opener + 1);
  if (!isAlone || lines[opener + 1].indentation <= lines[opener].indentation) return undefined;
  if (IN_PLACE_OF_CLOSER.has(tokens[outside].tokenType))
    return replacing(layout, outside, T.RightBrace, '}');
  const last = T.spanOf(tokens[outside - 1]);
  const margin = tokens[lines[opener].first].startOffset;
  const fix = insertLine(
    `${text.slice(margin - lines[opener].indentation, margin).replace(/\S/g, ' ')}}`,
    text,
    last,
    'after',
  );
  const fault = new FixableFault(
    'syntax-error',
    "This '{' has no closing '}'.",
    T.spanOf(tokens[opener]),
    [fix],
  );
  return { tokens: tokens.toSpliced(outside, 0, T.tokenOf(T.RightBrace, last.end, '')), fault };
}

function mendStray(layout: Layout, closer: number): Mended | undefined {
  const { tokens, lines } = layout;
  const { first, indentation } = lines[closer];
  const head = lines.findLastIndex(
    (line, index) => index < first && line.indentation <= indentation,
  );
  if (head < 0 || closer !== first) return without(layout, closer);
  // Where a body is not indented, nothing tells where it starts.
  if (head === first - 1 && tokens[head].tokenType !== T.RightBrace) return undefined;
  const { tokenType } = tokens[head];
  if (tokenType === T.Semicolon || tokenType === T.RightBrace) return without(layout, closer);
  if (IN_PLACE_OF_OPENER.has(tokenType)) return replacing(layout, head, T.LeftBrace, '{');
  if (tokenType === T.LeftBrace) return undefined;
  const end = T.endOf(tokens[head]);
  const message = "Expected '{' here, to go with the '}' below.";
  const fault = new FixableFault('syntax-error', message, { start: end, end }, [
    insertAt(' {', end),
  ]);
  return { tokens: tokens.toSpliced(head + 1, 0, T.tokenOf(T.LeftBrace, end, '')), fault };
}

const IN_PLACE_OF_OPENER: ReadonlySet<TokenType> = new Set([
  T.Invalid,
  T.LeftBracket,
  T.LeftParen,
  T.Colon,
]);
const IN_PLACE_OF_CLOSER: ReadonlySet<TokenType> = new Set([
  T.Invalid,
  T.RightBracket,
  T.RightParen,
]);

function without({ tokens }: Layout, index: number): Mended {
  const span = T.spanOf(tokens[index]);
  const { image } = tokens[index];
  const message = `Expected a statement, but found a '${image}' that has no partner.`;
  const fault = new FixableFault('syntax-error', message, span, [remove(image, span)]);
  return { tokens: tokens.toSpliced(index, 1), fault };
}

function replacing({ tokens }: Layout, index: number, type: TokenType, brace: string): Mended {
  const span = T.spanOf(tokens[index]);
  const message = `Expected '${brace}', but found '${tokens[index].image.slice(0, 30)}'.`;
  const fault = new FixableFault('syntax-error', message, span, [replaceWith(brace, span)]);
  return { tokens: tokens.with(index, T.tokenOf(type, span.start, tokens[index].image)), fault };
}
