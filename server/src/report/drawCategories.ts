// The labels of a categorical axis. They lie across the page, so that long ones stay readable.
import { columnsIn, element, FONT_SIZE, text, textWidth, wrapped } from './drawSvg';
import type { Position, SvgElement } from './drawSvg';

const LINE_HEIGHT = FONT_SIZE + 1;
const ROW_GAP = 10;
const MOST_LINES = 6;

export interface CategoryLabels {
  /** The lines of each label. */
  readonly labels: readonly (readonly string[])[];
  readonly width: number;
  readonly rowHeight: number;
}

/** Breaks the labels into lines that are at most `maxWidth` pixels long, beside marks of a height. */
export function layOutCategories(
  categories: readonly string[],
  maxWidth: number,
  markHeight: number,
): CategoryLabels {
  const columns = columnsIn(maxWidth);
  const labels = categories.map((category) => {
    const label = shorten(category, columns);
    return /\p{L}/u.test(label) ? wrapped(label, maxWidth) : wrapEvenly(label, columns);
  });
  const lines = Math.max(1, ...labels.map(({ length }) => length));
  return {
    labels,
    width: Math.max(0, ...labels.flat().map(textWidth)),
    rowHeight: Math.max(lines * LINE_HEIGHT, markHeight) + ROW_GAP,
  };
}

/** The lines one above another, with their middle at the position. */
export function drawCategory(lines: readonly string[], [x, y]: Position): SvgElement {
  const top = y - ((lines.length - 1) * LINE_HEIGHT) / 2;
  const texts = lines.map((line, index) => text(line, [x, top + index * LINE_HEIGHT]));
  return element('g', { class: 'category' }, ...texts);
}

function shorten(label: string, columns: number): string {
  const kept = Math.floor((columns * MOST_LINES - 1) / 2);
  return label.length > columns * MOST_LINES
    ? `${label.slice(0, kept)}…${label.slice(-kept)}`
    : label;
}

/** Lines of even length, so that the same digit of each bit string is in the same place. */
function wrapEvenly(label: string, columns: number): string[] {
  const count = Math.ceil(label.length / columns);
  const length = Math.ceil(label.length / count);
  return Array.from({ length: count }, (_, line) =>
    label.slice(line * length, (line + 1) * length),
  );
}
