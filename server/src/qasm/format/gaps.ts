import type { Edit } from '../diagnostic';
import type { Span } from '../syntax/tree';
import { alignComments, type LineComment } from './alignment';

export const LINE_BREAK = /\r\n|\r|\n/;

/**
 * Goes through a text from its start. For each token or comment, the caller sets the gap before
 * it, or does not, and then passes it.
 */
export class GapWriter {
  private readonly edits: Edit[] = [];
  private readonly lineComments: LineComment[] = [];
  private readonly usualBreak: string;
  /** The end of the last token or comment passed. */
  private offset: number;
  /** The gap that has been set, if any. */
  private gap: string | undefined;
  /** The place in the result. */
  private line = 0;
  private column = 0;

  constructor(
    private readonly text: string,
    private readonly indent: string,
  ) {
    this.usualBreak = LINE_BREAK.exec(text)?.[0] ?? '\n';
    this.offset = text.startsWith('\ufeff') ? 1 : 0;
  }

  /** The line breaks in the original gap that ends at `start`. Two make a blank line. */
  breaksBefore(start: number): number {
    let breaks = 0;
    for (let at = this.offset; at < start; at++) {
      const character = this.text[at];
      if (character === '\n' || (character === '\r' && this.text[at + 1] !== '\n')) breaks++;
    }
    return breaks;
  }

  setSpace(hasSpace: boolean): void {
    this.gap = hasSpace ? ' ' : '';
  }

  /** Without a depth, the line keeps its indentation. */
  setBreaks(start: number, breaks: number, depth?: number): void {
    const original = this.text.slice(this.offset, start);
    const lineBreak = LINE_BREAK.exec(original)?.[0] ?? this.usualBreak;
    const margin =
      depth === undefined ? original.slice(lastLineStart(original)) : this.indent.repeat(depth);
    this.gap = lineBreak.repeat(breaks) + margin;
  }

  pass(start: number, content: string): void {
    const { text, offset, gap } = this;
    if (gap !== undefined && !(gap.length === start - offset && text.startsWith(gap, offset))) {
      this.edits.push({ start: offset, end: start, text: gap });
    }
    this.advance(gap ?? text.slice(offset, start));
    this.advance(content);
    this.offset = start + content.length;
    this.gap = undefined;
  }

  /** Its gap is settled at the end, when its neighbours are known. */
  passLineComment({ start, end }: Span): void {
    const { text, offset, gap } = this;
    if (gap === undefined) return this.pass(start, text.slice(start, end));
    this.advance(gap);
    this.lineComments.push({
      gap: { start: offset, end: start, text: gap },
      isTrailing: gap === ' ',
      line: this.line,
      column: this.column,
      originalColumn: start - lastLineStart(text, start),
    });
    this.offset = end;
    this.gap = undefined;
  }

  /** The gaps that change, in order. */
  finish(): Edit[] {
    const aligned = alignComments(this.lineComments).filter(
      ({ start, end, text }) => this.text.slice(start, end) !== text,
    );
    return this.edits.concat(aligned).sort((a, b) => a.start - b.start);
  }

  private advance(written: string): void {
    const lineStart = lastLineStart(written);
    if (lineStart === 0) {
      this.column += written.length;
      return;
    }
    this.line += written.split(LINE_BREAK).length - 1;
    this.column = written.length - lineStart;
  }
}

/** Where the line that holds `end` starts. */
export function lastLineStart(text: string, end = text.length): number {
  let start = end;
  while (start > 0 && text[start - 1] !== '\n' && text[start - 1] !== '\r') start--;
  return start;
}
