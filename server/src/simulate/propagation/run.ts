// Takes a product back through a plan once, dropping the terms below a cut.
import type { Cost } from '../engine';
import { type Machine, machineWith, MOST_BYTES } from './memory';
import type { Plan, Step } from './plan';

/** Its seconds are counted from the terms that were handled, never read from a clock. */
export interface Run extends Cost {
  readonly cut: number;
  readonly value: number;
  /** The sum of the sizes of the dropped coefficients. The error cannot be larger. */
  readonly droppedSum: number;
  /** The sum of their squares, as a share of the product's own. */
  readonly droppedWeight: number;
}

/** A run that was given up at a limit. */
export interface Failure {
  readonly seconds: number;
  readonly lacks: keyof Cost;
}

// Where the kernels keep their counts, as indices of numbers and of words.
const [DROPPED_SUM, DROPPED_SQUARES] = [0, 1];
const [LENGTH, HOLES, CHOSEN, GROUPS, MIXED, COPIED] = [4, 5, 6, 7, 8, 9];
const TABLE_START = 16384;

/** The bytes that a term takes beside its planes: in the kernels' arrays, and in groups. */
const TERM_BYTES = 40;
const GROUP_BYTES = 40;
/** Covers the padding of each array, and the largest group. */
const SPARE_TERMS = 512;
/** The terms of one call of a kernel, which takes a few milliseconds at most. */
const RANGE = 2 ** 15;

/** Nanoseconds for each step, and for each term that goes through a part of one. */
const COSTS = {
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

/** What a run costs that keeps only a few terms. */
export function leastSeconds({ steps }: Plan): number {
  return steps.length * COSTS.step * 1e-9;
}

/** About the most that a run can cost. */
export function greatestCost(plan: Plan): Cost {
  return {
    seconds: leastSeconds(plan) + plan.volume * (COSTS.rewrite + COSTS.mix) * 1e-9,
    bytes: plan.peak * (TERM_BYTES + GROUP_BYTES + plan.slots / 4),
  };
}

/** `report` is given the seconds so far. */
export function propagate(
  plan: Plan,
  cut: number,
  limit: Cost,
  report: (seconds: number) => void,
): Run | Failure {
  const planes = Math.ceil(plan.slots / 16);
  const termBytes = TERM_BYTES + GROUP_BYTES + 4 * planes;
  const tableWords = plan.steps.reduce((most, { table }) => Math.max(most, table.words.length), 0);
  const start = TABLE_START + 64 * Math.ceil(tableWords / 16);
  // Memory that is never touched costs nothing, so there is room for all that the run could make.
  const reachable = Math.min(2 * plan.volume, limit.seconds / (COSTS.rewrite * 1e-9));
  const room = (Math.min(limit.bytes, MOST_BYTES) - start) / termBytes - SPARE_TERMS;
  const capacity = 16 * Math.ceil(Math.max(1, Math.min(room, 8 * reachable)) / 16);
  const end = start + (capacity + SPARE_TERMS) * termBytes;
  const machine = machineWith(end);
  const { kernels, words, numbers } = machine;
  kernels.reset(start, end, capacity, planes, cut);

  let seconds = 0;
  let longest = 1;
  let droppedWeight = 0;
  const pulse = () => report(seconds);
  for (const step of plan.steps) {
    const nanoseconds = takeStep(machine, step, planes, pulse);
    if (nanoseconds === undefined && capacity >= room) return { lacks: 'bytes', seconds };
    const before = seconds;
    seconds += (nanoseconds ?? Infinity) * 1e-9;
    if (seconds > limit.seconds) return { lacks: 'seconds', seconds: limit.seconds };
    if (Math.floor(seconds * 2000) > Math.floor(before * 2000)) pulse();
    longest = Math.max(longest, words[LENGTH]);
    // The squares of a projector's coefficients add up to a half.
    if (numbers[DROPPED_SQUARES] > 0) {
      droppedWeight += numbers[DROPPED_SQUARES] * 2 ** step.projectors;
    }
    numbers[DROPPED_SQUARES] = 0;
    if (words[LENGTH] === 0) break;
  }
  const droppedSum = numbers[DROPPED_SUM];
  const bytes = start + longest * termBytes;
  return { cut, value: kernels.total(), droppedSum, droppedWeight, seconds, bytes };
}

/** Gives its cost in nanoseconds, or nothing if memory ran out. */
function takeStep(
  { kernels, words }: Machine,
  { table, slots }: Step,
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
  const length = words[LENGTH];
  for (let place = 0; place < slots.length; place++) kernels.aim(place, slots[place]);
  inRanges(length, 16 * RANGE, (from, to) => kernels.choose(from, to, Number(table.takesAll)));
  const chosen = words[CHOSEN];
  let cost = COSTS.step + COSTS.scan * length * slots.length;
  if (chosen === 0) return cost;

  words.set(table.words, TABLE_START / 4);
  if (table.spread > 0) {
    const size = 2 ** (33 - Math.clz32(chosen));
    inRanges(size, 16 * RANGE, (from, to) => kernels.clear(from, to, size));
  }
  const range = Math.ceil(RANGE / Math.max(1, table.spread / 4));
  if (!inRanges(chosen, range, kernels.gather)) return undefined;
  const groups = words[GROUPS];
  const miss = COSTS.miss * Math.max(0, Math.log2(groups / CACHED_GROUPS));
  if (table.joins && groups > 0) {
    inRanges(length, RANGE, kernels.join);
    cost += (COSTS.join + miss / 2) * (length - chosen);
  }
  if (!inRanges(groups, range, kernels.scatter)) return undefined;
  cost +=
    COSTS.rewrite * chosen +
    (COSTS.mix + miss + COSTS.entry * table.density) * words[MIXED] +
    COSTS.entry * (table.spread * groups + table.words.length / 16) +
    (COSTS.rewrite + COSTS.plane * planes) * words[COPIED];
  if (4 * words[HOLES] > words[LENGTH]) {
    cost += (COSTS.rewrite + COSTS.plane * planes) * words[LENGTH];
    inRanges(words[LENGTH], RANGE, kernels.pack);
  }
  return cost;
}
