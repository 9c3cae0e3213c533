// Where ladders would end if they went on as they began.
import { mixtureQuantile, normalCdf } from '../../numerics/normal';
import { sum } from '../../numerics/vector';
import type { Cost } from '../engine';
import { diagonalErrorOf } from './estimate';
import type { Ladder } from './ladder';
import type { Run } from './run';

export interface Forecast extends Cost {
  /** Weighted. */
  readonly error: number;
}

/** All runs of a ladder cost about this many times its last. */
const WHOLE_LADDER = 1.7;
/** The trend is taken from the runs that cost at least this share of the last. */
const RECENT = 1 / 16;

/** Lets the last run of each ladder grow alike, until the tolerance or the budget is reached. */
export function extend(ladders: readonly Ladder[], tolerance: number, budget: Cost): Forecast {
  const trends = ladders.map(trendOf);
  const at = (factor: number) => together(trends.map((trend) => trend(factor)));
  let best = at(1);
  for (let factor = 1.5; best.error > tolerance && factor < 2 ** 40; factor *= 1.5) {
    const next = at(factor);
    if (next.seconds > budget.seconds || next.bytes > budget.bytes) break;
    best = next;
  }
  return best;
}

/** One after the other. */
export function together(parts: readonly Forecast[]): Forecast {
  return {
    seconds: sum(parts.map(({ seconds }) => seconds)),
    bytes: parts.reduce((most, { bytes }) => Math.max(most, bytes), 0),
    error: sum(parts.map(({ error }) => error)),
  };
}

/** Each part of the error falls as what it rests on has fallen so far. */
function trendOf(ladder: Ladder): (factor: number) => Forecast {
  const { runs, greatest, weight, error, lastSeconds } = ladder;
  const last = runs.at(-1);
  if (error === 0) return () => ({ seconds: ladder.seconds, bytes: last!.bytes, error });
  const weightLeft = declineOf(runs, ({ droppedWeight }) => droppedWeight);
  const diagonalLeft = declineOf(runs, diagonalErrorOf);
  const inProportion = Math.min(error, last?.droppedWeight ?? 1);
  const diagonal = last ? Math.min(error - inProportion, diagonalErrorOf(last)) : 0;
  const scattered = error - inProportion - diagonal;
  return (factor) => {
    const grown = Math.min(factor * lastSeconds, greatest.seconds);
    const seconds = ladder.seconds + WHOLE_LADDER * Math.max(0, grown - lastSeconds);
    const bytes = Math.min(factor * (last?.bytes ?? 0), greatest.bytes);
    if (grown === greatest.seconds) return { seconds, bytes, error: 0 };
    const left = weightLeft(factor);
    const expected =
      inProportion * left + scattered * Math.sqrt(left) + diagonal * diagonalLeft(factor);
    return { seconds, bytes, error: weight * Math.max(expected, Number.EPSILON) };
  };
}

/**
 * The share of a loss that is left once the cost has grown by a factor. Coefficients are products
 * of many factors, so their logarithms are about normal. The normal score of a loss then falls in a
 * straight line with the logarithm of the cost.
 */
function declineOf(runs: readonly Run[], lossOf: (run: Run) => number): (factor: number) => number {
  const last = runs.at(-1);
  const first =
    last && (runs.findLast(({ seconds }) => seconds <= RECENT * last.seconds) ?? runs[0]);
  if (!first || last.seconds <= first.seconds) return () => 1;
  const score = scoreOf(lossOf(last));
  const slope =
    Math.max(0, scoreOf(lossOf(first)) - score) / Math.log(last.seconds / first.seconds);
  return (factor) => normalCdf(score - slope * Math.log(factor)) / normalCdf(score);
}

function scoreOf(loss: number): number {
  return mixtureQuantile([{ weight: 1, mean: 0, deviation: 1 }], Math.min(0.999, loss));
}
