import type { FigureAxis } from './figure';

export interface Range {
  readonly min: number;
  readonly max: number;
  readonly log?: boolean;
}

/** A range laid along the pixels from `start` (at `min`) to `end` (at `max`). */
export interface Scale extends Range {
  readonly start: number;
  readonly end: number;
}

export interface Frame {
  readonly x: Scale;
  readonly y: Scale;
}

export interface Tick {
  readonly value: number;
  readonly label: string;
}

/** Values closer than this, relative to their size, differ only by rounding. */
export const RESOLUTION = 1e-9;

/** Renderers misdraw coordinates far beyond this, and a fit that diverges can give any. */
const FARTHEST_PIXEL = 1e6;

/** The axis's fixed limits, and otherwise the values' reach with a `margin` of its length. */
export function rangeOf(axis: FigureAxis, values: readonly number[], margin: number): Range {
  if (axis.log) return logRangeOf(axis, values, margin);
  const [fixedMin, fixedMax] = [axis.min, axis.max].map((limit) =>
    isDrawable(limit) ? limit : undefined,
  );
  const drawable = [...values, fixedMin, fixedMax].filter(isDrawable);
  if (drawable.length === 0) return { min: 0, max: 1 };
  const low = fixedMin ?? drawable.reduce((a, b) => Math.min(a, b));
  const high = fixedMax ?? drawable.reduce((a, b) => Math.max(a, b));

  const size = Math.max(Math.abs(low), Math.abs(high));
  const isFlat = high - low <= size * RESOLUTION;
  const padding = isFlat ? 0.05 * size || 1 : margin * (high - low);
  const min = fixedMin ?? low - padding;
  const max = fixedMax ?? high + padding;
  // Two fixed limits that leave no room between them cannot be kept.
  return max - min > size * RESOLUTION ? { min, max } : rangeOf({ label: '' }, drawable, margin);
}

/** About `count` round values in the range, and at least two, labelled to the same precision. */
export function ticksOf(range: Range, count: number): Tick[] {
  const wanted = (range.max - range.min) / Math.max(count, 2);
  // Smaller doubles have too few digits to hold a round number.
  if (wanted < 1e-300) return [];
  const exponent = Math.floor(Math.log10(wanted));
  const leading = wanted / 10 ** exponent;
  const ticks =
    leading > 7
      ? multiples(range, 1, exponent + 1)
      : multiples(range, leading > 3.2 ? 5 : leading > 1.4 ? 2 : 1, exponent);
  return ticks.length >= 2 || count > 4 ? ticks : ticksOf(range, count + 1);
}

/** On a log scale, what is not above 0 lies far beyond the start. */
export function pixelOf(scale: Scale, value: number): number {
  const along = scale.log ? (each: number) => Math.log10(Math.max(each, 0)) : Number;
  const fraction = (along(value) - along(scale.min)) / (along(scale.max) - along(scale.min));
  const pixel = scale.start + fraction * (scale.end - scale.start);
  return Math.min(Math.max(pixel, -FARTHEST_PIXEL), FARTHEST_PIXEL);
}

/** The pixel of the value, or of the limit that it lies beyond. */
export function pixelWithin(scale: Scale, value: number): number {
  return pixelOf(scale, Math.min(Math.max(value, scale.min), scale.max));
}

export function contains(range: Range, value: number): boolean {
  return Number.isFinite(value) && value >= range.min && value <= range.max;
}

function logRangeOf(axis: FigureAxis, values: readonly number[], margin: number): Range {
  const exponentOf = (value = NaN) => (value > 1e-280 && value < 1e280 ? Math.log10(value) : NaN);
  const limits = { label: '', min: exponentOf(axis.min), max: exponentOf(axis.max) };
  const exponents = rangeOf(limits, values.map(exponentOf), margin);
  // Exponents near 0 can differ where their powers do not.
  const spare = exponents.max - exponents.min < RESOLUTION ? 0.5 : 0;
  const powerOf = (end: 'min' | 'max', shift: number) =>
    exponents[end] + shift === limits[end]
      ? axis[end]!
      : 10 ** Math.min(Math.max(exponents[end] + shift, -300), 300);
  return { min: powerOf('min', -spare), max: powerOf('max', spare), log: true };
}

/** Near the largest double, an axis's length would overflow. */
function isDrawable(value: number | undefined): value is number {
  return typeof value === 'number' && Math.abs(value) < 1e300;
}

/** The multiples of digit × 10^exponent. They are read from decimal text, which is exact. */
function multiples(range: Range, digit: number, exponent: number): Tick[] {
  const step = Number(`${digit}e${exponent}`);
  const size = Math.max(Math.abs(range.min), Math.abs(range.max));
  const first = Math.floor(range.min / step);
  return Array.from({ length: Math.ceil(range.max / step) - first + 1 })
    .map((_, index) => Number(`${(first + index) * digit}e${exponent}`))
    .filter((value) => contains(range, value))
    .map((value) => ({ value, label: tickLabel(value, exponent, size).replaceAll('-', '−') }));
}

function tickLabel(value: number, stepExponent: number, size: number): string {
  if (size >= 1e-4 && size < 1e6) return value.toFixed(Math.max(-stepExponent, 0));
  return value === 0 ? '0' : value.toExponential().replace('+', '');
}
