// The decisions that need more than one token. `peek(1)` is the next token.
import { EOF, type IToken, tokenMatcher, type TokenType } from 'chevrotain';
import * as T from './tokens';

export type Peek = (distance: number) => IToken;

/** At a name: tells `rz(x) q` and `x[1ns] q` from the expressions `f(x)` and `x[1]`. */
export function startsGateCall(peek: Peek): boolean {
  const distance = skipGateHead(peek);
  // A bracket that is never closed is far more often a gate's than a function's.
  if (distance === NEVER_CLOSED) return peek(2).tokenType === T.LeftParen;
  return isOperand(peek(distance));
}

/** At a name: the distance of the first operand, if a gate call starts here. */
export function firstOperand(peek: Peek): number | undefined {
  const distance = skipGateHead(peek);
  return distance !== NEVER_CLOSED && isOperand(peek(distance)) ? distance : undefined;
}

/** At a type: tells `int[8](x)` from `int[8] x`. */
export function startsCast(peek: Peek): boolean {
  const distance = skipGroup(peek, 2, T.LeftBracket);
  return distance !== NEVER_CLOSED && peek(distance).tokenType === T.LeftParen;
}

/** Whether the next tokens are much more likely a new statement than the rest of a broken one. */
export function startsStatement(peek: Peek): boolean {
  const { tokenType } = peek(1);
  if (tokenType !== T.Identifier) return STATEMENT_KEYWORDS.has(tokenType);
  if (takesArguments(peek)) return true;
  const distance = skipGroup(peek, 2, T.LeftBracket);
  return distance !== NEVER_CLOSED && tokenMatcher(peek(distance), T.Assign);
}

/** Whether the next token is followed by a `(` or a qubit. */
export function takesArguments(peek: Peek): boolean {
  return peek(2).tokenType === T.LeftParen || isOperand(peek(2));
}

function isOperand({ tokenType }: IToken): boolean {
  return tokenType === T.Identifier || tokenType === T.PhysicalQubit;
}

/** +1 for `(` and `[`, −1 for `)` and `]`. */
export function bracketStep({ tokenType }: IToken): number {
  if (tokenType === T.LeftParen || tokenType === T.LeftBracket) return 1;
  return tokenType === T.RightParen || tokenType === T.RightBracket ? -1 : 0;
}

/** +1 for `{`, −1 for `}`. */
export function braceStep({ tokenType }: IToken): number {
  if (tokenType === T.LeftBrace) return 1;
  return tokenType === T.RightBrace ? -1 : 0;
}

const STATEMENT_KEYWORDS: ReadonlySet<TokenType> = new Set([
  ...[T.Header, T.Include, T.Pragma, T.Annotation, T.DefcalGrammar, T.Cal, T.Defcal],
  ...[T.Register, T.Qubit, T.SizedType, T.PlainType, T.Complex, T.ArrayType, T.Const],
  ...[T.Direction, T.Let, T.Gate, T.Opaque, T.Def, T.Extern, T.Measure, T.Reset, T.Barrier],
  ...[T.Delay, T.Box, T.GlobalPhase, T.Inv, T.Pow, T.Control, T.If, T.For, T.While, T.Switch],
  ...[T.Jump, T.Return],
]);

const NEVER_CLOSED = 0;

/** Keeps a file of unclosed brackets from being read once for each of them. */
const HORIZON = 20_000;

function skipGateHead(peek: Peek): number {
  return skipGroup(peek, skipGroup(peek, 2, T.LeftParen), T.LeftBracket);
}

/** The distance of the token after the group that `opener` starts, if it does start one. */
function skipGroup(peek: Peek, from: number, opener: TokenType): number {
  if (from === NEVER_CLOSED || peek(from).tokenType !== opener) return from;
  let brackets = 0;
  let braces = 0;
  for (let distance = from; distance < HORIZON; distance++) {
    const token = peek(distance);
    if (token.tokenType === EOF || (token.tokenType === T.Semicolon && braces <= 0)) break;
    braces += braceStep(token);
    brackets += bracketStep(token);
    if (brackets === 0) return distance + 1;
  }
  return NEVER_CLOSED;
}
