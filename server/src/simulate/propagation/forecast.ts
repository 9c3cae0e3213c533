// Where ladders would end if they went on as they began.
import { mixtureQuantile, normalCdf } from '../../numerics/normal';
import { sum } from '../../numerics/vector';
import type { Cost } from '../engine';
import type { Ladder } from './ladder';
import { greatestCost } from './run';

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

/**
 * Coefficients are products of many factors, so their logarithms are about normal. The normal score
 * of the dropped weight then falls in a straight line with the logarithm of the cost.
 */
function trendOf(ladder: Ladder): (factor: number) => Forecast {
  const { plan, runs, weight, error, lastSeconds } = ladder;
  const last = runs.at(-1);
  if (error === 0) return () => ({ seconds: ladder.seconds, bytes: last!.bytes, error });
  const first = runs.findLast(({ seconds }) => seconds <= RECENT * lastSeconds) ?? runs[0];
  const score = scoreOf(last?.droppedWeight ?? 1);
  const span = last ? Math.log(lastSeconds / first.seconds) : 0;
  const slope = span > 0 ? Math.max(0, (scoreOf(first.droppedWeight) - score) / span) : 0;
  const inProportion = Math.min(error, last?.droppedWeight ?? 1);
  const greatest = greatestCost(plan);
  return (factor) => {
    const grown = Math.min(factor * lastSeconds, greatest.seconds);
    const seconds = ladder.seconds + WHOLE_LADDER * (grown - lastSeconds);
    const bytes = Math.min(factor * (last?.bytes ?? 0), greatest.bytes);
    if (grown === greatest.seconds) return { seconds, bytes, error: 0 };
    const left = normalCdf(score - slope * Math.log(factor)) / normalCdf(score);
    const expected = inProportion * left + (error - inProportion) * Math.sqrt(left);
    return { seconds, bytes, error: weight * Math.max(expected, Number.EPSILON) };
  };
}

function scoreOf(droppedWeight: number): number {
  return mixtureQuantile([{ weight: 1, mean: 0, deviation: 1 }], Math.min(0.999, droppedWeight));
}
