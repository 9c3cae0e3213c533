// The ticks and the title of an axis, which share its SI prefix.
import { contains, type Range, type Tick, ticksOf } from './drawScale';
import type { FigureAxis } from './figure';

/** From 10⁻¹⁸ to 10¹⁸. */
const PREFIXES = ['a', 'f', 'p', 'n', 'µ', 'm', '', 'k', 'M', 'G', 'T', 'P', 'E'];
const MOST_THOUSANDS = (PREFIXES.length - 1) / 2;
const SUPERSCRIPTS = '⁰¹²³⁴⁵⁶⁷⁸⁹';

/** About `count` ticks. A prefix goes before the unit, or else after each number. */
export function labelAxis(
  { label, unit = '', siPrefix = unit !== '' }: FigureAxis,
  range: Range,
  count: number,
): { title: string; ticks: Tick[] } {
  const titled = (fullUnit: string) => (fullUnit ? `${label} (${fullUnit})` : label);
  if (range.log) {
    const ticks = logTicks(range, count);
    return { title: titled(unit), ticks: siPrefix ? ticks.map(withOwnPrefix) : ticks };
  }
  const thousands = siPrefix ? thousandsOf(Math.max(-range.min, range.max)) : 0;
  const [factor, prefix] = [1000 ** thousands, PREFIXES[thousands + MOST_THOUSANDS]];
  const ticks = ticksOf({ min: range.min / factor, max: range.max / factor }, count).map(
    (tick) => ({
      value: tick.value * factor,
      label: unit || tick.value === 0 ? tick.label : tick.label + prefix,
    }),
  );
  return { title: titled(unit && prefix + unit), ticks };
}

/** Powers of ten, with steps between them if there is room. Within a decade, even steps. */
function logTicks(range: Range, count: number): Tick[] {
  const [first, last] = [Math.floor(Math.log10(range.min)), Math.ceil(Math.log10(range.max))];
  const decades = Math.log10(range.max) - Math.log10(range.min);
  const fewest = decades < 2 ? [1, 3] : [1];
  const digits = 2.2 * decades <= count ? [1, 2, 5] : fewest;
  const stride = decades < 2 ? 1 : Math.ceil(decades / Math.max(count, 2));
  const isPlain = range.min >= 1e-4 && range.max < 1e5;
  const ticks = Array.from({ length: last - first + 1 }, (_, index) => first + index)
    .filter((exponent) => exponent % stride === 0)
    .flatMap((exponent) =>
      digits.map((digit) => {
        const value = Number(`${digit}e${exponent}`);
        const power = `${digit === 1 ? '' : `${digit}×`}10${superscript(exponent)}`;
        return { value, label: isPlain ? String(value) : power };
      }),
    )
    .filter(({ value }) => contains(range, value));
  return decades < 1 && ticks.length < 4 ? ticksOf(range, 0.7 * count) : ticks;
}

function withOwnPrefix(tick: Tick): Tick {
  const thousands = thousandsOf(tick.value);
  if (thousands === 0) return tick;
  const digits = Number((tick.value / 1000 ** thousands).toPrecision(12));
  return { ...tick, label: `${digits}${PREFIXES[thousands + MOST_THOUSANDS]}` };
}

/** The power of 1000 that has a prefix for this size, and 0 beyond the prefixes. */
function thousandsOf(size: number): number {
  const thousands = Math.floor(Math.log10(size) / 3 + 1e-12);
  return Math.abs(thousands) <= MOST_THOUSANDS ? thousands : 0;
}

function superscript(exponent: number): string {
  return String(exponent).replace(/./gu, (digit) => SUPERSCRIPTS[Number(digit)] ?? '⁻');
}
