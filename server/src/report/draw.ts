// Turns a Figure into SVG. It has no styles, so a strict content security policy can show it:
// every mark is in `currentColor`, and a style sheet may set a colour for each role's class.
import { drawLegend } from './drawLegend';
import { pixelOf, rangeOf, ticksOf, type Scale, type Tick } from './drawScale';
import { drawSeries, valuesOf, type Frame } from './drawSeries';
import { element, FONT_SIZE, path, text, textWidth } from './drawSvg';
import type { Position, SvgElement } from './drawSvg';
import type { Figure, FigureAxis, FigurePanel } from './figure';

const MIN_WIDTH = 240;
const ASPECT = 0.52;
const PLOT_HEIGHT = { min: 190, max: 340 };
const TICK_SPACING = { x: 72, y: 42 };
const TICK_LENGTH = 4;
/** The axes stand this far from the data, so that they never hide a point on a limit. */
const AXIS_OFFSET = 10;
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
  const yRange = rangeOf(panel.y, yValues, 0.05);

  const plotHeight = Math.min(
    Math.max(Math.round(width * ASPECT), PLOT_HEIGHT.min),
    PLOT_HEIGHT.max,
  );
  const yTicks = ticksOf(yRange, plotHeight / TICK_SPACING.y);
  const left = Math.round(2 * FONT_SIZE + widestLabel(yTicks) + 2 * TICK_LENGTH + AXIS_OFFSET);
  const right = width - RIGHT_MARGIN;
  // Steps are rounded, which can leave ticks 0.6 of the spacing apart; labels must fit then too.
  const xLabelWidth = widestLabel(ticksOf(xRange, (right - left) / TICK_SPACING.x));
  const xTicks = ticksOf(xRange, (right - left) / Math.max(TICK_SPACING.x, 1.8 * xLabelWidth));

  const { legend, height: legendHeight } = drawLegend(panel.series, left - AXIS_OFFSET, width);
  const top = legendHeight + LEGEND_GAP;
  const frame: Frame = {
    x: { ...xRange, start: left, end: right },
    y: { ...yRange, start: top + plotHeight, end: top },
  };
  return {
    parts: [
      drawGrid(yTicks, frame),
      drawXAxis(panel.x, xTicks, frame),
      drawYAxis(panel.y, yTicks, frame),
      element('g', { class: 'data' }, ...panel.series.map((series) => drawSeries(series, frame))),
      legend,
    ],
    height: frame.y.start + BOTTOM_MARGIN,
  };
}

function drawGrid(ticks: readonly Tick[], { x, y }: Frame): SvgElement {
  const lines = ticks.map(({ value }) =>
    [x.start - AXIS_OFFSET, x.end].map((end): Position => [end, pixelOf(y, value)]),
  );
  return path(lines, { class: 'grid', stroke: 'currentColor', 'stroke-opacity': 0.1 });
}

function drawXAxis(axis: FigureAxis, ticks: readonly Tick[], { x, y }: Frame): SvgElement {
  const at = (along: number, outward: number): Position => [along, y.start + AXIS_OFFSET + outward];
  return element(
    'g',
    { class: 'axis x', 'text-anchor': 'middle' },
    drawSpine(ticks, x, at),
    ...ticks.map(({ value, label }) => text(label, at(pixelOf(x, value), 14), { class: 'tick' })),
    text(titleOf(axis), at((x.start + x.end) / 2, 34)),
  );
}

function drawYAxis(axis: FigureAxis, ticks: readonly Tick[], { x, y }: Frame): SvgElement {
  const at = (along: number, outward: number): Position => [x.start - AXIS_OFFSET - outward, along];
  return element(
    'g',
    { class: 'axis y', 'text-anchor': 'end' },
    drawSpine(ticks, y, at),
    ...ticks.map(({ value, label }) => text(label, at(pixelOf(y, value), 8), { class: 'tick' })),
    text(titleOf(axis), [-(y.start + y.end) / 2, 0.7 * FONT_SIZE], {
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
