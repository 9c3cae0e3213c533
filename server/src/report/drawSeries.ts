import { type Look, lookOf, PAPER_COLORS } from './drawLook';
import { drawPoints, drawScatter } from './drawPoints';
import { contains, type Frame, pixelOf, pixelWithin } from './drawScale';
import { element, path, type Position, type SvgElement } from './drawSvg';
import type { BandSeries, BarSeries, HistogramSeries, LineSeries, Series } from './figure';

export const BAR = { thickness: 8, gap: 2 };

/**
 * The series, cut off at the frame's limits. Its classes name its type, role and colour. Bars make
 * room for those of the other series in the `panel` that use any of their rows.
 */
export function drawSeries(
  series: Series,
  frame: Frame,
  panel: readonly Series[] = [series],
): SvgElement {
  const look = lookOf(series);
  const attributes = {
    class: `${series.type} ${series.role} color-${look.color}`,
    color: PAPER_COLORS[look.color],
  };
  return { ...element('g', attributes), children: marksOf(series, look, frame, panel) };
}

/** The pixels that the bars of one row take together. */
export function barsHeight(panel: readonly Series[]): number {
  return panel.filter(({ type }) => type === 'bars').length * (BAR.thickness + BAR.gap);
}

/** The pixels from the middle of a row to the top of the series' bar. */
export function barOffset(series: BarSeries, panel: readonly Series[]): number {
  const sharing = panel.filter(
    (other) => other.type === 'bars' && other.y.some((row) => series.y.includes(row)),
  );
  const above = barsHeight(sharing.slice(0, sharing.indexOf(series)));
  return above + (BAR.gap - barsHeight(sharing)) / 2;
}

function marksOf(series: Series, look: Look, frame: Frame, panel: readonly Series[]): SvgElement[] {
  const stroke = {
    fill: 'none',
    stroke: 'currentColor',
    'stroke-width': series.role === 'guide' ? 0.8 : 1.6,
    'stroke-dasharray': look.dashes,
    'stroke-linejoin': 'round',
  };
  switch (series.type) {
    case 'points':
      return drawPoints(series, look, frame);
    case 'scatter':
      return drawScatter(series, look, frame);
    case 'line':
      return [clipped(path(linesOf(series, frame), stroke), frame)];
    case 'band':
      return [clipped(drawBand(series, frame), frame)];
    case 'bars':
      return drawBars(series, look, barOffset(series, panel), frame);
    case 'histogram': {
      // Histograms often overlap, and each must show through the other.
      const fill = { fill: 'currentColor', 'fill-opacity': 0.4 * look.fill };
      const dashes = series.variant === undefined && look.fill > 0 ? 'none' : look.dashes;
      return [path(stepsOf(series, frame), { ...stroke, ...fill, 'stroke-dasharray': dashes })];
    }
    case 'rule': {
      if (!contains(frame.y, series.y)) return [];
      const y = pixelOf(frame.y, series.y);
      return [element('line', { x1: frame.x.start, x2: frame.x.end, y1: y, y2: y, ...stroke })];
    }
  }
}

function linesOf({ x, y }: LineSeries, frame: Frame): Position[][] {
  const stretches = finiteStretches(placeable(x, frame.x.log), placeable(y, frame.y.log));
  return stretches.map((indices) => positions(indices, x, y, frame));
}

function drawBand({ x, low, high }: BandSeries, frame: Frame): SvgElement {
  const outlines = finiteStretches(placeable(x, frame.x.log), low, high).map((indices) => [
    ...positions(indices, x, high, frame),
    ...positions(indices.toReversed(), x, low, frame),
  ]);
  return path(outlines, { fill: 'currentColor', 'fill-opacity': 0.18 });
}

function drawBars({ x, y }: BarSeries, look: Look, offset: number, frame: Frame): SvgElement[] {
  const paint = { fill: 'currentColor', 'fill-opacity': look.fill, stroke: 'currentColor' };
  return x.flatMap((value, index) => {
    if (!Number.isFinite(value) || !contains(frame.y, y[index])) return [];
    const ends = [Math.min(value, 0), Math.max(value, 0)];
    const [from, to] = ends.map((end) => pixelWithin(frame.x, end));
    const top = pixelOf(frame.y, y[index]) + offset;
    const box = { x: from, y: top, width: to - from, height: BAR.thickness };
    return element('rect', { class: 'bar', ...box, ...paint });
  });
}

/** The outline of each run of bins, from the base and back to it. */
function stepsOf({ edges, y }: HistogramSeries, frame: Frame): Position[][] {
  const corner = (edge: number, height: number): Position => [
    pixelWithin(frame.x, edges[edge]),
    pixelWithin(frame.y, height),
  ];
  return finiteStretches(y, edges, edges.slice(1)).map((bins) => [
    corner(bins[0], 0),
    ...bins.flatMap((bin) => [corner(bin, y[bin]), corner(bin + 1, y[bin])]),
    corner(bins[0] + bins.length, 0),
  ]);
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

function placeable(values: readonly number[], isLog = false): readonly number[] {
  return isLog ? values.map((value) => (value > 0 ? value : NaN)) : values;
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
