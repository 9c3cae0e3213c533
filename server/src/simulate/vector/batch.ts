// All the trajectories of one circuit, cut into jobs. A job's result depends on nothing but its
// number, so any thread may run it.
import type { Axis } from '../../circuit/observable';
import { deriveSeed, type Random, seededRandom } from '../../numerics/random';
import type { Plan } from './plan';
import { type Basis, drawShots, type Source, type Tally, turnTo } from './shots';
import type { StateVector } from './state';
import { type Products, readValues } from './values';
import { firstFaultAt, partingStage, type Records, walk } from './walk';

export interface Batch {
  readonly plan: Plan;
  readonly reading: Products | readonly Basis[];
  readonly series: readonly Series[];
  /** Each series is cut into this many jobs, some of which may be empty. */
  readonly slices: number;
}

/** Trajectories that are drawn alike and serve the same results. */
export interface Series {
  readonly count: number;
  readonly seed: number;
  /**
   * Whether a fault strikes in each. With a number from 0 to 1, their first faults lie at even
   * steps of their distribution, and the number says where in each step.
   */
  readonly faults: 'none' | 'independent' | number;
  /** Those of one basis are next to each other. */
  readonly draws: readonly Draw[];
}

/** Shots that are dealt out evenly to the trajectories of a series. */
export interface Draw {
  readonly basis: number;
  readonly shots: number;
  /** A random whole number below the count, which decides who gets the odd ones. */
  readonly shift: number;
}

export interface JobResult {
  /** For each product, the sum over the job's trajectories. */
  readonly totals: number[];
  /** For each draw. */
  readonly tallies: Tally[];
}

export function jobCount({ series, slices }: Batch): number {
  return series.length * slices;
}

/** Runs jobs on one state, or on two, of which the second keeps what comes before any fault. */
export function jobRunner(
  batch: Batch,
  states: readonly StateVector[],
  onWork: () => void,
): (job: number) => Promise<JobResult> {
  const { plan, reading, slices } = batch;
  const { stages } = plan;
  const [state, trunk] = [states[0], states.at(1)];
  let trunkAt = 0;

  /** Brings the state up to the stage of the fault, or as near as it can. Returns that stage. */
  async function approach(fault: number): Promise<number> {
    // Without faults or collapses a fold unravels in full, which it would not in the trunk.
    if (!trunk || (fault === Infinity && plan.collapses === 0)) {
      state.reset();
      return 0;
    }
    const goal = partingStage(plan, fault);
    if (goal < trunkAt) {
      trunk.reset();
      trunkAt = 0;
    }
    for (; trunkAt < goal; trunkAt++) stages[trunkAt].usual.forEach((each) => trunk.apply(each));
    await state.copy(trunk);
    return goal;
  }

  return async (job) => {
    const series = batch.series[job % batch.series.length];
    const slice = Math.floor(job / batch.series.length);
    const [first, end] = [slice, slice + 1].map((at) => Math.floor((at * series.count) / slices));
    const result: JobResult = { totals: [], tallies: [] };
    if (first === end) return result;
    const random = seededRandom(deriveSeed(series.seed, slice));
    const outcomeOf = (zero: number, one: number): number => Number(one > 0 && random() >= zero);
    for (const [index, firstFault] of firstFaults(plan, series, first, end, random).entries()) {
      onWork();
      const from = await approach(firstFault);
      const course = { plan, state, from, firstFault, random, outcomeOf, onWork };
      const records = await walk(course);
      if ('sums' in reading) {
        const values = await readValues(state, records, reading);
        values.forEach((value, i) => (result.totals[i] = (result.totals[i] ?? 0) + value));
      } else {
        const shares = series.draws.map((draw) => shareOf(draw, first + index, series.count));
        await takeShots(course, records, reading, shares, result.tallies);
      }
    }
    return result;
  };
}

/** In ascending order, so that the trunk only moves on. */
function firstFaults(plan: Plan, series: Series, first: number, end: number, random: Random) {
  const { faults, count } = series;
  if (faults === 'none') return new Array<number>(end - first).fill(Infinity);
  const quantiles = Array.from({ length: end - first }, (_, index) =>
    faults === 'independent' ? random() : (first + index + faults) / count,
  );
  return quantiles.sort((a, b) => a - b).map((quantile) => firstFaultAt(plan, quantile));
}

function shareOf({ basis, shots, shift }: Draw, trajectory: number, count: number) {
  const odd = shots % count;
  const dealtBefore = (at: number): number => Math.floor((odd * at + shift) / count);
  const extra = dealtBefore(trajectory + 1) - dealtBefore(trajectory);
  return { basis, shots: (shots - odd) / count + extra };
}

async function takeShots(
  { state, random, onWork }: { state: StateVector; random: Random; onWork: () => void },
  records: Records,
  bases: readonly Basis[],
  shares: readonly Omit<Draw, 'shift'>[],
  tallies: Tally[],
): Promise<void> {
  const turned = new Map<number, Axis>();
  let current: { basis: number; source: Source } | undefined;
  for (const [index, { basis, shots }] of shares.entries()) {
    tallies[index] ??= new Map();
    if (shots === 0) continue;
    if (current?.basis !== basis) {
      turnTo(state, bases[basis], turned);
      const weights = await state.weights();
      const amplitudes = await state.amplitudes();
      current = { basis, source: { amplitudes, weights, records, random, onWork } };
    }
    drawShots(current.source, bases[basis], shots, tallies[index]);
  }
}
