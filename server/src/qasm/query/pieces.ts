// A statement that is being typed seldom parses, so what precedes the cursor is read as tokens.
import { tokenize } from '../syntax/lexer';
import type { Node, Span } from '../syntax/tree';
import { type AnalysedText, lastStartingBy, latestChild } from './nodes';

/** A token. An opening bracket holds what follows it, up to its partner. */
export interface Piece extends Span {
  readonly text: string;
  readonly inner: readonly Piece[];
  /** A bracket that the cursor is inside. */
  readonly isOpen: boolean;
}

/** The statement at the offset, up to there. The head of an `if` or loop around it is left off. */
export function statementBefore(code: AnalysedText, offset: number): readonly Piece[] {
  const { text } = code.source;
  const base = statementStart(code, offset);
  const { tokens } = tokenize(text.slice(base, offset), code.analysis.version);
  let statement: Draft[] = [];
  let open: Draft[] = [];
  let lastEnd = base;
  const restart = (): void => void ([statement, open] = [[], []]);
  const level = (): Draft[] => open.at(-1)?.inner ?? statement;
  // A `;` is often still missing on the line above.
  const startsAfresh = (start: number): boolean =>
    /[\r\n]/u.test(text.slice(lastEnd, start)) && mayEndStatement(level().at(-1));

  for (const { image, startOffset } of tokens) {
    const start = base + startOffset;
    const isBody =
      open.length === 0 && isControlHead(statement) && !continuesValue(statement, image);
    if (isBody || (isWord(image) && startsAfresh(start))) restart();
    lastEnd = start + image.length;
    const piece = { text: image, start, end: lastEnd, inner: [], isOpen: OPENERS.has(image) };
    const partner = open.at(-1);
    if (partner && OPENERS.get(partner.text) === image) {
      Object.assign(partner, { end: lastEnd, isOpen: false });
      open.pop();
    } else if (BOUNDARIES.has(image) || (image === '{' && !opensSet(level().at(-1), partner))) {
      restart();
    } else {
      level().push(piece);
      if (piece.isOpen) open.push(piece);
    }
  }
  return open.length === 0 && (isControlHead(statement) || startsAfresh(offset)) ? [] : statement;
}

/** The brackets that the cursor is inside, outermost first, each with what precedes it. */
export function openBrackets(statement: readonly Piece[]): { bracket: Piece; before?: Piece }[] {
  const brackets = [];
  for (let level = statement; level.at(-1)?.isOpen; level = level[level.length - 1].inner) {
    brackets.push({ bracket: level[level.length - 1], before: level.at(-2) });
  }
  return brackets;
}

export function commasIn(pieces: readonly Piece[]): number {
  return pieces.filter(({ text }) => text === ',').length;
}

/** A name or a keyword. */
export function isWord(text: string): boolean {
  return /^[\p{L}\p{Nl}_]/u.test(text);
}

/** The word that the offset is in or just after. It is empty where there is none. */
export function wordAt(text: string, offset: number): Span {
  let [start, end] = [offset, offset];
  while (start > 0 && WORD_CHARACTER.test(text[start - 1])) start--;
  while (end < text.length && WORD_CHARACTER.test(text[end])) end++;
  return { start, end };
}

/** What the offset's line holds before it and after it. */
export function lineAround(text: string, offset: number): { before: string; after: string } {
  let [start, end] = [offset, offset];
  while (start > 0 && !'\r\n'.includes(text[start - 1])) start--;
  while (end < text.length && !'\r\n'.includes(text[end])) end++;
  return { before: text.slice(start, offset), after: text.slice(offset, end) };
}

interface Draft extends Piece {
  readonly inner: Draft[];
}

/** Half of a surrogate pair counts, since it may be half of a letter. */
const WORD_CHARACTER = /[\p{L}\p{Nl}\p{Cs}\w$]/u;

const OPENERS: ReadonlyMap<string, string> = new Map([
  ['(', ')'],
  ['[', ']'],
  ['{', '}'],
]);

const BOUNDARIES = new Set([';', '}', 'else']);

/** The start of the innermost statement that starts before the offset, or of the last block's. */
function statementStart({ analysis }: AnalysedText, offset: number): number {
  const { statements } = analysis.program;
  let node: Node | undefined = statements[lastStartingBy(statements, offset - 1)];
  let start = node?.start ?? offset;
  while (node) {
    const child = latestChild(node, offset - 1);
    const isNested = node.kind === 'block' || node.kind === 'annotated';
    if (child && isNested && (offset <= node.end || child.end === node.end)) start = child.start;
    node = child;
  }
  return start;
}

function mayEndStatement(last: Piece | undefined): boolean {
  return last !== undefined && !last.isOpen && /^(?:[\p{L}\p{N}_$["'{#]|@.)/u.test(last.text);
}

function isControlHead(pieces: readonly Piece[]): boolean {
  const keyword = pieces[0]?.text;
  if (keyword === 'for') return pieces.at(-2)?.text === 'in';
  return (keyword === 'if' || keyword === 'while') && pieces.length === 2;
}

/** As the index of `for int i in rows[0]` does. */
function continuesValue(pieces: readonly Piece[], next: string): boolean {
  return pieces[0].text === 'for' && next === '[';
}

function opensSet(before: Piece | undefined, bracket: Piece | undefined): boolean {
  if (before && before.text !== ',') return before.text === 'in' || before.text === '=';
  return bracket !== undefined && bracket.text !== '(';
}
