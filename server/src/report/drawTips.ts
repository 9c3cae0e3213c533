// The points and bars of a drawing that a reader can ask about, and the answer for each.
import type { Drawing } from './draw';
import { placeOf, visibleIndices } from './drawPoints';
import { contains, pixelOf, pixelWithin } from './drawScale';
import { BAR, barOffset } from './drawSeries';
import type { PlacedPanel } from './drawStack';
import { element, type Position, type SvgElement, text, textWidth, wrapped } from './drawSvg';
import type { CategoryAxis, FigureAxis, Series } from './figure';
import { formatValue, isExact } from './format';

export interface Target {
  readonly at: Position;
  /** Where a bar starts. All of it answers to the pointer. */
  readonly base?: Position;
  /** Written on demand, since a cloud has thousands. */
  readonly lines: () => string[];
}

/** The pixels within which the pointer finds a target. */
const REACH = 24;
const TIP = { lineHeight: 16, padding: 7, gap: 12 };

/** One list for each series that has any. */
export function targetsOf({ panels }: Drawing): Target[][] {
  return panels
    .flatMap(({ origin, ...placed }) => {
      const moved = ([x, y]: Position): Position => [x + origin[0], y + origin[1]];
      return placed.panel.series.map((series) =>
        targetsIn(series, placed).map(({ at, base, lines }) => ({
          at: moved(at),
          base: base && moved(base),
          lines: () => [series.label, ...lines()].filter(Boolean),
        })),
      );
    })
    .filter((targets) => targets.length > 0);
}

export function nearestTarget(targets: readonly Target[], pointer: Position): Target | undefined {
  let [nearest, least]: [Target | undefined, number] = [undefined, REACH];
  for (const target of targets) {
    const { at, base = at } = target;
    const gap = (axis: 0 | 1) => {
      const [low, high] = [Math.min(at[axis], base[axis]), Math.max(at[axis], base[axis])];
      return Math.max(low - pointer[axis], pointer[axis] - high, 0);
    };
    const distance = Math.hypot(gap(0), gap(1));
    if (distance < least) [nearest, least] = [target, distance];
  }
  return nearest;
}

/** A ring around the target, and its text in a box that stays inside the drawing. */
export function drawTip({ at: [x, y], lines }: Target, { width, height }: Drawing): SvgElement {
  const rows = lines().flatMap((line) => wrapped(line, width - 2 * TIP.padding - 2));
  const box = {
    width: Math.max(...rows.map(textWidth)) + 2 * TIP.padding,
    height: rows.length * TIP.lineHeight + TIP.padding,
  };
  const left = Math.max(Math.min(x + TIP.gap, width - box.width - 1), 1);
  const above = y - TIP.gap - box.height;
  const top = above > 0 ? above : Math.min(y + TIP.gap, height - box.height - 1);
  const first = top + (TIP.padding + TIP.lineHeight) / 2;
  return element(
    'g',
    { class: 'tip' },
    element('circle', { cx: x, cy: y, r: 7, fill: 'none', stroke: 'currentColor' }),
    element('rect', { x: left, y: top, rx: 3, ...box }),
    ...rows.map((row, index) => text(row, [left + TIP.padding, first + index * TIP.lineHeight])),
  );
}

function targetsIn(series: Series, { panel, frame }: PlacedPanel): Target[] {
  switch (series.type) {
    case 'points':
    case 'scatter': {
      const bars = series.type === 'points' ? series : undefined;
      return visibleIndices(series, frame).map((index) => ({
        at: placeOf(series, index, frame),
        lines: () => [
          ...reading(panel.x, series.x[index], bars?.left?.[index], bars?.right?.[index]),
          ...reading(panel.y, series.y[index], bars?.low?.[index], bars?.high?.[index]),
        ],
      }));
    }
    case 'bars': {
      const offset = barOffset(series, panel.series) + BAR.thickness / 2;
      return series.x.flatMap((value, index): Target[] => {
        const row = series.y[index];
        if (!Number.isFinite(value) || !contains(frame.y, row)) return [];
        const at = (end: number): Position => [
          pixelWithin(frame.x, end),
          pixelOf(frame.y, row) + offset,
        ];
        const lines = () => [...reading(panel.y, row), ...reading(panel.x, value)];
        return [{ at: at(value), base: at(0), lines }];
      });
    }
    case 'histogram':
      return series.y.flatMap((height, index): Target[] => {
        const [from, to] = [series.edges[index], series.edges[index + 1]];
        const middle = (from + to) / 2;
        if (![height, from, to].every(Number.isFinite) || !contains(frame.x, middle)) return [];
        const at = (end: number): Position => [pixelOf(frame.x, middle), pixelWithin(frame.y, end)];
        const lines = () => [
          withUnit(`${panel.x.label}: ${plain(from)} to ${plain(to)}`, panel.x),
          ...reading(panel.y, height),
        ];
        return [{ at: at(height), base: at(0), lines }];
      });
    default:
      return [];
  }
}

function reading(axis: FigureAxis | CategoryAxis, value: number, low = value, high = value) {
  if ('categories' in axis) return [`${axis.label}: ${axis.categories[value] ?? ''}`];
  const error = (high - low) / 2;
  const hasBar = Number.isFinite(low) && Number.isFinite(high) && !isExact(value, error);
  if (!hasBar) return [withUnit(`${axis.label}: ${plain(value)}`, axis)];
  const [middle, from, to] = [value, low, high].map((each) => formatValue(each, error));
  return [`${axis.label}: ${middle}`, `Error bar: ${from} to ${to}`].map((line) =>
    withUnit(line, axis),
  );
}

function withUnit(line: string, { unit }: FigureAxis): string {
  return unit ? `${line} ${unit}` : line;
}

function plain(value: number): string {
  return String(Number(value.toPrecision(6)));
}
