import { NoisefoldError } from '../circuit/errors';
import type { Counts, Executor, Monitor } from '../circuit/executor';
import type { Observable } from '../circuit/observable';
import { deriveSeed } from '../numerics/random';
import { apportion } from '../numerics/rounding';
import { norm, sum } from '../numerics/vector';
import { bestShares, type Decay, decayOf, EVEN_SHARE, TYPICAL_DECAY } from './allocation';
import type { DataPoint, Quantity } from './fitting/curve';
import { groupTerms, type TermGroup } from './grouping';
import type { Level } from './levels';
import {
  type Estimator,
  exactTally,
  mergeCounts,
  sampledTally,
  shotsIn,
  type Tally,
} from './tally';
import { gatherLevels, type LevelMonitor } from './watch';

/** The total for a whole run, or a count for each level. */
export type Shots = number | readonly number[] | 'exact';

export interface MeasureRequest {
  readonly levels: readonly Level[];
  /** The first so many levels are fitted. Any other gives only the unmitigated value. */
  readonly fitted: number;
  readonly observable: Observable;
  readonly quantity: Quantity;
  readonly shots: Shots;
  readonly seed: number;
}

/** For each level, for each draw, for each group of terms. */
export type ShotPlan = readonly (readonly (readonly number[])[])[];

/** Measures each level. The first shots show where the others will do the most. */
export async function measureLevels(
  executor: Executor,
  request: MeasureRequest,
  monitor?: LevelMonitor,
): Promise<Tally[]> {
  const tallies = await measureInRounds(executor, request, watching(request, monitor));
  request.levels.forEach((level, index) => monitor?.measured?.(level, tallies[index]));
  return tallies;
}

/** Tells of each level as soon as the executor has run its circuits for the first time. */
function watching(
  { levels, observable: { terms } }: MeasureRequest,
  monitor: LevelMonitor | undefined,
): Monitor | undefined {
  if (!monitor?.measured) return monitor;
  return {
    progress: (fraction) => monitor.progress(fraction),
    expected: gatherLevels(levels, (level, draws) =>
      monitor.measured?.(level, exactTally(terms, draws)),
    ),
    sampled: gatherLevels(levels, (level, draws) =>
      monitor.measured?.(level, sampledTally(terms, groupTerms(terms), draws)),
    ),
  };
}

async function measureInRounds(
  executor: Executor,
  request: MeasureRequest,
  monitor?: Monitor,
): Promise<Tally[]> {
  const { levels, observable, shots } = request;
  const { terms } = observable;
  if (terms.length === 0) return levels.map(() => exactTally(terms, [[]]));
  if (shots === 'exact') return measureExactly(executor, request, monitor);

  const groups = groupTerms(terms);
  const sample = (plan: ShotPlan, round: number, watcher?: Monitor): Promise<Counts[][][]> =>
    sampleRound(executor, levels, groups, plan, deriveSeed(request.seed, round), watcher);
  const tallies = (counts: Counts[][][]): Tally[] =>
    counts.map((draws) => sampledTally(terms, groups, draws));

  const even = typeof shots === 'number' ? levels.map(() => shots / levels.length) : shots;
  const first = even.map((budget) => Math.floor(EVEN_SHARE * budget));
  const isWorthwhile = levels.every(
    ({ circuits }, index) => first[index] >= FEWEST_TRIAL_SHOTS * circuits.length * groups.length,
  );
  if (!isWorthwhile) return tallies(await sample(planShots({ ...request, shots }), 1, monitor));

  const sizes = sizesOf(observable, groups);
  const firstPlan = levels.map((level, index) => spread(first[index], level, sizes, 1));
  const trial = await sample(firstPlan, 1, monitor);
  const rest = await sample(
    planRest({ ...request, shots }, groups, tallies(trial)),
    2,
    atEnd(monitor),
  );
  return tallies(
    trial.map((draws, level) =>
      draws.map((counts, draw) =>
        counts.map((early, group) => mergeCounts([early, rest[level][draw][group]])),
      ),
    ),
  );
}

type SampledRequest = Pick<MeasureRequest, 'levels' | 'fitted' | 'observable'> & {
  readonly shots: Exclude<Shots, 'exact'>;
};

/** The shots for a run that is made in one go, with nothing measured to go by. */
export function planShots(request: SampledRequest): ShotPlan {
  const { levels, observable, shots } = request;
  const groups = groupTerms(observable.terms);
  const least = levels.map(({ circuits }) => circuits.length * groups.length);
  requireShots(shots, least);
  const deviations = levels.map(() => 1);
  const budgets =
    typeof shots === 'number'
      ? apportion(shots - sum(least), sharesOf(request, deviations, TYPICAL_DECAY)).map(
          (spare, index) => spare + least[index],
        )
      : shots;
  const sizes = sizesOf(observable, groups);
  return levels.map((level, index) => spread(budgets[index], level, sizes, 1));
}

/** The observable's value at each level, ready to be fitted. */
export function pointsOf(
  levels: readonly Pick<Level, 'scale' | 'scaleDoubt'>[],
  tallies: readonly Estimator[],
  { constant, terms }: Observable,
): DataPoint[] {
  return levels.map(({ scale, scaleDoubt }, index) => {
    const { means, covariance } = tallies[index].estimate([[...terms.keys()]]);
    return { scale, scaleDoubt, value: constant + means[0], stderr: Math.sqrt(covariance[0][0]) };
  });
}

/** With fewer in each circuit and basis, the first round would tell too little. */
const FEWEST_TRIAL_SHOTS = 20;

async function measureExactly(
  executor: Executor,
  { levels, observable: { terms } }: MeasureRequest,
  monitor?: Monitor,
): Promise<Tally[]> {
  if (!executor.expect) {
    throw new NoisefoldError('bad-option', 'This backend needs a number of shots, not "exact".');
  }
  const products = terms.map((term) => term.product);
  const tasks = levels.flatMap(({ circuits }) =>
    circuits.map((circuit) => ({ circuit, products })),
  );
  const values = await executor.expect(tasks, monitor);
  return levels.map(({ circuits }) => exactTally(terms, values.splice(0, circuits.length)));
}

async function sampleRound(
  executor: Executor,
  levels: readonly Level[],
  groups: readonly TermGroup[],
  plan: ShotPlan,
  seed: number,
  monitor?: Monitor,
): Promise<Counts[][][]> {
  const tasks = levels.flatMap(({ circuits }, level) =>
    circuits.map((circuit, draw) => ({
      circuit,
      settings: groups.map(({ probes }, group) => ({ probes, shots: plan[level][draw][group] })),
    })),
  );
  const counts = await executor.sample(tasks, seed, monitor);
  return levels.map(({ circuits }) => counts.splice(0, circuits.length));
}

/** Tops each level and group up to its best share of the whole budget. */
function planRest(
  request: SampledRequest & Pick<MeasureRequest, 'quantity'>,
  groups: readonly TermGroup[],
  trial: readonly Tally[],
): ShotPlan {
  const { levels, fitted, observable, quantity, shots } = request;
  const deviations = trial.map(({ counts, estimate }) =>
    groups.map(({ members }, group) =>
      Math.sqrt(estimate([members]).covariance[0][0] * shotsIn(counts[group])),
    ),
  );
  const spent = trial.map((tally) => tally.shots);
  let budgets: readonly number[];
  if (typeof shots === 'number') {
    const decay = decayOf(pointsOf(levels.slice(0, fitted), trial, observable), quantity);
    budgets = topUp(shots, sharesOf(request, deviations.map(sum), decay), spent);
  } else budgets = shots.map((budget, index) => budget - spent[index]);

  return levels.map((level, index) => {
    const perGroup = trial[index].counts.map(shotsIn);
    const needs = topUp(budgets[index] + spent[index], deviations[index], perGroup);
    return spread(budgets[index], level, needs, 0);
  });
}

/** What to add to each entry of `spent` to come closest to shares of `total`. */
function topUp(total: number, shares: readonly number[], spent: readonly number[]): number[] {
  const unit = total / sum(shares);
  const lacking = shares.map((share, index) => Math.max(0, share * unit - spent[index]));
  return apportion(total - sum(spent), lacking);
}

function sharesOf(
  { levels, fitted, shots }: SampledRequest,
  deviations: readonly number[],
  decay: Decay,
): number[] {
  const scales = levels.slice(0, fitted).map(({ scale }) => scale);
  const shares = bestShares(scales, deviations.slice(0, fitted), Number(shots), decay);
  return levels.map((_, index) => shares[index] ?? EVEN_SHARE / fitted);
}

/** Evenly over the draws, and by weight over the groups. */
function spread(
  budget: number,
  { circuits }: Level,
  weights: readonly number[],
  minimum: number,
): number[][] {
  const draws = circuits.map(() => 1);
  return apportion(budget, draws).map((share) => apportion(share, weights, minimum));
}

/** How much each group's values can be expected to scatter. */
function sizesOf({ terms }: Observable, groups: readonly TermGroup[]): number[] {
  return groups.map(({ members }) => norm(members.map((index) => terms[index].coefficient)));
}

/** A simulator has done its work in the first round, so the second adds no progress. */
function atEnd(monitor: Monitor | undefined): Monitor | undefined {
  return monitor && { progress: () => monitor.progress(1) };
}

function requireShots(shots: number | readonly number[], least: readonly number[]): void {
  const isEnough =
    typeof shots === 'number' ? shots >= sum(least) : shots.every((each, i) => each >= least[i]);
  if (isEnough) return;
  const [needed, given] = typeof shots === 'number' ? [sum(least), shots] : [least, shots];
  throw new NoisefoldError(
    'too-few-shots',
    `Measuring each circuit in each basis needs at least ${needed} shots, but ${given} were given.`,
  );
}
