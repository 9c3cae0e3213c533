// An executor whose results scatter by themselves runs each circuit several times.
import type { Circuit } from '../circuit/circuit';
import { observableRange, type Term } from '../circuit/observable';
import { sum } from '../numerics/vector';
import type { Level } from './levels';
import { type Tally, withSharedErrors } from './tally';

/** The level with each draw's circuit repeated, so that there are at least `replicas` in all. */
export function replicated(level: Level, replicas = 1): Level {
  const copies = Math.ceil(replicas / level.circuits.length);
  if (copies === 1) return level;
  return {
    ...level,
    circuits: level.circuits.flatMap((each) => new Array<Circuit>(copies).fill(each)),
  };
}

/**
 * The results as independent draws. The replicas of a lone circuit are that already. Those of one
 * draw among several are alike in their folds, so they are merged.
 */
export function byDraw<Result>(
  { repeats }: Level,
  results: readonly Result[],
  merge: (replicas: readonly Result[]) => Result,
): readonly Result[] {
  const copies = results.length / repeats;
  if (repeats === 1 || copies <= 1) return results;
  return Array.from({ length: repeats }, (_, draw) =>
    merge(results.slice(draw * copies, (draw + 1) * copies)),
  );
}

/** The tally with one imagined draw of this weight that turns all terms to their other extreme. */
export function grainyTally(
  terms: readonly Term[],
  tally: Tally,
  grain: number | undefined,
): Tally {
  if (!grain) return tally;
  const sizes = terms.map((term) => {
    const [low, high] = observableRange({ constant: 0, terms: [term] });
    return grain * (high - low);
  });
  return { ...withSharedErrors(tally, sizes), record: () => ({ ...tally.record(), grain }) };
}

export function meanValues(lists: readonly (readonly number[])[]): number[] {
  return lists[0].map((_, index) => sum(lists.map((list) => list[index])) / lists.length);
}
