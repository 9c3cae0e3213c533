// Panels one above another on one x axis. A lone panel is a stack of one.
import { drawXAxis, drawXSpine, labelXAxis, layOutRows, layOutValues } from './drawAxes';
import { NUDGE } from './drawPoints';
import { type Frame, type Range, rangeOf, type Scale } from './drawScale';
import { barsHeight, drawSeries } from './drawSeries';
import { element, shortened, type SvgElement, text } from './drawSvg';
import type { FigureAxis, FigurePanel, Series } from './figure';
import { type Direction, reachOf } from './figureValues';

export interface PlacedPanel {
  readonly panel: FigurePanel;
  readonly frame: Frame;
}

export interface Stack {
  readonly parts: readonly SvgElement[];
  readonly panels: readonly PlacedPanel[];
  readonly height: number;
}

const ASPECT = 0.52;
const PLOT_HEIGHT = { least: 70, min: 190, max: 340 };
const LARGEST_SQUARE = 400;
const RIGHT_MARGIN = 16;
const BOTTOM_MARGIN = 54;
const PANEL_GAP = 28;
const TITLE_HEIGHT = 22;

/** `usualHeight` is in pixels. By default, it follows from the width. */
export function drawStack(
  panels: readonly FigurePanel[],
  width: number,
  usualHeight?: number,
): Stack {
  const { x, yLayouts } = layOutSquare(panels, width) ?? layOut(panels, width, usualHeight);
  const xAxis = labelXAxis(panels[0].x, x);
  const parts: SvgElement[] = [];
  const placed: PlacedPanel[] = [];
  let top = 0;
  for (const [index, panel] of panels.entries()) {
    if (panel.title) {
      const title = shortened(panel.title, width - x.start);
      parts.push(text(title, [x.start, top + 6], { 'font-weight': 600 }));
      top += TITLE_HEIGHT;
    }
    const layout = yLayouts[index];
    const frame = { x, y: layout.scale(top) };
    const bottom = top + layout.height;
    const isLast = index === panels.length - 1;
    const data = panel.series.map((series) => drawSeries(series, frame, panel.series));
    parts.push(
      element(
        'g',
        { class: 'panel' },
        ...layout.draw(frame, xAxis.ticks),
        isLast ? drawXAxis(xAxis, x, bottom, width) : drawXSpine(xAxis.ticks, x, bottom),
        element('g', { class: 'data' }, ...data),
      ),
    );
    placed.push({ panel: { ...panel, x: panels[0].x }, frame });
    top = bottom + (isLast ? BOTTOM_MARGIN : PANEL_GAP);
  }
  return { parts, panels: placed, height: top };
}

interface Layout {
  readonly x: Scale;
  readonly yLayouts: readonly ReturnType<typeof layOutValues>[];
}

/** The pixels from top to bottom of the first panel that has an equal aspect. */
export function squareHeight(panels: readonly FigurePanel[], width: number): number | undefined {
  return panels.map((panel) => layOutSquare([panel], width)).find(Boolean)?.yLayouts[0].height;
}

function layOut(
  panels: readonly FigurePanel[],
  width: number,
  usual = Math.min(Math.max(width * ASPECT, PLOT_HEIGHT.min), PLOT_HEIGHT.max),
): Layout {
  const yLayouts = panels.map(({ y, series, height = 1 }) => {
    if ('categories' in y) return layOutRows(y, barsHeight(series), width);
    const pixels = Math.max(Math.round(usual * Math.min(height, 4)), PLOT_HEIGHT.least);
    return layOutValues(y, rangeFor(y, series, 'y', 0.05), pixels);
  });
  const start = Math.max(...yLayouts.map(({ margin }) => margin));
  const end = Math.max(width - RIGHT_MARGIN, start + 1);
  const series = panels.flatMap((panel) => panel.series);
  const range = rangeFor(panels[0].x, series, 'x', panels[0].x.log ? 0.04 : 0.02);
  const nudges = series.map((one) => (one.type === 'points' ? -(one.nudge ?? 0) : 0));
  const room = Math.min((NUDGE * Math.max(0, ...nudges)) / (end - start), 0.5);
  const isFree = !range.log && panels[0].x.min === undefined;
  const min = range.min - (isFree ? room * (range.max - range.min) : 0);
  return { x: { ...range, min, start, end }, yLayouts };
}

/** An axis without limits grows to the span of the other. One with limits gets shorter instead. */
function layOutSquare(panels: readonly FigurePanel[], width: number): Layout | undefined {
  const [{ x, y, series, equalAspect }] = panels;
  if (!equalAspect || panels.length > 1 || 'categories' in y || x.log || y.log) return undefined;
  const reaches = [rangeFor(x, series, 'x', 0.05), rangeFor(y, series, 'y', 0.05)];
  const span = Math.max(...reaches.map(({ min, max }) => max - min));
  const [xRange, yRange] = [x, y].map((axis, index): Range => {
    const { min, max } = reaches[index];
    const spare = axis.min === undefined && axis.max === undefined ? (span - (max - min)) / 2 : 0;
    return { min: min - spare, max: max + spare };
  });
  const shareOf = ({ min, max }: Range) => (max - min) / span;
  const start = layOutValues(y, yRange, LARGEST_SQUARE).margin;
  const side = Math.max(Math.min(width - start - RIGHT_MARGIN, LARGEST_SQUARE), 1);
  return {
    x: { ...xRange, start, end: start + side * shareOf(xRange) },
    yLayouts: [layOutValues(y, yRange, side * shareOf(yRange))],
  };
}

function rangeFor(
  axis: FigureAxis,
  series: readonly Series[],
  direction: Direction,
  margin: number,
): Range {
  const values = series.flatMap((one) => reachOf(one, direction));
  const range = rangeOf(axis, values, margin);
  // Bins stand on the axis, with no margin below 0.
  const isStanding = direction === 'y' && series.some(({ type }) => type === 'histogram');
  const isGrounded = isStanding && !axis.log && axis.min === undefined && range.max > 0;
  return isGrounded && values.every((value) => !(value < 0)) ? { ...range, min: 0 } : range;
}
