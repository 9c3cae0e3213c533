// Advice and fixes for a statement that could not be parsed.
import type { IToken, TokenType } from 'chevrotain';
import { isGateName } from '../../circuit/gates';
import type { DiagnosticCode } from '../catalogue';
import type { Fix } from '../diagnostic';
import { didYouMean, insertAt, replaceWith } from '../fixes';
import { Fault } from '../reporter';
import { closestName } from '../spelling';
import * as T from './tokens';
import type { Span, Version } from './tree';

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

/** For finding this token where `expected` should stand, after a token that ends at `end`. */
export function fixesFor(expected: string, found: IToken, end: number): Fix[] {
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
