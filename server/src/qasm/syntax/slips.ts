// Advice and fixes for a statement that could not be parsed.
import type { IToken, TokenType } from 'chevrotain';
import { isGateName } from '../../circuit/gates';
import type { DiagnosticCode } from '../catalogue';
import type { Fix } from '../diagnostic';
import { didYouMean, insertAt, remove, replaceWith } from '../fixes';
import { Fault } from '../reporter';
import { closestName } from '../spelling';
import { bracketStep, type Peek } from './lookahead';
import { describeSurprise, needsVersion3 } from './messages';
import * as T from './tokens';
import type { Broken, Call, Span, Version } from './tree';

export class FixableFault extends Fault {
  constructor(
    code: DiagnosticCode,
    message: string,
    span: Span,
    readonly fixes: readonly Fix[],
  ) {
    super(code, message, span);
  }
}

/** Finding this token where `expected` should stand, after a token that ends at `end`. */
export class Surprise extends FixableFault {
  constructor(
    readonly expected: string,
    found: IToken,
    end: number,
    span: Span,
    version: Version,
  ) {
    super(
      'syntax-error',
      describeSurprise(expected, found, version),
      span,
      fixesFor(expected, found, end),
    );
  }
}

/** In OpenQASM 2, a statement of OpenQASM 3 reads as a gate call gone wrong. So does a misspelt keyword. */
export function explainFault(
  fault: Fault,
  first: IToken,
  version: Version,
  isWrittenOnce: (word: string) => boolean,
): Fault {
  const { code, message, span } = fault;
  const word = first.image;
  if (first.tokenType !== T.Identifier || code !== 'syntax-error') return fault;
  if (T.KEYWORDS.has(word)) {
    if (message.includes("'OPENQASM 3.0;'"))
      return new Fault(code, needsVersion3(`'${word}'`), T.spanOf(first));
    const hint = `If '${word}' is meant as OpenQASM 3, start the file with 'OPENQASM 3.0;'.`;
    return new Fault(code, `${message} ${hint}`, span);
  }
  const keywords = [...T.keywordsOf(version)].filter(([, type]) => !NEVER_FIRST.has(type));
  const meant = isGateName(word)
    ? undefined
    : closestName(
        word,
        keywords.map(([each]) => each),
      );
  // A name that comes up again is most likely one that the program declares.
  if (!meant || !isWrittenOnce(word)) return fault;
  const { advice, fixes } = didYouMean(meant, T.spanOf(first), '');
  return new FixableFault(
    code,
    `'${word}' starts no statement here. ${advice}`,
    T.spanOf(first),
    fixes,
  );
}

function fixesFor(expected: string, found: IToken, end: number): Fix[] {
  if (expected === "';'" && found.image === ':') return [replaceWith(';', T.spanOf(found))];
  if (found.tokenType === T.Invalid) {
    const retyped = found.image.replace(/\*\*|./gu, (each) => LOOKALIKES.get(each) ?? each);
    return retyped === found.image ? [] : [replaceWith(retyped, T.spanOf(found))];
  }
  if (expected === "',' or ';'") return [insertAt(',', end)];
  const mark = /^'([)\]{]|in|@)'$/.exec(expected)?.[1];
  if (!mark) return [];
  if (mark === 'in' && closestName(found.image, [mark]))
    return [replaceWith(mark, T.spanOf(found))];
  const isWrongCloser = ')]'.includes(mark) && ')]'.includes(found.image) && found.image !== '';
  if (isWrongCloser) return [replaceWith(mark, T.spanOf(found)), insertAt(mark, end)];
  return [insertAt(')]'.includes(mark) ? mark : ` ${mark}`, end)];
}

/** After `qubit q`, at the `[2]` that drafts of OpenQASM 3 put there. */
export function misplacedSize(first: IToken, peek: Peek): Fault | undefined {
  const [name, opener, size, closer] = [0, 1, 2, 3].map(peek);
  const isSized = first.tokenType === T.Qubit || first.image === 'bit';
  const hasSize = opener.tokenType === T.LeftBracket && closer.tokenType === T.RightBracket;
  if (!isSized || !hasSize || peek(-1) !== first || name.tokenType !== T.Identifier)
    return undefined;
  const span = { start: first.startOffset, end: T.endOf(closer) };
  const declaration = `${first.image}[${size.image}] ${name.image}`;
  const message = `In OpenQASM 3 the size follows the type, as in '${declaration}'.`;
  return new FixableFault('syntax-error', message, span, [replaceWith(declaration, span)]);
}

/** At a `=` inside the parentheses of a condition, or at the sign of `+1`. */
export function misusedOperator(first: IToken, peek: Peek): Fault | undefined {
  const found = peek(1);
  const span = T.spanOf(found);
  if (found.image === '=' && isInCondition(first, peek)) {
    const message = "A condition compares with '==', not '='.";
    return new FixableFault('syntax-error', message, span, [replaceWith('==', span)]);
  }
  const startsValue = [T.NumberLiteral, T.Identifier, T.LeftParen].includes(peek(2).tokenType);
  if (found.image !== '+' || !startsValue || !/^[-+*/^%([{,:=<>]+$/.test(peek(0).image))
    return undefined;
  const message = "OpenQASM has no '+' as a sign. Remove it.";
  return new FixableFault('syntax-error', message, span, [remove('+', span)]);
}

function isInCondition(first: IToken, peek: Peek): boolean {
  let depth = 0;
  let unclosed = 0;
  for (let back = 0; peek(back).startOffset > first.startOffset; back--) {
    depth += bracketStep(peek(back));
    const { tokenType } = peek(back - 1);
    if (tokenType === T.If || tokenType === T.While) return depth > unclosed;
    unclosed = Math.max(unclosed, depth);
  }
  return false;
}

/** Python's `range(…)` as the values of a loop. */
export function pythonRange(call: Call): Fault {
  const message =
    'OpenQASM has no range(). Write [first:last], which includes its end: range(3) is [0:2].';
  const bounds = call.args.map((each) =>
    each.kind === 'number' && each.isInteger ? each.value : NaN,
  );
  const [from, to] = bounds.length === 1 ? [0, ...bounds] : bounds;
  const isPlain = bounds.length <= 2 && from < to;
  const fixes = isPlain ? [replaceWith(`[${from}:${to - 1}]`, call)] : [];
  return new FixableFault('syntax-error', message, call, fixes);
}

/** `lacksName` says that a name was to be declared, but is not among the tokens. */
export function broken(tokens: readonly IToken[], lacksName: boolean): Broken {
  const names = tokens
    .filter(({ tokenType }) => tokenType === T.Identifier)
    .map(({ image }) => image);
  const mayInclude = tokens.some(
    ({ tokenType, image }) => tokenType === T.Include || /^["'].*\.\w/.test(image),
  );
  const [start, end] = [tokens[0].startOffset, T.endOf(tokens[tokens.length - 1])];
  return { kind: 'broken', start, end, names, mayInclude, lacksName };
}

export function hasLostName({ tokenType }: IToken, fault: Fault): boolean {
  const expected = fault instanceof Surprise ? fault.expected : undefined;
  if ((tokenType === T.Def || tokenType === T.Extern) && expected === T.LeftParen.LABEL)
    return true;
  return DECLARES.has(tokenType) && expected === T.Identifier.LABEL;
}

const DECLARES: ReadonlySet<TokenType> = new Set([
  ...[T.Register, T.Qubit, T.SizedType, T.PlainType, T.Complex, T.ArrayType, T.Const],
  ...[T.Direction, T.Let, T.Gate, T.Opaque, T.Def, T.Extern],
]);

export function countWords(tokens: readonly IToken[]): Map<string, number> {
  const counts = new Map<string, number>();
  for (const { tokenType, image } of tokens) {
    if (tokenType === T.Identifier) counts.set(image, (counts.get(image) ?? 0) + 1);
  }
  return counts;
}

/** What text copied from a paper has in place of ASCII, and the power of OpenQASM 3 in OpenQASM 2. */
const LOOKALIKES: ReadonlyMap<string, string> = new Map([
  ['**', '^'],
  ['−', '-'],
  ['–', '-'],
  ['×', '*'],
  ['→', '->'],
  ['；', ';'],
  ['，', ','],
]);

const NEVER_FIRST: ReadonlySet<TokenType> = new Set([T.In, T.Access, T.BooleanLiteral, T.Reserved]);
