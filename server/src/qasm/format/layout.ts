// Places each token and comment: on the line so far, or on a line of its own at some depth.
import type { IToken } from 'chevrotain';
import type { Edit } from '../diagnostic';
import { LeftBrace } from '../syntax/tokens';
import type { Comment } from '../syntax/tree';
import { GapWriter, LINE_BREAK } from './gaps';
import type { Phrase } from './phrases';
import { hugsLeft, mayBreak, mustBreak, needsSpace, type Pair, type Role, roleOf } from './spacing';

export interface LayoutInput {
  readonly text: string;
  readonly tokens: readonly IToken[];
  readonly comments: readonly Comment[];
  readonly phrases: readonly Phrase[];
}

/** The gaps that change, in order. */
export function layOut(input: LayoutInput, indent: string): Edit[] {
  const { text, tokens, phrases } = input;
  const layout = new Layout(input, new GapWriter(text, indent));
  phrases.forEach((phrase, index) => {
    layout.placePhrase(phrase, phrases[index + 1]?.first ?? tokens.length);
  });
  return layout.finish();
}

/** What was passed last. */
type Last =
  | 'nothing'
  | 'token'
  /** The `{` of a block, after which no blank line is kept. */
  | 'blockOpener'
  /** A faulty statement, or a comment on its line. */
  | 'fault'
  /** A one-line comment that starts its line, or follows one that does. */
  | 'leadingComment'
  | 'comment';

class Layout {
  private last: Last = 'nothing';
  private lastRole: Role = 'word';
  private nextComment = 0;
  /** The depth of the current line. */
  private depth = 0;
  /** The depth of the line on which the phrase starts, then of those of its open brackets. */
  private margins: number[] = [];

  constructor(
    private readonly input: LayoutInput,
    private readonly writer: GapWriter,
  ) {}

  /** `end` is the index of the token after it. */
  placePhrase(phrase: Phrase, end: number): void {
    const { tokens } = this.input;
    const { first, placement, depth } = phrase;
    if (placement === 'faulty') return this.keep(phrase, tokens[end - 1]);
    this.placeFirst(phrase);
    if (placement !== 'body') this.depth = depth;
    this.margins = [this.depth];
    this.pass(tokens[first], roleOf(tokens[first], undefined));
    if (tokens[first].tokenType === LeftBrace) this.last = 'blockOpener';
    for (let index = first + 1; index < end; index++) this.placeInner(index);
  }

  finish(): Edit[] {
    const { text, comments } = this.input;
    this.placeComments(text.length, 0);
    if (this.last === 'nothing') this.writer.setSpace(false);
    else if (!this.isOnFaultyLine(text.length) && !isUnclosed(comments.at(-1))) {
      this.writer.setBreaks(text.length, 1, 0);
    }
    this.writer.pass(text.length, '');
    return this.writer.finish();
  }

  /** Leaves the phrase as it is, and its indentation too. */
  private keep({ first, depth }: Phrase, { startOffset, image }: IToken): void {
    const { text, tokens, comments } = this.input;
    const start = tokens[first].startOffset;
    this.placeComments(start, depth);
    this.writer.pass(start, text.slice(start, startOffset + image.length));
    while (comments[this.nextComment]?.start < startOffset) this.nextComment++;
    this.last = 'fault';
  }

  private placeFirst({ first, placement, depth }: Phrase): void {
    const { tokens } = this.input;
    const start = tokens[first].startOffset;
    const isEmptyBlock = placement === 'closer' && this.last === 'blockOpener';
    const commentBreaks = this.placeComments(start, placement === 'closer' ? depth + 1 : depth);
    if (this.isOnFaultyLine(start)) return;
    const breaks = this.writer.breaksBefore(start);
    let startsLine: boolean;
    switch (placement) {
      case 'attached':
        startsLine = breaks > 0 && this.keepsAnyBreak();
        break;
      case 'body':
        startsLine = breaks > 0 || (this.last === 'token' && mustBreak(this.pairAt(first)));
        break;
      case 'closer':
        startsLine = !isEmptyBlock || commentBreaks > 0 || (breaks > 0 && this.keepsAnyBreak());
        break;
      default:
        startsLine = breaks > 0 || this.last !== 'leadingComment';
    }
    if (startsLine) this.startLine(start, placement === 'line' ? breaks : 1, depth);
    else this.writer.setSpace(true);
  }

  private placeInner(index: number): void {
    const pair = this.pairAt(index);
    const { right, rightRole } = pair;
    const start = right.startOffset;
    const margin = this.margins[this.margins.length - 1];
    this.placeComments(start, margin + 1);
    const breaks = this.writer.breaksBefore(start);
    const followsComment = this.keepsAnyBreak();
    const startsLine = followsComment
      ? breaks > 0
      : mustBreak(pair) || (breaks > 0 && mayBreak(pair));
    if (!startsLine) this.writer.setSpace(followsComment ? !hugsLeft(rightRole) : needsSpace(pair));
    else if (rightRole === 'closer') this.startLine(start, 1, margin);
    else this.startLine(start, breaks, margin + 1);
    this.pass(right, rightRole);
  }

  /** Places the comments before `end`, and returns how many of them start a line. */
  private placeComments(end: number, depth: number): number {
    const { comments } = this.input;
    let lines = 0;
    for (; this.nextComment < comments.length; this.nextComment++) {
      const comment = comments[this.nextComment];
      if (comment.start >= end) break;
      if (this.placeComment(comment, depth)) lines++;
    }
    return lines;
  }

  /** A comment starts a line exactly if it did so before. */
  private placeComment(comment: Comment, depth: number): boolean {
    const { start, text } = comment;
    if (this.isOnFaultyLine(start)) {
      this.writer.pass(start, text);
      return false;
    }
    const breaks = this.writer.breaksBefore(start);
    const startsLine = breaks > 0 || this.last === 'nothing';
    const isLineComment = text.startsWith('//');
    // The further lines of a comment are never moved, so the first one must not be either.
    const hasLines = LINE_BREAK.test(text);
    const followsBracket = this.last === 'token' && this.lastRole === 'opener';
    if (startsLine) this.startLine(start, breaks, depth, hasLines);
    else this.writer.setSpace(isLineComment || !followsBracket);
    if (isLineComment) this.writer.passLineComment(comment);
    else this.writer.pass(start, text);
    const isLeading = !hasLines && (startsLine || this.last === 'leadingComment');
    this.last = isLeading ? 'leadingComment' : 'comment';
    return startsLine;
  }

  /** `breaks` is the number that the author wrote. */
  private startLine(start: number, breaks: number, depth: number, keepsMargin = false): void {
    const hasBlankLine = breaks > 1 && this.last !== 'blockOpener';
    const wanted = this.last === 'nothing' ? 0 : hasBlankLine ? 2 : 1;
    this.writer.setBreaks(start, wanted, keepsMargin ? undefined : depth);
    this.depth = depth;
  }

  private pass(token: IToken, role: Role): void {
    this.writer.pass(token.startOffset, token.image);
    if (role === 'opener') this.margins.push(this.depth);
    else if (role === 'closer' && this.margins.length > 1) this.margins.pop();
    this.last = 'token';
    this.lastRole = role;
  }

  private pairAt(index: number): Pair {
    const { tokens } = this.input;
    const leftRole = this.lastRole;
    const right = tokens[index];
    return { left: tokens[index - 1], leftRole, right, rightRole: roleOf(right, leftRole) };
  }

  /** A line break after a comment or a faulty statement always stays. */
  private keepsAnyBreak(): boolean {
    return this.last !== 'token' && this.last !== 'blockOpener';
  }

  private isOnFaultyLine(start: number): boolean {
    return this.last === 'fault' && this.writer.breaksBefore(start) === 0;
  }
}

/** Such a comment would swallow a line break added to the end of the file. */
function isUnclosed(comment: Comment | undefined): boolean {
  const text = comment?.text ?? '';
  return text.startsWith('/*') && !text.slice(2).endsWith('*/');
}
