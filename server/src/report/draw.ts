// Turns a Figure into SVG. It has no styles, so a strict content security policy can show it:
// every mark is in `currentColor`, and a style sheet may set a colour for each role's class.
import { drawCategory, layOutCategories } from './drawCategories';
import { drawLegend } from './drawLegend';
import { pixelOf, rangeOf, ticksOf, type Scale, type Tick } from './drawScale';
import { barsHeight, drawSeries, valuesOf, type Frame } from './drawSeries';
import { element, FONT_SIZE, path, text, textWidth } from './drawSvg';
import type { Position, SvgElement } from './drawSvg';
import type { CategoryAxis, Figure, FigureAxis, FigurePanel } from './figure';

const MIN_WIDTH = 240;
const ASPECT = 0.52;
const PLOT_HEIGHT = { min: 190, max: 340 };
const TICK_SPACING = { x: 72, y: 42 };
const TICK_LENGTH = 4;
/** The axes stand this far from the data, so that they never hide a point on a limit. */
const AXIS_OFFSET = 10;
/** The most of the width that the labels of categories may take. */
const CATEGORY_SHARE = 0.42;
const LEGEND_GAP = 12;
const RIGHT_MARGIN = 16;
const BOTTOM_MARGIN = 54;

/** The figure's panels one above another, laid out for a width in pixels. */
export function drawFigure(figure: Figure, availableWidth: number): SvgElement {
  const width = Math.max(Math.floor(availableWidth), MIN_WIDTH);
  const panels: SvgElement[] = [];
  let height = 0;
  for (const panel of figure.panels) {
    const drawn = drawPanel(panel, width);
    panels.push(element('g', { transform: `translate(0 ${height})` }, ...drawn.parts));
    height += drawn.height;
  }
  const attributes = {
    width,
    height,
    viewBox: `0 0 ${width} ${height}`,
    role: 'img',
    'aria-label': `${figure.title}. ${figure.description}`,
    'font-size': FONT_SIZE,
    fill: 'currentColor',
  };
  return element('svg', attributes, ...panels);
}

function drawPanel(panel: FigurePanel, width: number): { parts: SvgElement[]; height: number } {
  const values = panel.series.map(valuesOf);
  const xValues = values.flatMap(({ x }) => x);
  const yValues = values.flatMap(({ y }) => y);
  const xRange = rangeOf(panel.x, xValues, 0.02);
  const yAxis =
    'categories' in panel.y
      ? layOutRows(panel.y, barsHeight(panel.series), width)
      : layOutValues(panel.y, yValues, width);

  const left = Math.round(2 * FONT_SIZE + yAxis.labelWidth + 2 * TICK_LENGTH + AXIS_OFFSET);
  const right = width - RIGHT_MARGIN;
  // Steps are rounded, which can leave ticks 0.6 of the spacing apart; labels must fit then too.
  const xLabelWidth = widestLabel(ticksOf(xRange, (right - left) / TICK_SPACING.x));
  const xTicks = ticksOf(xRange, (right - left) / Math.max(TICK_SPACING.x, 1.8 * xLabelWidth));

  const { legend, height: legendHeight } = drawLegend(panel.series, left - AXIS_OFFSET, width);
  const top = legendHeight + LEGEND_GAP;
  const bottom = top + yAxis.height;
  const x: Scale = { ...xRange, start: left, end: right };
  const frame: Frame = { x, y: yAxis.scale(top, bottom) };
  const data = panel.series.map((series) => drawSeries(series, frame, panel.series));
  return {
    parts: [
      drawGrid(yAxis.gridLines(frame, xTicks)),
      drawXAxis(panel.x, xTicks, x, bottom),
      drawYAxis(panel.y, yAxis.marks(frame), (top + bottom) / 2),
      element('g', { class: 'data' }, ...data),
      legend,
    ],
    height: bottom + BOTTOM_MARGIN,
  };
}

/** The room that a y axis needs, and how it is drawn once it has its place. */
interface YLayout {
  readonly height: number;
  readonly labelWidth: number;
  readonly scale: (top: number, bottom: number) => Scale;
  readonly marks: (frame: Frame) => SvgElement[];
  readonly gridLines: (frame: Frame, xTicks: readonly Tick[]) => Position[][];
}

function layOutValues(axis: FigureAxis, values: readonly number[], width: number): YLayout {
  const range = rangeOf(axis, values, 0.05);
  const height = Math.min(Math.max(Math.round(width * ASPECT), PLOT_HEIGHT.min), PLOT_HEIGHT.max);
  const ticks = ticksOf(range, height / TICK_SPACING.y);
  return {
    height,
    labelWidth: widestLabel(ticks),
    scale: (top, bottom) => ({ ...range, start: bottom, end: top }),
    marks({ x, y }) {
      const at = (along: number, outward: number): Position => [
        x.start - AXIS_OFFSET - outward,
        along,
      ];
      return [
        drawSpine(ticks, y, at),
        ...ticks.map(({ value, label }) =>
          text(label, at(pixelOf(y, value), 8), { class: 'tick' }),
        ),
      ];
    },
    gridLines: ({ x, y }) =>
      ticks.map(({ value }) =>
        [x.start - AXIS_OFFSET, x.end].map((end): Position => [end, pixelOf(y, value)]),
      ),
  };
}

function layOutRows(axis: CategoryAxis, markHeight: number, width: number): YLayout {
  const { labels, ...size } = layOutCategories(axis.categories, width * CATEGORY_SHARE, markHeight);
  return {
    // Even one row leaves room for the axis's title.
    height: Math.max(labels.length * size.rowHeight, Math.ceil(textWidth(axis.label))),
    labelWidth: size.width,
    scale: (start, end) => ({ min: -0.5, max: Math.max(labels.length, 1) - 0.5, start, end }),
    marks: ({ x, y }) =>
      labels.map((lines, row) => drawCategory(lines, [x.start - AXIS_OFFSET, pixelOf(y, row)])),
    gridLines: ({ x, y }, xTicks) =>
      xTicks.map(({ value }) =>
        [y.start, y.end + AXIS_OFFSET].map((end): Position => [pixelOf(x, value), end]),
      ),
  };
}

function drawGrid(lines: readonly Position[][]): SvgElement {
  return path(lines, { class: 'grid', stroke: 'currentColor', 'stroke-opacity': 0.1 });
}

function drawXAxis(axis: FigureAxis, ticks: readonly Tick[], x: Scale, bottom: number): SvgElement {
  const at = (along: number, outward: number): Position => [along, bottom + AXIS_OFFSET + outward];
  // Wide labels on the left can leave the axis shorter than its title.
  const middle = Math.min(
    (x.start + x.end) / 2,
    x.end + RIGHT_MARGIN - textWidth(titleOf(axis)) / 2,
  );
  return element(
    'g',
    { class: 'axis x', 'text-anchor': 'middle' },
    drawSpine(ticks, x, at),
    ...ticks.map(({ value, label }) => text(label, at(pixelOf(x, value), 14), { class: 'tick' })),
    text(titleOf(axis), at(middle, 34)),
  );
}

function drawYAxis(axis: FigureAxis, marks: readonly SvgElement[], middle: number): SvgElement {
  return element(
    'g',
    { class: 'axis y', 'text-anchor': 'end' },
    ...marks,
    text(titleOf(axis), [-middle, 0.7 * FONT_SIZE], {
      transform: 'rotate(-90)',
      'text-anchor': 'middle',
    }),
  );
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

function titleOf({ label, unit }: FigureAxis): string {
  return unit ? `${label} (${unit})` : label;
}

function widestLabel(ticks: readonly Tick[]): number {
  return Math.max(0, ...ticks.map(({ label }) => textWidth(label)));
}
