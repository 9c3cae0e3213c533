// Numbers for people: the error has two significant digits, and the value stops where it does.

const ERROR_DIGITS = 2;
const EXACT_DIGITS = 6;

/** Beyond this decimal place, a simulated value holds only the rounding of its arithmetic. */
const LAST_DECIMAL = 12;

/** `0.9991 ± 0.0021`, or the value alone where it has no error. */
export function formatEstimate(value: number, stderr: number): string {
  const text = formatValue(value, stderr);
  return isExact(value, stderr) ? text : `${text} ± ${formatValue(stderr, stderr)}`;
}

/** With its error where truncation left one. An exact one has the digits that `beside` justifies. */
export function formatIdeal(
  { ideal, idealError }: { ideal: number | null; idealError?: number },
  beside = 0,
): string {
  if (ideal === null) return 'unknown';
  return idealError ? formatEstimate(ideal, idealError) : formatValue(ideal, beside);
}

/** The value with the digits that its error justifies; up to six where it has no error. */
export function formatValue(value: number, stderr: number): string {
  if (!Number.isFinite(value)) return String(value).replace('Infinity', '∞');
  if (isExact(value, stderr) || !Number.isFinite(stderr)) {
    return String(Number(Number(value.toFixed(LAST_DECIMAL)).toPrecision(EXACT_DIGITS)));
  }
  // The exponent is read after rounding, which can raise it: 0.0996 becomes 0.10.
  const exponent = Number(stderr.toExponential(ERROR_DIGITS - 1).split('e')[1]);
  return roundTo(value, ERROR_DIGITS - 1 - exponent);
}

/** An error by itself, to two digits. */
export function formatSize(error: number): string {
  return String(Number(error.toPrecision(ERROR_DIGITS)));
}

/** Whether the error is too small to show: far below the last digit of an exact value. */
export function isExact(value: number, stderr: number): boolean {
  return stderr < Math.max(10 ** -LAST_DECIMAL, Math.abs(value) * 10 ** -(EXACT_DIGITS + 2));
}

/** Six decimals, so that a column lines up. Only an impossible outcome is shown as 0. */
export function formatProbability(probability: number): string {
  if (probability === 0) return '0';
  return probability < 1e-6 ? probability.toExponential(1) : probability.toFixed(EXACT_DIGITS);
}

/** `12.3 %`. A share that is not quite all is not rounded up to it. */
export function formatPercent(share: number): string {
  const percent = Number((100 * share).toPrecision(3));
  const isAlmostAll = percent === 100 && share < 1 - 10 ** -LAST_DECIMAL;
  return isAlmostAll ? 'over 99.9\u00a0%' : `${percent}\u00a0%`;
}

/** `12,345`. */
export function formatCount(count: number): string {
  return count.toLocaleString('en-US');
}

/** The achieved scale factor, and the requested one where it differs: `2.333 (asked 2.5)`. */
export function formatScale({ scale, requested }: { scale: number; requested: number }): string {
  const [achieved, asked] = [scale, requested].map((factor) => String(Number(factor.toFixed(3))));
  return achieved === asked ? achieved : `${achieved} (asked ${asked})`;
}

/** Negative `decimals` round to tens, hundreds and so on. */
function roundTo(value: number, decimals: number): string {
  if (decimals < 0) {
    const unit = 10 ** -decimals;
    return String(Number((Math.round(value / unit) * unit).toPrecision(15)));
  }
  const text = value.toFixed(decimals);
  return Number(text) === 0 ? text.replace('-', '') : text;
}
