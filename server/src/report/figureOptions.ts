// A user's options, applied to a figure as data. What cannot be honoured is said in its notes.
import { RESOLUTION } from './drawScale';
import type { AxisOptions, CategoryAxis, Figure, FigureAxis, FigureOptions } from './figure';
import type { FigurePanel, Series } from './figure';
import { anchorsOf, type Direction, reachOf } from './figureValues';
import { formatCount } from './format';

/** An axis that options can name. */
export interface NamedAxis {
  readonly name: string;
  readonly direction: Direction;
  readonly axis: FigureAxis | CategoryAxis;
  /** All that is drawn against it. */
  readonly series: readonly Series[];
}

export function applyFigureOptions(figure: Figure, options: FigureOptions = {}): Figure {
  const changed = new Map(
    axesOf(figure).map((named) => [named.name, changeAxis(named, options.axes?.[named.name])]),
  );
  const panels = figure.panels.map((panel, index): FigurePanel => {
    const axisOf = (direction: Direction) => changed.get(axisName(figure, direction, index))!.axis;
    const series = panel.series.map((one) => {
      const { color = one.color, symbol = one.symbol } = options.series?.[one.label] ?? {};
      return { ...one, ...(color && { color }), ...(symbol && { symbol }) };
    });
    return { ...panel, x: axisOf('x'), y: axisOf('y'), series };
  });
  const notes = [...(figure.notes ?? []), ...[...changed.values()].flatMap((one) => one.notes)];
  const title = options.title?.trim() || figure.title;
  return { ...figure, title, panels, ...(notes.length > 0 && { notes }) };
}

export function axesOf(figure: Figure): NamedAxis[] {
  const axes = new Map<string, NamedAxis>();
  for (const [index, panel] of figure.panels.entries()) {
    for (const direction of ['x', 'y'] as const) {
      const name = axisName(figure, direction, index);
      const { axis = panel[direction], series = [] } = axes.get(name) ?? {};
      axes.set(name, { name, direction, axis, series: [...series, ...panel.series] });
    }
  }
  return [...axes.values()];
}

function axisName({ layout }: Figure, direction: Direction, panel: number): string {
  const isShared = direction === 'x' && layout !== 'side-by-side';
  return panel === 0 || isShared ? direction : `${direction}${panel + 1}`;
}

function changeAxis(
  { axis, direction, series }: NamedAxis,
  options: AxisOptions = {},
): Pick<NamedAxis, 'axis'> & { notes: string[] } {
  const label = options.label?.trim() || axis.label;
  if ('categories' in axis) return { axis: { ...axis, label }, notes: [] };

  const notes: string[] = [];
  const say = (note: string) => notes.push(`${label}: ${note}`);
  const values = series.flatMap((one) => anchorsOf(one, direction)).filter(Number.isFinite);
  const { siPrefix = axis.siPrefix } = options;
  let { log = axis.log } = options;
  if (log && !series.some((one) => reachOf(one, direction).some((value) => value > 0))) {
    say('no value is above 0, so the axis stays linear.');
    log = false;
  }
  const shown = log ? values.filter((value) => value > 0) : values;
  if (shown.length < values.length) {
    say(`a log axis cannot show ${countValues(values.length - shown.length)} at or below 0.`);
  } else if (log && series.some((one) => isCutByLog(one, direction))) {
    say('a log axis cuts what reaches 0 or below.');
  }

  const { min, max } = limitsOf({ ...axis, log }, options, say);
  const outside = shown.filter((value) => value < (min ?? value) || value > (max ?? value));
  if (outside.length > 0) say(`the limits leave out ${countValues(outside.length)}.`);
  return { axis: { ...axis, label, min, max, log, siPrefix }, notes };
}

/** Bars and bins start at 0, and nobody expects to see that end. */
function isCutByLog(series: Series, direction: Direction): boolean {
  const isDrawnWhole = ['points', 'line', 'band'].includes(series.type);
  return isDrawnWhole && reachOf(series, direction).some((value) => value <= 0);
}

function limitsOf(
  axis: FigureAxis,
  options: AxisOptions,
  say: (note: string) => void,
): Pick<FigureAxis, 'min' | 'max'> {
  const [min, max] = [options.min, options.max].map((limit) => {
    if (limit === undefined) return undefined;
    if (!(Math.abs(limit) < 1e300)) say(`the limit ${limit} cannot be drawn, so it is ignored.`);
    else if (axis.log && limit <= 0)
      say(`a log axis needs limits above 0, so ${limit} is ignored.`);
    else return limit;
    return undefined;
  });
  if (min !== undefined && max !== undefined && max - min <= RESOLUTION * Math.max(-min, max)) {
    const fault = min < max ? 'too close to' : 'not below';
    say(`the lower limit ${min} is ${fault} the upper limit ${max}, so both are ignored.`);
    return axis;
  }
  // The figure's own limit gives way to one of the user's that lies beyond it.
  const limits = { min: min ?? axis.min, max: max ?? axis.max };
  return (limits.min ?? -Infinity) < (limits.max ?? Infinity) ? limits : { min, max };
}

function countValues(count: number): string {
  return `${formatCount(count)} value${count === 1 ? '' : 's'}`;
}
