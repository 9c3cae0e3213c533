// Takes a product back through a plan once, dropping the terms below a cut.
import type { Cost } from '../engine';
import { COUNTS, machineWith, MOST_BYTES, SUMS, TABLE_START } from './memory';
import type { Plan } from './plan';
import { COSTS, takeStep } from './step';

/** Its seconds are counted from the terms that were handled, never read from a clock. */
export interface Run extends Cost {
  readonly cut: number;
  readonly value: number;
  /** The sum of the sizes of the dropped coefficients. The error cannot be larger. */
  readonly droppedSum: number;
  /** The part of that sum which drifting steps took from products of I and Z. */
  readonly droppedDiagonal: number;
  /** The sum of their squares, as a share of the product's own. */
  readonly droppedWeight: number;
  /** The sum of the largest branch of each gentle step that kept none of its branches. */
  readonly unseen: number;
}

/** A run that was given up at a limit. */
export interface Failure {
  readonly seconds: number;
  readonly lacks: keyof Cost;
}

/** The bytes that a term takes beside its planes: 40 in the kernels' arrays, and 40 in groups. */
const TERM_BYTES = 80;
/** Covers the padding of each array, and the largest group. */
const SPARE_TERMS = 512;
/** A step that branches less than this can be missed by a whole series of cuts. */
const GENTLE = 0.05;
const PULSE_SECONDS = 5e-4;

/** What a run costs that keeps only a few terms. */
export function leastSeconds({ steps }: Plan): number {
  return steps.length * COSTS.step * 1e-9;
}

/** About the most that a run can cost. */
export function greatestCost(plan: Plan): Cost {
  return {
    seconds: leastSeconds(plan) + plan.volume * (COSTS.rewrite + COSTS.mix) * 1e-9,
    bytes: plan.peak * termBytesOf(plan),
  };
}

/** `report` is given the seconds so far. */
export function propagate(
  plan: Plan,
  cut: number,
  limit: Cost,
  report: (seconds: number) => void,
): Run | Failure {
  const planes = planesOf(plan);
  const { start, end, capacity, takesAllMemory } = layoutOf(plan, limit);
  const machine = machineWith(end);
  const { kernels, words, numbers } = machine;
  kernels.reset(start, end, capacity, planes, cut);

  let seconds = 0;
  let reported = 0;
  let longest = 1;
  let droppedWeight = 0;
  let unseen = 0;
  let drifts = 0;
  let whole = 1;
  const pulse = () => report((reported = seconds));
  for (const step of plan.steps) {
    // Damping takes weight from an observable without taking as much from its value, so under it
    // a loss counts as a share of what is left.
    if (step.drifts && drifts++ % 8 === 0) whole = Math.min(whole, kernels.weigh() || whole);
    const nanoseconds = takeStep(machine, step, planes, pulse);
    if (nanoseconds === undefined && takesAllMemory) return { lacks: 'bytes', seconds };
    seconds += (nanoseconds ?? Infinity) * 1e-9;
    if (seconds > limit.seconds) return { lacks: 'seconds', seconds: limit.seconds };
    if (seconds > reported + PULSE_SECONDS) pulse();
    const squares = numbers[SUMS.droppedSquares];
    numbers[SUMS.droppedSquares] = 0;
    // The squares of a projector's coefficients add up to a half.
    if (squares > 0) {
      droppedWeight +=
        (step.coherence * squares) / Math.min(whole, 2 ** -Math.min(500, step.projectors));
    }
    const { branching } = step.table;
    if (branching < GENTLE && words[COUNTS.copied] === 0)
      unseen += branching * numbers[SUMS.largest];
    longest = Math.max(longest, words[COUNTS.length]);
    if (words[COUNTS.length] === 0) break;
  }
  return {
    cut,
    value: kernels.total(),
    droppedSum: numbers[SUMS.dropped],
    droppedDiagonal: numbers[SUMS.droppedDiagonal],
    droppedWeight,
    unseen,
    seconds,
    bytes: start + longest * termBytesOf(plan),
  };
}

/** Memory that is never touched costs nothing, so there is room for all that the run could make. */
function layoutOf(plan: Plan, limit: Cost) {
  const tableWords = plan.steps.reduce((most, { table }) => Math.max(most, table.words.length), 0);
  const start = TABLE_START + 64 * Math.ceil(tableWords / 16);
  const reachable = Math.min(16 * plan.peak, limit.seconds / (COSTS.rewrite * 1e-9));
  const room = (Math.min(limit.bytes, MOST_BYTES) - start) / termBytesOf(plan) - SPARE_TERMS;
  const capacity = 16 * Math.max(1, Math.floor(Math.min(room, reachable + SPARE_TERMS) / 16));
  const end = start + (capacity + SPARE_TERMS) * termBytesOf(plan);
  return { start, end, capacity, takesAllMemory: room <= reachable + SPARE_TERMS };
}

function planesOf({ slots }: Plan): number {
  return Math.ceil(slots / 16);
}

function termBytesOf(plan: Plan): number {
  return TERM_BYTES + 4 * planesOf(plan);
}
