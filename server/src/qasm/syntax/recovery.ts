// Chevrotain's own recovery invents tokens and can report one slip several times. This parser
// recovers by statement instead: it forgives a missing `;`, `{` or `}`, and otherwise skips.
import {
  EmbeddedActionsParser,
  EOF,
  isRecognitionException,
  type IParserErrorMessageProvider,
  type IToken,
  type ParserMethod,
  type TokenType,
} from 'chevrotain';
import { QASM_LIMITS } from '../limits';
import type { Fix } from '../diagnostic';
import { insertAt } from '../fixes';
import { Fault, Reporter } from '../reporter';
import { unmatchedBraces } from './braces';
import { LazyLookahead } from './lazyLookahead';
import { type Grammar, grammarOf } from './lexer';
import { braceStep, bracketStep, type Peek, startsStatement, takesArguments } from './lookahead';
import { describeSurprise } from './messages';
import { plainGateCall } from './shortcut';
import {
  broken,
  countWords,
  explainFault,
  FixableFault,
  hasLostName,
  misplacedSize,
  misusedOperator,
  Surprise,
} from './slips';
import * as T from './tokens';
import type { Span, Statement, Version } from './tree';
import { version2Fault } from './version2';

export type Rule<Result> = ParserMethod<[], Result>;

export interface ParserInput {
  readonly text: string;
  readonly tokens: IToken[];
  readonly version: Version;
  readonly reporter: Reporter;
}

export abstract class RecoveringParser extends EmbeddedActionsParser {
  protected abstract readonly statement: Rule<Statement>;
  protected readonly peek: Peek = (distance) => this.LA(distance);
  protected grammar: Grammar = 3;
  protected depth = 0;
  /** Above 0 inside an expression. */
  protected openFactors = 0;
  private version: Version = 3;
  private text = '';
  private wordCounts: Map<string, number> | undefined;
  private reporter = new Reporter();
  private braces = unmatchedBraces([]);
  private hasSkipped = false;
  private hasGivenUp = false;

  constructor(validateGrammar: boolean) {
    super(T.VOCABULARY, {
      maxLookahead: 1,
      lookaheadStrategy: new LazyLookahead({ maxLookahead: 1 }),
      skipValidations: !validateGrammar,
      errorMessageProvider: EXPECTATIONS,
    });
  }

  protected load({ text, tokens, version, reporter }: ParserInput): void {
    this.braces = unmatchedBraces(tokens);
    this.input = tokens;
    this.text = text;
    this.version = version;
    this.grammar = grammarOf(text, version);
    this.wordCounts = undefined;
    this.reporter = reporter;
    this.depth = 0;
    this.openFactors = 0;
    this.hasSkipped = false;
    this.hasGivenUp = false;
  }

  /** The statements of the block that `opener` starts, or of the file. */
  protected statements(opener?: IToken): Statement[] {
    const statements: Statement[] = [];
    if (this.RECORDING_PHASE) {
      this.MANY(() => this.SUBRULE(this.statement));
      return statements;
    }
    const isUnclosed = opener !== undefined && this.braces.unclosed.has(opener);
    const margin = isUnclosed ? this.marginOf(opener) : 0;
    for (let next = this.LA(1); next.tokenType !== EOF; next = this.LA(1)) {
      if (opener && next.tokenType === T.RightBrace) break;
      if (isUnclosed && this.leavesBlock(next, margin)) break;
      const isEmpty = next.tokenType === T.Semicolon && this.version === 2;
      if (isEmpty || this.isLeftOver(next)) this.SKIP_TOKEN();
      else statements.push(this.statementOrBroken(next));
    }
    return statements;
  }

  /** Takes the `;` and returns the statement's end. */
  protected terminator(): number {
    const isMissing = this.LA(1).tokenType !== T.Semicolon && this.isBetweenStatements();
    if (!isMissing) return T.endOf(this.CONSUME(T.Semicolon));
    const end = this.end();
    this.report(
      new FixableFault('missing-semicolon', "This statement needs a ';'.", { start: end, end }, [
        insertAt(';', end),
      ]),
    );
    return end;
  }

  /** Takes the `{`, or does without it if a later `}` has no partner. */
  protected blockOpener(): IToken {
    const next = this.LA(1);
    const isMissing = next.tokenType !== T.LeftBrace && this.braces.lastStray > next.startOffset;
    if (!isMissing || !startsStatement(this.peek)) return this.CONSUME(T.LeftBrace);
    this.report(this.surprise("'{'", next));
    return next;
  }

  protected blockCloser(opener: IToken, last: Statement | undefined): void {
    if (this.RECORDING_PHASE || this.LA(1).tokenType === T.RightBrace) this.CONSUME(T.RightBrace);
    // Text that could not be read may be the brace, mistyped.
    else if (last?.kind !== 'broken')
      this.report(new Fault('syntax-error', "This '{' has no closing '}'.", T.spanOf(opener)));
  }

  /** Call on entering a rule that can contain itself, and lower `depth` on leaving it. */
  protected descend(): void {
    if (this.RECORDING_PHASE || ++this.depth <= QASM_LIMITS.nesting) return;
    const message = `Brackets and blocks are nested more than ${QASM_LIMITS.nesting} deep here.`;
    throw new Fault('limit-exceeded', message, T.spanOf(this.LA(1)));
  }

  protected reject(message: string, span: Span): void {
    if (!this.RECORDING_PHASE) throw new Fault('syntax-error', message, span);
  }

  /** Warns of what the specification does not allow, but exporters write. */
  protected tolerate(message: string, span: Span, fixes: readonly Fix[] = []): void {
    if (!this.RECORDING_PHASE)
      this.report(new FixableFault('nonstandard-construct', message, span, fixes));
  }

  /** The end of the last token taken. */
  protected end(): number {
    return T.endOf(this.LA(0));
  }

  protected breaksLine(before: IToken, after: IToken): boolean {
    return /[\r\n]/.test(this.text.slice(T.endOf(before), after.startOffset));
  }

  /** What remains of a statement that was skipped. */
  private isLeftOver({ tokenType }: IToken): boolean {
    if (!this.hasSkipped) return false;
    return (
      tokenType === T.RightBrace ||
      (tokenType === T.Semicolon && this.LA(0).tokenType === T.RightBrace)
    );
  }

  private isBetweenStatements(): boolean {
    if (this.RECORDING_PHASE) return false;
    const next = this.LA(1);
    if (ENDS_STATEMENT.has(next.tokenType)) return this.LA(2).tokenType !== T.Semicolon;
    // Within a line, a keyword may as well be a badly chosen name, as in `h bit;`.
    const last = this.LA(0);
    const isApart =
      this.breaksLine(last, next) || (last.tokenType !== T.Identifier && takesArguments(this.peek));
    return isApart && startsStatement(this.peek);
  }

  private statementOrBroken(first: IToken): Statement {
    const { depth, openFactors } = this;
    const { errors } = this.reporter;
    let lacksName = false;
    try {
      const statement = this.shortcut() ?? this.SUBRULE(this.statement);
      const fault = this.version === 2 ? version2Fault(statement, this.grammar) : undefined;
      if (!fault) return statement;
      if (this.reporter.errors === errors) this.report(this.explain(fault, first));
    } catch (error) {
      const fault = this.explain(this.faultOf(error, first), first);
      lacksName = hasLostName(first, fault);
      this.depth = depth;
      this.openFactors = openFactors;
      this.report(fault);
      this.hasGivenUp ||=
        fault.code === 'limit-exceeded' || this.reporter.errors > QASM_LIMITS.diagnostics;
      this.skipStatement(first);
    }
    return broken(this.tokensSince(first), lacksName);
  }

  private shortcut(): Statement | undefined {
    const plain = plainGateCall(this.peek);
    for (let left = plain?.length ?? 0; left > 0; left--) this.SKIP_TOKEN();
    return plain?.call;
  }

  private faultOf(error: unknown, first: IToken): Fault {
    if (error instanceof Fault) return error;
    if (!(error instanceof Error && isRecognitionException(error))) throw error;
    const found = this.LA(1);
    if (found !== first) {
      const slip = misplacedSize(first, this.peek) ?? misusedOperator(first, this.peek);
      return slip ?? this.surprise(error.message, found);
    }
    const message = describeSurprise('a statement', found, this.version);
    return new Fault('syntax-error', message, T.spanOf(found));
  }

  /** What is missing at the end of a line is reported there, not on the next line. */
  private surprise(expected: string, found: IToken): Fault {
    const end = this.end();
    const isCutShort =
      found.tokenType === EOF || (this.breaksLine(this.LA(0), found) && startsStatement(this.peek));
    const span = isCutShort ? { start: end, end } : T.spanOf(found);
    return new Surprise(expected, found, end, span, this.version);
  }

  private explain(fault: Fault, first: IToken): Fault {
    return explainFault(fault, first, this.version, (word) => {
      this.wordCounts ??= countWords(this.input);
      return this.wordCounts.get(word) === 1;
    });
  }

  private report(fault: Fault): void {
    const fixes = fault instanceof FixableFault ? fault.fixes : undefined;
    if (!this.hasGivenUp) this.reporter.report(fault.code, fault.message, fault.span, fixes);
  }

  /** Skips to the statement's `;`, past its block, or to a line that starts another statement. */
  private skipStatement(first: IToken): void {
    const taken = this.tokensSince(first);
    const openBraces = taken.reduce((sum, token) => sum + braceStep(token), 0);
    let brackets = taken.reduce((sum, token) => sum + bracketStep(token), 0);
    let braces = openBraces;
    const surprise = this.LA(1);
    this.hasSkipped = true;
    for (let next = surprise; next.tokenType !== EOF; next = this.LA(1)) {
      if (!this.hasGivenUp && next !== first && braces <= Math.max(openBraces, 0)) {
        if (next.tokenType === T.RightBrace && braces <= 0) return;
        const mayRestart = (brackets <= 0 || next === surprise) && startsStatement(this.peek);
        if (mayRestart && this.breaksLine(this.LA(0), next) && !this.isParameter(first, next))
          return;
      }
      this.SKIP_TOKEN();
      brackets += bracketStep(next);
      braces += braceStep(next);
      const isLast =
        next.tokenType === T.Semicolon
          ? braces <= openBraces && (brackets <= 0 || this.endsLineOrStatement(next))
          : CLOSES_BODY.has(next.tokenType) && braces <= 0 && this.endsLineOrStatement(next);
      if (isLast && !this.hasGivenUp && this.LA(1).tokenType !== T.Else) return;
    }
  }

  /** A parameter on a line of its own looks like a declaration, but is indented. */
  private isParameter(first: IToken, next: IToken): boolean {
    const isSignature =
      STARTS_SIGNATURE.has(first.tokenType) || this.LA(0).tokenType === T.LeftParen;
    return isSignature && this.indentationOf(next) > this.indentationOf(first);
  }

  private endsLineOrStatement(last: IToken): boolean {
    return this.breaksLine(last, this.LA(1)) || startsStatement(this.peek);
  }

  private tokensSince(first: IToken): IToken[] {
    const tokens: IToken[] = [];
    for (let back = 0; this.LA(back).startOffset >= first.startOffset; back--) {
      tokens.push(this.LA(back));
    }
    return tokens.reverse();
  }

  /** The indentation at which an unclosed block has evidently ended, or −1 if none tells. */
  private marginOf(opener: IToken): number {
    const margin = this.indentationOf(opener);
    const first = this.LA(1);
    return this.breaksLine(opener, first) && this.indentationOf(first) <= margin ? -1 : margin;
  }

  private leavesBlock(next: IToken, margin: number): boolean {
    if (GLOBAL_ONLY.has(next.tokenType)) return true;
    return this.breaksLine(this.LA(0), next) && this.indentationOf(next) <= margin;
  }

  private indentationOf({ startOffset }: IToken): number {
    let start = startOffset;
    while (start > 0 && !'\r\n'.includes(this.text[start - 1])) start--;
    return this.text.slice(start, startOffset + 1).search(/\S/);
  }
}

const ENDS_STATEMENT: ReadonlySet<TokenType> = new Set([T.RightBrace, T.Else, EOF]);
const STARTS_SIGNATURE: ReadonlySet<TokenType> = new Set([T.Def, T.Extern]);
const CLOSES_BODY: ReadonlySet<TokenType> = new Set([T.RightBrace, T.CalibrationBody]);
const GLOBAL_ONLY: ReadonlySet<TokenType> = new Set([T.Gate, T.Opaque, T.Def, T.Register, T.Qubit]);

/** An exception's message names only what was expected. `describeSurprise` makes the sentence. */
const EXPECTATIONS: IParserErrorMessageProvider = {
  buildMismatchTokenMessage: ({ expected, actual }) =>
    expected === T.Semicolon && actual.tokenType === T.Identifier
      ? "',' or ';'"
      : (expected.LABEL ?? expected.name),
  buildNoViableAltMessage: ({ customUserDescription }) => customUserDescription ?? 'a statement',
  buildEarlyExitMessage: ({ customUserDescription }) => customUserDescription ?? 'more',
  buildNotAllInputParsedMessage: () => 'the end of the file',
};
