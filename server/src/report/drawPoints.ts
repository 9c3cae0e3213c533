// Points are not clipped like curves, which would halve a symbol that lies on a limit.
import { drawSymbol, type Look, outlineOf, SYMBOL_RADIUS } from './drawLook';
import { contains, type Frame, pixelOf, type Scale } from './drawScale';
import { element, path, type Position, type SvgElement } from './drawSvg';
import type { PointSeries, ScatterSeries } from './figure';

/** The pixels of one step of `nudge`. */
export const NUDGE = 11;

const CAP = 4;
const SCATTER_RADIUS = 1.7;
/** The marks of one path do not darken each other, so a cloud takes several to show its density. */
const SCATTER_LAYERS = 12;

export function drawPoints(series: PointSeries, look: Look, frame: Frame): SvgElement[] {
  return series.x.flatMap((value, index) => {
    const level = series.y[index];
    if (!Number.isFinite(value) || !Number.isFinite(level)) return [];
    const [x, y] = placeOf(series, index, frame);
    const upright = [series.low?.[index], level, series.high?.[index]] as const;
    const across = [series.left?.[index], value, series.right?.[index]] as const;
    const [isWithinX, isWithinY] = [contains(frame.x, value), contains(frame.y, level)];
    return [
      ...(isWithinX ? drawErrorBar(upright, frame.y, (along, side) => [x + side, along]) : []),
      ...(isWithinY ? drawErrorBar(across, frame.x, (along, side) => [along, y + side]) : []),
      ...(isWithinX && isWithinY ? [drawSymbol(look, [x, y])] : []),
    ];
  });
}

export function drawScatter(series: ScatterSeries, { symbol }: Look, frame: Frame): SvgElement[] {
  const layers: string[] = [];
  for (const index of visibleIndices(series, frame)) {
    const outline = outlineOf(symbol, placeOf(series, index, frame), SCATTER_RADIUS);
    layers[index % SCATTER_LAYERS] = (layers[index % SCATTER_LAYERS] ?? '') + outline;
  }
  return layers.flatMap((d) => element('path', { d, fill: 'currentColor', 'fill-opacity': 0.45 }));
}

export function visibleIndices({ x, y }: PointSeries | ScatterSeries, frame: Frame): number[] {
  return [...x.keys()].filter(
    (index) => contains(frame.x, x[index]) && contains(frame.y, y[index]),
  );
}

export function placeOf(
  series: PointSeries | ScatterSeries,
  index: number,
  frame: Frame,
): Position {
  const nudge = series.type === 'points' ? (series.nudge ?? 0) : 0;
  return [pixelOf(frame.x, series.x[index]) + NUDGE * nudge, pixelOf(frame.y, series.y[index])];
}

/** An end beyond the axis gets no cap, so that a cut bar is not taken for a short one. */
function drawErrorBar(
  [givenLow, middle, givenHigh]: readonly [number | undefined, number, number | undefined],
  scale: Scale,
  at: (along: number, side: number) => Position,
): SvgElement[] {
  const ends = [givenLow ?? middle, givenHigh ?? middle];
  const [from, to] = [Math.max(ends[0], scale.min), Math.min(ends[1], scale.max)];
  // Of a bar that ends inside its symbol, only the caps would show, and they blur the shape.
  const isCovered = ends.every(
    (end) => Math.abs(pixelOf(scale, end) - pixelOf(scale, middle)) < SYMBOL_RADIUS,
  );
  if (isCovered || !(from < to)) return [];
  const caps = ends
    .filter((end) => contains(scale, end))
    .map((end) => [-CAP, CAP].map((side) => at(pixelOf(scale, end), side)));
  const stem = [from, to].map((end) => at(pixelOf(scale, end), 0));
  const paint = { fill: 'none', stroke: 'currentColor', 'stroke-width': 1.3 };
  return [path([stem, ...caps], { class: 'error-bar', ...paint })];
}
