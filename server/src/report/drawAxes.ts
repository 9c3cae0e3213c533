import { drawCategory, layOutCategories } from './drawCategories';
import { type Frame, pixelOf, type Range, type Scale, type Tick } from './drawScale';
import { element, FONT_SIZE, path, type Position, shortened, type SvgElement } from './drawSvg';
import { text, textWidth } from './drawSvg';
import { labelAxis } from './drawTicks';
import type { CategoryAxis, FigureAxis } from './figure';

/** The axes stand this far from the data, so that they never hide a point on a limit. */
const AXIS_OFFSET = 10;
const TICK_LENGTH = 4;
const TICK_SPACING = { x: 72, y: 42 };
/** The most of the width that the labels of categories may take. */
const CATEGORY_SHARE = 0.42;
const GRID = { class: 'grid', stroke: 'currentColor', 'stroke-opacity': 0.1 };

/** The room that a y axis needs, and how it is drawn once it has its place. */
export interface YLayout {
  readonly height: number;
  /** From the left edge to the data. */
  readonly margin: number;
  readonly scale: (top: number) => Scale;
  readonly draw: (frame: Frame, xTicks: readonly Tick[]) => SvgElement[];
}

export function layOutValues(axis: FigureAxis, range: Range, height: number): YLayout {
  const { title, ticks } = labelAxis(axis, range, Math.max(height / TICK_SPACING.y, 3));
  return {
    height,
    margin: marginFor(widestLabel(ticks)),
    scale: (top) => ({ ...range, start: top + height, end: top }),
    draw({ x, y }) {
      const at = (along: number, out: number): Position => [x.start - AXIS_OFFSET - out, along];
      const labels = ticks.map(({ value, label }) =>
        text(label, at(pixelOf(y, value), 8), { class: 'tick' }),
      );
      const levels = ticks.map(({ value }) => value);
      return [
        path(linesAcross(levels, { x, y }), GRID),
        drawYAxis(title, [drawSpine(ticks, y, at), ...labels], y),
      ];
    },
  };
}

/** Rows without bars have a line each, which leads the eye from the label to the point. */
export function layOutRows(axis: CategoryAxis, barsHeight: number, width: number): YLayout {
  const { labels, ...size } = layOutCategories(axis.categories, width * CATEGORY_SHARE, barsHeight);
  // Even one row leaves room for the axis's title.
  const height = Math.max(labels.length * size.rowHeight, Math.min(textWidth(axis.label), 120), 20);
  const rows = { min: -0.5, max: Math.max(labels.length, 1) - 0.5 };
  return {
    height: Math.ceil(height),
    margin: marginFor(size.width),
    scale: (top) => ({ ...rows, start: top, end: top + height }),
    draw({ x, y }, xTicks) {
      const upright = xTicks.map(({ value }) =>
        [y.start, y.end + AXIS_OFFSET].map((end): Position => [pixelOf(x, value), end]),
      );
      const across = barsHeight > 0 ? [] : linesAcross([...labels.keys()], { x, y });
      const marks = labels.map((lines, row) =>
        drawCategory(lines, [x.start - AXIS_OFFSET, pixelOf(y, row)]),
      );
      return [path([...upright, ...across], GRID), drawYAxis(axis.label, marks, y)];
    },
  };
}

export function labelXAxis(axis: FigureAxis, x: Scale): { title: string; ticks: Tick[] } {
  const length = x.end - x.start;
  // Steps are rounded, which can leave ticks 0.6 of the spacing apart; labels must fit then too.
  const labelWidth = widestLabel(labelAxis(axis, x, length / TICK_SPACING.x).ticks);
  return labelAxis(axis, x, length / Math.max(TICK_SPACING.x, 1.8 * labelWidth));
}

/** The line and its ticks alone, for a panel above the one that has the labels. */
export function drawXSpine(ticks: readonly Tick[], x: Scale, bottom: number): SvgElement {
  return drawSpine(ticks, x, (along, outward) => [along, bottom + AXIS_OFFSET + outward]);
}

/** `width` is that of the panel with its margins. */
export function drawXAxis(
  { title, ticks }: ReturnType<typeof labelXAxis>,
  x: Scale,
  bottom: number,
  width: number,
): SvgElement {
  // Wide labels on the left can leave the axis shorter than its title.
  const centred = (content: string, middle: number, below: number, more = {}) => {
    const at = Math.min(middle, width - textWidth(content) / 2);
    return text(content, [at, bottom + AXIS_OFFSET + below], more);
  };
  return element(
    'g',
    { class: 'axis x', 'text-anchor': 'middle' },
    drawXSpine(ticks, x, bottom),
    ...ticks.map(({ value, label }) => centred(label, pixelOf(x, value), 14, { class: 'tick' })),
    centred(shortened(title, width), (x.start + x.end) / 2, 34),
  );
}

function drawYAxis(title: string, marks: readonly SvgElement[], y: Scale): SvgElement {
  const room = Math.abs(y.end - y.start) + 4 * AXIS_OFFSET;
  const label = text(shortened(title, room), [-(y.start + y.end) / 2, 0.7 * FONT_SIZE], {
    transform: 'rotate(-90)',
    'text-anchor': 'middle',
  });
  return element('g', { class: 'axis y', 'text-anchor': 'end' }, ...marks, label);
}

/** The axis's line with its tick marks. */
function drawSpine(
  ticks: readonly Tick[],
  scale: Scale,
  at: (along: number, outward: number) => Position,
): SvgElement {
  const marks = ticks.map(({ value }) =>
    [0, TICK_LENGTH].map((outward) => at(pixelOf(scale, value), outward)),
  );
  const line = [at(scale.start, 0), at(scale.end, 0)];
  return path([line, ...marks], { class: 'spine', stroke: 'currentColor' });
}

function linesAcross(levels: readonly number[], { x, y }: Frame): Position[][] {
  return levels.map((level) =>
    [x.start - AXIS_OFFSET, x.end].map((end): Position => [end, pixelOf(y, level)]),
  );
}

function marginFor(labelWidth: number): number {
  return Math.round(2 * FONT_SIZE + labelWidth + 2 * TICK_LENGTH + AXIS_OFFSET);
}

function widestLabel(ticks: readonly Tick[]): number {
  return Math.max(0, ...ticks.map(({ label }) => textWidth(label)));
}
