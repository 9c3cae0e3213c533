import { cannotRun } from '../reporter';
import type { Span } from '../syntax/tree';
import { type Duration, isKind, type Scalar, toFloat } from './values';

/** A `stretch` takes its least value. */
export const STRETCH: Duration = { kind: 'duration', seconds: 0, samples: 0, isStretchy: true };

export function durationOf(amount: number, unit: string): Duration {
  const [seconds, samples] = unit === 'dt' ? [0, amount] : [amount / PER_SECOND[unit], 0];
  return { kind: 'duration', seconds, samples, isStretchy: false, unit };
}

/** A sum, a multiple or a ratio. Undefined where the operator does not take these operands. */
export function onDurations(
  operator: string,
  left: Scalar,
  right: Scalar,
  span: Span,
): Scalar | undefined {
  if (isKind(left, 'duration') && isKind(right, 'duration')) {
    if (operator === '+') return sum(left, right);
    if (operator === '-') return sum(left, scale(right, -1));
    if (operator !== '/') return undefined;
    const [dividend, divisor] = inOneUnit(left, right, span);
    return dividend / divisor;
  }
  if (isKind(left, 'duration') && operator === '/') return scale(left, 1, toFloat(right, span));
  if (operator !== '*') return undefined;
  const [duration, factor] = isKind(left, 'duration') ? [left, right] : [right, left];
  return scale(duration as Duration, toFloat(factor, span));
}

/** Rounded a little, so that `3 * 100ns` equals `300ns`, and is 3 times `100ns`. */
export function inOneUnit(left: Duration, right: Duration, span: Span): [number, number] {
  if (left.isStretchy || right.isStretchy) {
    throw cannotRun('Comparing a stretch', span, 'Only a device settles its length.');
  }
  if (left.seconds === 0 && right.seconds === 0) return [left.samples, right.samples];
  if (left.samples !== 0 || right.samples !== 0) {
    throw cannotRun('Comparing dt with seconds', span, 'Only a device gives dt a length.');
  }
  return [tidy(left.seconds * PER_SECOND.ns), tidy(right.seconds * PER_SECOND.ns)];
}

export function scale(duration: Duration, factor: number, divisor = 1): Duration {
  const seconds = tidy((duration.seconds * factor) / divisor);
  return { ...duration, seconds, samples: (duration.samples * factor) / divisor };
}

const PER_SECOND: Readonly<Record<string, number>> = {
  s: 1,
  ms: 1e3,
  us: 1e6,
  // The micro sign, and the Greek letter.
  '\u00b5s': 1e6,
  '\u03bcs': 1e6,
  ns: 1e9,
};

function sum(left: Duration, right: Duration): Duration {
  return {
    ...left,
    seconds: tidy(left.seconds + right.seconds),
    samples: left.samples + right.samples,
    isStretchy: left.isStretchy || right.isStretchy,
  };
}

/** Times are written in decimal, and a rounding error must not leave a difference below 0. */
function tidy(amount: number): number {
  return Number(amount.toPrecision(14));
}
