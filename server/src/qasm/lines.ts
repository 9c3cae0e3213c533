const LINE_FEED = 10;
const CARRIAGE_RETURN = 13;

/** Turns UTF-16 offsets into lines and columns, both from 1. `\n`, `\r\n` and `\r` end a line. */
export class LineIndex {
  private readonly starts = [0];

  constructor(text: string) {
    for (let offset = 0; offset < text.length; offset++) {
      const code = text.charCodeAt(offset);
      const endsLine =
        code === LINE_FEED ||
        (code === CARRIAGE_RETURN && text.charCodeAt(offset + 1) !== LINE_FEED);
      if (endsLine) this.starts.push(offset + 1);
    }
  }

  position(offset: number): { line: number; column: number } {
    const line = this.line(offset);
    return { line, column: offset - this.starts[line - 1] + 1 };
  }

  line(offset: number): number {
    let low = 1;
    let high = this.starts.length;
    while (low < high) {
      const middle = (low + high) >>> 1;
      if (this.starts[middle] <= offset) low = middle + 1;
      else high = middle;
    }
    return low;
  }
}
