// What goes between two tokens of one statement.
import type { IToken, TokenType } from 'chevrotain';
import * as T from '../syntax/tokens';

/** What a token does for the layout. */
export type Role =
  | 'opener'
  | 'closer'
  | 'separator'
  | 'colon'
  | 'prefix'
  | 'infix'
  /** A name or a literal. */
  | 'value'
  /** A keyword that a bracket after it does not belong to, as in `if (` and `in [`. */
  | 'connective'
  /** Reaches to the end of its line. */
  | 'wholeLine'
  | 'word';

/** `before` is the role of the token before it in the statement. */
export function roleOf({ tokenType }: IToken, before: Role | undefined): Role {
  if (tokenType === T.Minus) return before === 'value' || before === 'closer' ? 'infix' : 'prefix';
  return ROLES.get(tokenType) ?? 'word';
}

export interface Pair {
  readonly left: IToken;
  readonly leftRole: Role;
  readonly right: IToken;
  readonly rightRole: Role;
}

export function needsSpace({ left, leftRole, right, rightRole }: Pair): boolean {
  if (hugsLeft(rightRole) || leftRole === 'opener' || leftRole === 'colon') return false;
  // `--x` would look like a decrement.
  if (leftRole === 'prefix') return left.tokenType === T.Minus && right.tokenType === T.Minus;
  if (leftRole === 'separator' || leftRole === 'infix' || leftRole === 'connective') return true;
  if (rightRole === 'opener') return right.tokenType === T.LeftBrace;
  return rightRole !== 'colon';
}

export function hugsLeft(role: Role): boolean {
  return role === 'closer' || role === 'separator';
}

/** Whether the author's line break is kept here: in a list, beside an operator or in brackets. */
export function mayBreak({ left, leftRole, right, rightRole }: Pair): boolean {
  if (rightRole === 'separator') return false;
  if (leftRole === 'separator' || leftRole === 'opener' || leftRole === 'infix') return true;
  if (rightRole === 'infix') return right.tokenType !== T.At;
  return rightRole === 'closer' || left.tokenType === T.RightBrace;
}

/** Whether the two would be read differently on one line. */
export function mustBreak({ left, leftRole, right, rightRole }: Pair): boolean {
  if (leftRole === 'wholeLine' || rightRole === 'wholeLine') return true;
  // In `for int i in 1 s q;`, the name would become the number's unit.
  return left.tokenType === T.NumberLiteral && right.tokenType === T.Identifier;
}

const TOKENS_BY_ROLE: readonly (readonly [Role, readonly TokenType[]])[] = [
  ['opener', [T.LeftParen, T.LeftBracket, T.LeftBrace]],
  ['closer', [T.RightParen, T.RightBracket, T.RightBrace]],
  ['separator', [T.Comma, T.Semicolon]],
  ['colon', [T.Colon]],
  ['prefix', [T.Prefix]],
  ['infix', [T.Infix, T.Power, T.Concatenate, T.Assign, T.Equals, T.Arrow, T.At]],
  ['value', [T.Identifier, T.PhysicalQubit, T.NumberLiteral, T.StringLiteral, T.BooleanLiteral]],
  ['connective', [T.If, T.Else, T.While, T.Switch, T.Case, T.In, T.Return]],
  ['wholeLine', [T.Pragma, T.Annotation]],
];

const ROLES: ReadonlyMap<TokenType, Role> = new Map(
  TOKENS_BY_ROLE.flatMap(([role, types]) => types.map((type) => [type, role] as const)),
);
