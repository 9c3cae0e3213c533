// One step of a run: the calls of the kernels, and what they cost.
import { COUNTS, type Machine, TABLE_START } from './memory';
import type { Step } from './plan';

/** Nanoseconds for each step, and for each term that goes through a part of one. */
export const COSTS = {
  step: 400,
  scan: 0.4,
  rewrite: 10,
  mix: 26,
  entry: 1.5,
  join: 9,
  plane: 2,
  miss: 12,
};

/** Above this many groups, the hash table outgrows the nearer caches. */
const CACHED_GROUPS = 2 ** 15;
/** The terms of one call of a kernel, which takes a few milliseconds at most. */
const RANGE = 2 ** 15;

/** Gives its cost in nanoseconds, or nothing if memory ran out. */
export function takeStep(
  { kernels, words }: Machine,
  { table, slots, drifts }: Step,
  planes: number,
  pulse: () => void,
): number | undefined {
  const inRanges = (count: number, range: number, call: (from: number, to: number) => unknown) => {
    for (let from = 0; from < count; from += range) {
      if (from > 0) pulse();
      if (call(from, Math.min(count, from + range)) === 0) return false;
    }
    return true;
  };
  const length = words[COUNTS.length];
  for (let place = 0; place < slots.length; place++) kernels.aim(place, slots[place]);
  inRanges(length, 16 * RANGE, (from, to) => kernels.choose(from, to, Number(table.takesAll)));
  const chosen = words[COUNTS.chosen];
  let cost = COSTS.step + COSTS.scan * length * slots.length;
  if (chosen === 0) return cost;

  words.set(table.words, TABLE_START / 4);
  if (table.spread > 0) {
    const size = 2 ** (33 - Math.clz32(chosen));
    inRanges(size, 16 * RANGE, (from, to) => kernels.clear(from, to, size));
  }
  const range = Math.ceil(RANGE / Math.max(1, table.spread / 4));
  if (!inRanges(chosen, range, kernels.gather)) return undefined;
  const groups = words[COUNTS.groups];
  const miss = COSTS.miss * Math.max(0, Math.log2(groups / CACHED_GROUPS));
  if (table.joins && groups > 0) {
    inRanges(length, RANGE, kernels.join);
    cost += (COSTS.join + miss / 2) * (length - chosen);
  }
  const scatter = (from: number, to: number) => kernels.scatter(from, to, Number(drifts));
  if (!inRanges(groups, range, scatter)) return undefined;
  cost +=
    COSTS.rewrite * chosen +
    (COSTS.mix + miss + COSTS.entry * table.density) * words[COUNTS.mixed] +
    COSTS.entry * (table.spread * groups + table.words.length / 16) +
    (COSTS.rewrite + COSTS.plane * planes) * words[COUNTS.copied];
  if (4 * words[COUNTS.holes] > words[COUNTS.length]) {
    cost += (COSTS.rewrite + COSTS.plane * planes) * words[COUNTS.length];
    inRanges(words[COUNTS.length], RANGE, kernels.pack);
  }
  return cost;
}
