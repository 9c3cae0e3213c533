// Cuts the tokens into phrases: simple statements, the heads of compound ones, `else`, and the
// braces of blocks. The tree says where each goes. Within a phrase the tokens alone decide.
import type { IToken } from 'chevrotain';
import { braceStep } from '../syntax/lookahead';
import { endOf } from '../syntax/tokens';
import type { If, Span, Statement } from '../syntax/tree';

/** It reaches to the first token of the next phrase. */
export interface Phrase {
  /** The index of its first token. */
  readonly first: number;
  readonly placement: Placement;
  /** Its level of indentation, if it starts a line. */
  readonly depth: number;
}

export type Placement =
  /** Starts a line. */
  | 'line'
  /** A simple statement that `if`, `else` or a loop governs: on the same line or the next. */
  | 'body'
  /** Stays on the line before: the `{` of a body, `else` after `}`, and `if` after `else`. */
  | 'attached'
  /** The `}` of a block. */
  | 'closer'
  /** Has a syntax error, and is left as it is. */
  | 'faulty';

/** `errors` are in the order of the text. */
export function phrasesOf(
  statements: readonly Statement[],
  tokens: readonly IToken[],
  errors: readonly Span[],
): Phrase[] {
  // Any tokens before the first statement are empty statements.
  const cutter: Cutter = { tokens, phrases: [] };
  if (tokens.length > 0) add(cutter, 0, 'line', 0);
  let openBraces = 0;
  statements.forEach((statement, index) => {
    const first = tokenAt(tokens, statement.start);
    const end = tokenAt(tokens, statements[index + 1]?.start ?? Infinity);
    let isBalanced = openBraces === 0;
    for (let at = first; at < end; at++) {
      openBraces += braceStep(tokens[at]);
      isBalanced &&= openBraces >= 0;
      openBraces = Math.max(openBraces, 0);
    }
    // Where braces do not pair up, the depth of a statement would be a guess.
    if (isBalanced && openBraces === 0) addStatement(cutter, statement, 'line', 0);
    else add(cutter, first, 'faulty', 0);
  });
  markFaulty(cutter, errors);
  return cutter.phrases;
}

/** The index of the first token that starts at the offset or later. */
export function tokenAt(tokens: readonly IToken[], offset: number): number {
  let low = 0;
  let high = tokens.length;
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (tokens[middle].startOffset < offset) low = middle + 1;
    else high = middle;
  }
  return low;
}

interface Cutter {
  readonly tokens: readonly IToken[];
  readonly phrases: Phrase[];
}

function addStatement(cutter: Cutter, node: Statement, placement: Placement, depth: number): void {
  const { tokens } = cutter;
  add(cutter, tokenAt(tokens, node.start), node.kind === 'broken' ? 'faulty' : placement, depth);
  switch (node.kind) {
    case 'block':
      for (const statement of node.statements) addStatement(cutter, statement, 'line', depth + 1);
      return add(cutter, tokenAt(tokens, node.end) - 1, 'closer', depth);
    case 'annotated':
      for (const { start } of node.annotations.slice(1)) {
        add(cutter, tokenAt(tokens, start), 'line', depth);
      }
      return addStatement(cutter, node.statement, 'line', depth);
    case 'if':
      return addBranches(cutter, node, depth);
    case 'switch': {
      const closer = tokenAt(tokens, node.end) - 1;
      const inside = node.cases.length > 0 ? tokenAt(tokens, node.cases[0].start) : closer;
      add(cutter, inside - 1, 'attached', depth);
      for (const { start, body } of node.cases) {
        add(cutter, tokenAt(tokens, start), 'line', depth + 1);
        addBody(cutter, body, depth + 1);
      }
      return add(cutter, closer, 'closer', depth);
    }
    case 'gate':
    case 'def':
    case 'box':
    case 'for':
    case 'while':
      if (node.body) addBody(cutter, node.body, depth);
  }
}

function addBranches(cutter: Cutter, { whenTrue, whenFalse }: If, depth: number): void {
  addBody(cutter, whenTrue, depth);
  if (!whenFalse) return;
  const keyword = tokenAt(cutter.tokens, whenFalse.start) - 1;
  add(cutter, keyword, whenTrue.kind === 'block' ? 'attached' : 'line', depth);
  if (whenFalse.kind === 'if') addStatement(cutter, whenFalse, 'attached', depth);
  else addBody(cutter, whenFalse, depth);
}

function addBody(cutter: Cutter, body: Statement, depth: number): void {
  if (body.kind === 'block') addStatement(cutter, body, 'attached', depth);
  else addStatement(cutter, body, NEEDS_OWN_LINE.has(body.kind) ? 'line' : 'body', depth + 1);
}

/** On the line of the statement that governs them, their own `else` or `}` would seem to be its. */
const NEEDS_OWN_LINE: ReadonlySet<Statement['kind']> = new Set([
  'if',
  'for',
  'while',
  'switch',
  'box',
  'gate',
  'def',
  'annotated',
  'pragma',
]);

/** Of two phrases that claim the same token, as in a block that lacks a brace, the later wins. */
function add({ phrases }: Cutter, first: number, placement: Placement, depth: number): void {
  while ((phrases.at(-1)?.first ?? -1) >= first) phrases.pop();
  phrases.push({ first, placement, depth });
}

/** An error without width, such as a missing `;`, belongs to the token before it. */
function markFaulty({ tokens, phrases }: Cutter, errors: readonly Span[]): void {
  let index = 0;
  for (const { start, end } of errors) {
    const token = tokenAt(tokens, start === end ? start : start + 1) - 1;
    const isInComment = token < 0 || (start < end && endOf(tokens[token]) <= start);
    if (isInComment) continue;
    while (index + 1 < phrases.length && phrases[index + 1].first <= token) index++;
    phrases[index] = { ...phrases[index], placement: 'faulty' };
  }
}
