// Large files are almost wholly lines like `rz(-pi/2) q[3];`. Reading those straight from the
// tokens halves the time to parse them. The result is the same as that of the grammar's rules.
import type { Peek } from './lookahead';
import { binary, identifier, NONE, numberLiteral } from './nodes';
import * as T from './tokens';
import type { Expression, GateCall } from './tree';

/**
 * The next statement and its length in tokens, if it is a gate call whose parameters are
 * products of numbers and names, and whose operands each have one number as their index.
 */
export function plainGateCall(peek: Peek): { call: GateCall; length: number } | undefined {
  if (peek(1).tokenType !== T.Identifier) return undefined;
  let next = 2;
  let params: readonly Expression[] = NONE;
  if (peek(next).tokenType === T.LeftParen) {
    do {
      const param = product(peek, next + 1);
      if (!param) return undefined;
      params = append(params, param);
      while (peek(next).startOffset < param.end) next++;
    } while (peek(next).tokenType === T.Comma && params.length < LONGEST_LIST);
    if (peek(next++).tokenType !== T.RightParen) return undefined;
  }
  let operands: readonly Expression[] = NONE;
  do {
    const operand = indexedName(peek, next);
    if (!operand) return undefined;
    operands = append(operands, operand);
    next += 5;
  } while (peek(next - 1).tokenType === T.Comma && operands.length < LONGEST_LIST);
  if (peek(next - 1).tokenType !== T.Semicolon) return undefined;
  const name = identifier(peek(1));
  const call: GateCall = {
    kind: 'gateCall',
    start: name.start,
    end: peek(next - 1).startOffset + 1,
    modifiers: NONE,
    name,
    params,
    duration: undefined,
    operands,
  };
  return { call, length: next - 1 };
}

const LONGEST_LIST = 8;

/** As in `-3*pi/4`. */
function product(peek: Peek, from: number): Expression | undefined {
  let result: Expression | undefined;
  for (let next = from; next < from + LONGEST_LIST; next += 2) {
    const operator = peek(next - 1).image;
    const sign = peek(next).tokenType === T.Minus ? peek(next++) : undefined;
    const token = peek(next);
    if (token.tokenType !== T.NumberLiteral && token.tokenType !== T.Identifier) return undefined;
    const operand = token.tokenType === T.Identifier ? identifier(token) : numberLiteral(token);
    const factor: Expression = sign
      ? { kind: 'unary', start: sign.startOffset, end: operand.end, operator: '-', operand }
      : operand;
    result = result ? binary(operator, result, factor) : factor;
    const { image } = peek(next + 1);
    if (image !== '*' && image !== '/') return result;
  }
  return undefined;
}

function indexedName(peek: Peek, from: number): Expression | undefined {
  const matches =
    peek(from).tokenType === T.Identifier &&
    peek(from + 1).tokenType === T.LeftBracket &&
    peek(from + 2).tokenType === T.NumberLiteral &&
    peek(from + 3).tokenType === T.RightBracket;
  if (!matches) return undefined;
  const target = identifier(peek(from));
  const items = [numberLiteral(peek(from + 2))];
  return { kind: 'index', start: target.start, end: peek(from + 3).startOffset + 1, target, items };
}

/** Unlike `push`, this leaves no spare room in the array. */
function append<Item>(items: readonly Item[], item: Item): readonly Item[] {
  if (items.length === 0) return [item];
  return items.length === 1 ? [items[0], item] : items.concat([item]);
}
