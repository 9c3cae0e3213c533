import { contains, pixelOf, type Scale } from './drawScale';
import { element, path, type Position, type SvgAttributes, type SvgElement } from './drawSvg';
import type { BandSeries, BarSeries, PointSeries, Series, SeriesRole } from './figure';

export interface Frame {
  readonly x: Scale;
  readonly y: Scale;
}

interface Look {
  readonly symbol: 'circle' | 'diamond' | 'square';
  readonly dashes: string;
  /** The opacity of a bar's inside. */
  readonly fill: number;
}

// Roles differ in shape as well as in colour, so that a figure can be read in one colour.
const LOOKS: Readonly<Record<SeriesRole, Look>> = {
  measured: { symbol: 'circle', dashes: '1 3', fill: 1 },
  fit: { symbol: 'circle', dashes: 'none', fill: 0.25 },
  estimate: { symbol: 'diamond', dashes: '8 3 2 3', fill: 0.55 },
  ideal: { symbol: 'square', dashes: '6 4', fill: 0 },
  dropped: { symbol: 'square', dashes: '1 3', fill: 0 },
  guide: { symbol: 'circle', dashes: 'none', fill: 0 },
};

const STROKE = { fill: 'none', stroke: 'currentColor' };
const CAP = 4;
const SYMBOL_RADIUS = 3.2;
const BAR = { thickness: 8, gap: 2 };

/**
 * The series, cut off at the frame's limits. Its classes name its type and role. Bars make room
 * for those of the other series in the `panel` that use any of their rows.
 */
export function drawSeries(
  series: Series,
  frame: Frame,
  panel: readonly Series[] = [series],
): SvgElement {
  const marks = marksOf(series, frame, panel);
  return element('g', { class: `${series.type} ${series.role}` }, ...marks);
}

/** The pixels that the bars of one row take together. */
export function barsHeight(panel: readonly Series[]): number {
  return panel.filter(({ type }) => type === 'bars').length * (BAR.thickness + BAR.gap);
}

/** The values that the axes must reach to show the whole series. */
export function valuesOf(series: Series): { x: readonly number[]; y: readonly number[] } {
  switch (series.type) {
    case 'points':
      return { x: series.x, y: [...series.y, ...(series.low ?? []), ...(series.high ?? [])] };
    case 'line':
      return series;
    case 'band':
      return { x: series.x, y: [...series.low, ...series.high] };
    case 'rule':
      return { x: [], y: [series.y] };
    case 'bars':
      return { x: [0, ...series.x], y: series.y };
  }
}

function marksOf(series: Series, frame: Frame, panel: readonly Series[]): SvgElement[] {
  const { symbol, dashes } = LOOKS[series.role];
  const stroke = { ...STROKE, 'stroke-width': 1.6, 'stroke-dasharray': dashes };
  switch (series.type) {
    case 'points':
      return drawPoints(series, symbol, frame);
    case 'line': {
      const stretches = finiteStretches(series.x, series.y);
      const lines = stretches.map((indices) => positions(indices, series.x, series.y, frame));
      return [clipped(path(lines, { ...stroke, 'stroke-linejoin': 'round' }), frame)];
    }
    case 'band':
      return [clipped(drawBand(series, frame), frame)];
    case 'bars': {
      const sharing = panel.filter(
        (other) => other.type === 'bars' && other.y.some((row) => series.y.includes(row)),
      );
      const above = barsHeight(sharing.slice(0, sharing.indexOf(series)));
      return drawBars(series, above + (BAR.gap - barsHeight(sharing)) / 2, frame);
    }
    case 'rule': {
      if (!contains(frame.y, series.y)) return [];
      const y = pixelOf(frame.y, series.y);
      return [element('line', { x1: frame.x.start, x2: frame.x.end, y1: y, y2: y, ...stroke })];
    }
  }
}

function drawBand({ x, low, high }: BandSeries, frame: Frame): SvgElement {
  const outlines = finiteStretches(x, low, high).map((indices) => [
    ...positions(indices, x, high, frame),
    ...positions(indices.toReversed(), x, low, frame),
  ]);
  return path(outlines, { fill: 'currentColor', 'fill-opacity': 0.18 });
}

/** `offset` is the pixels from the middle of a row to the top of its bar. */
function drawBars({ x, y, role }: BarSeries, offset: number, frame: Frame): SvgElement[] {
  const paint = { fill: 'currentColor', 'fill-opacity': LOOKS[role].fill, stroke: 'currentColor' };
  const pixelWithin = (value: number) =>
    pixelOf(frame.x, Math.min(Math.max(value, frame.x.min), frame.x.max));
  return x.flatMap((value, index) => {
    if (!Number.isFinite(value) || !contains(frame.y, y[index])) return [];
    const [from, to] = [Math.min(value, 0), Math.max(value, 0)].map(pixelWithin);
    const top = pixelOf(frame.y, y[index]) + offset;
    const box = { x: from, y: top, width: to - from, height: BAR.thickness };
    return element('rect', { class: 'bar', ...box, ...paint });
  });
}

// Points are not clipped like curves, which would halve a symbol that lies on a limit.
function drawPoints(series: PointSeries, symbol: Look['symbol'], frame: Frame): SvgElement[] {
  return series.x.flatMap((value, index) => {
    if (!contains(frame.x, value)) return [];
    const x = pixelOf(frame.x, value);
    const y = series.y[index];
    const [low, high] = [series.low?.[index] ?? y, series.high?.[index] ?? y];
    // Of a bar that ends inside its symbol, only the caps would show, and they blur the shape.
    const isCovered = [low, high].every(
      (end) => Math.abs(pixelOf(frame.y, end) - pixelOf(frame.y, y)) < SYMBOL_RADIUS,
    );
    const marks = isCovered ? [] : drawErrorBar(x, low, high, frame.y);
    if (contains(frame.y, y)) marks.push(drawSymbol(symbol, [x, pixelOf(frame.y, y)]));
    return marks;
  });
}

/** An end beyond the axis gets no cap, so that a cut bar is not taken for a short one. */
function drawErrorBar(x: number, low: number, high: number, scale: Scale): SvgElement[] {
  const from = Math.max(low, scale.min);
  const to = Math.min(high, scale.max);
  if (!(from < to)) return [];
  const caps = [low, high]
    .filter((end) => contains(scale, end))
    .map((end) => [-CAP, CAP].map((side): Position => [x + side, pixelOf(scale, end)]));
  const stem = [from, to].map((end): Position => [x, pixelOf(scale, end)]);
  return [path([stem, ...caps], { class: 'error-bar', ...STROKE, 'stroke-width': 1.3 })];
}

function drawSymbol(symbol: Look['symbol'], [x, y]: Position): SvgElement {
  const paint: SvgAttributes = { class: 'symbol', fill: 'currentColor' };
  if (symbol === 'circle') return element('circle', { cx: x, cy: y, r: SYMBOL_RADIUS, ...paint });
  const half = symbol === 'diamond' ? 3.8 : 3;
  const square = { x: x - half, y: y - half, width: 2 * half, height: 2 * half, ...paint };
  if (symbol === 'square') return element('rect', square);
  return element('rect', { ...square, transform: `rotate(45 ${x.toFixed(2)} ${y.toFixed(2)})` });
}

// A nested viewport clips like a clipPath, but needs no id that is unique in the page.
function clipped(mark: SvgElement, { x, y }: Frame): SvgElement {
  const box = {
    x: x.start,
    y: Math.min(y.start, y.end),
    width: x.end - x.start,
    height: Math.abs(y.start - y.end),
  };
  return element('svg', { ...box, viewBox: Object.values(box).join(' ') }, mark);
}

function positions(
  indices: readonly number[],
  x: readonly number[],
  y: readonly number[],
  frame: Frame,
): Position[] {
  return indices.map((index) => [pixelOf(frame.x, x[index]), pixelOf(frame.y, y[index])]);
}

/** The runs of indices at which every column has a number. JSON turns the others into null. */
function finiteStretches(...columns: readonly (readonly number[])[]): number[][] {
  const stretches: number[][] = [[]];
  for (const index of columns[0].keys()) {
    if (columns.every((column) => Number.isFinite(column[index]))) stretches.at(-1)?.push(index);
    else stretches.push([]);
  }
  return stretches.filter((stretch) => stretch.length > 0);
}
