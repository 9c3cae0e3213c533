// How the shots of a run are shared between its levels, draws and bases.
import { NoisefoldError } from '../circuit/errors';
import type { Observable } from '../circuit/observable';
import { apportion } from '../numerics/rounding';
import { norm, sum } from '../numerics/vector';
import { bestShares, type Decay, decayOf, EVEN_SHARE, TYPICAL_DECAY } from './allocation';
import type { Quantity } from './fitting/curve';
import { groupTerms, type TermGroup } from './grouping';
import type { Level } from './levels';
import { pointsOf, type Tally } from './tally';

/** For each level, for each draw, for each group of terms. */
export type ShotPlan = readonly (readonly (readonly number[])[])[];

export interface ShotRequest {
  readonly levels: readonly Level[];
  /** The first so many levels are fitted. Any other gives only the unmitigated value. */
  readonly fitted: number;
  readonly observable: Observable;
  /** The total for a whole run, or a count for each level. */
  readonly shots: number | readonly number[];
}

/** The shots for a run that is made in one go, with nothing measured to go by. */
export function planShots(request: ShotRequest): ShotPlan {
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

/** The first of two rounds. Undefined where it would tell too little. */
export function planTrial({ levels, observable, shots }: ShotRequest): ShotPlan | undefined {
  const groups = groupTerms(observable.terms);
  const even = typeof shots === 'number' ? levels.map(() => shots / levels.length) : shots;
  const first = even.map((budget) => Math.floor(EVEN_SHARE * budget));
  const isWorthwhile = levels.every(
    ({ circuits }, index) => first[index] >= FEWEST_TRIAL_SHOTS * circuits.length * groups.length,
  );
  if (!isWorthwhile) return undefined;
  const sizes = sizesOf(observable, groups);
  return levels.map((level, index) => spread(first[index], level, sizes, 1));
}

/** Tops each level and group up to its best share of the whole budget. */
export function planRest(
  request: ShotRequest,
  quantity: Quantity,
  trial: readonly Tally[],
): ShotPlan {
  const { levels, fitted, observable, shots } = request;
  const groups = groupTerms(observable.terms);
  const deviations = trial.map(({ groupShots, estimate }) =>
    groups.map(({ members }, group) =>
      Math.sqrt(estimate([members]).covariance[0][0] * groupShots[group]),
    ),
  );
  const spent = trial.map((tally) => tally.shots);
  let budgets: readonly number[];
  if (typeof shots === 'number') {
    const decay = decayOf(pointsOf(levels.slice(0, fitted), trial, observable), quantity);
    budgets = topUp(shots, sharesOf(request, deviations.map(sum), decay), spent);
  } else budgets = shots.map((budget, index) => budget - spent[index]);

  return levels.map((level, index) => {
    const perGroup = trial[index].groupShots;
    const needs = topUp(budgets[index] + spent[index], deviations[index], perGroup);
    return spread(budgets[index], level, needs, 0);
  });
}

/** In each circuit and basis. */
const FEWEST_TRIAL_SHOTS = 20;

/** What to add to each entry of `spent` to come closest to shares of `total`. */
function topUp(total: number, shares: readonly number[], spent: readonly number[]): number[] {
  const unit = total / sum(shares);
  const lacking = shares.map((share, index) => Math.max(0, share * unit - spent[index]));
  return apportion(total - sum(spent), lacking);
}

function sharesOf(
  { levels, fitted, shots }: ShotRequest,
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
