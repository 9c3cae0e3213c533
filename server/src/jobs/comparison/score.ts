import { Z_95 } from '../../numerics/normal';
import { meanOf } from '../../numerics/vector';
import type { Estimate } from '../../report/report';
import type { Score } from '../../report/workflows';

export interface Sample {
  /** The estimate less the ideal value. */
  readonly miss: number;
  /** Samples of one variant share their circuits, and so the luck of a random scaling. */
  readonly variant: number;
  /** Only some samples pay for an interval. The first one does. */
  readonly intervalWidth?: number;
}

/** `doubt` is an error that all the samples may share. */
export function scoreOf(samples: readonly Sample[], doubt = 0): Score {
  const doubted = ({ value, stderr }: Estimate): Estimate => ({
    value,
    stderr: Math.hypot(stderr, doubt),
  });
  const square = meanOver(samples, (miss) => miss ** 2);
  const error = Math.sqrt(square.value);
  const widths = samples.flatMap(({ intervalWidth }) => intervalWidth ?? []);
  return {
    error: doubted({ value: error, stderr: error > 0 ? square.stderr / (2 * error) : 0 }),
    bias: doubted(meanOver(samples, (miss) => miss)),
    intervalWidth: meanOf(widths).value,
    samples: samples.length,
  };
}

/** Whether the first has the larger error, by more than the samples leave in doubt. */
export function isBehind({ error }: Score, { error: other }: Score): boolean {
  return error.value - other.value > Z_95 * Math.hypot(error.stderr, other.stderr) + ROUNDING;
}

/** Errors that differ by less differ by their arithmetic. */
export const ROUNDING = 1e-10;

function meanOver(samples: readonly Sample[], measure: (miss: number) => number): Estimate {
  const meanIn = (some: readonly Sample[]): Estimate =>
    meanOf(some.map(({ miss }) => measure(miss)));
  const variants = [...new Set(samples.map(({ variant }) => variant))];
  const means = variants.map(
    (each) => meanIn(samples.filter(({ variant }) => variant === each)).value,
  );
  const { value, stderr } = meanIn(samples);
  return { value, stderr: Math.max(stderr, meanOf(means).stderr) };
}
