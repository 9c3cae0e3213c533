// Shots in two rounds: the first shows where the others will do the most.
import type { Range } from '../circuit/observable';
import { deriveSeed } from '../numerics/random';
import { EVEN_SHARE } from './allocation';
import type { Quantity } from './fitting/curve';
import { planRest, planShots, planTrial, type ShotPlan, type ShotRequest } from './shotPlan';
import type { Tally } from './tally';

/** Takes shots. A reading is what those of one circuit in one basis gave. */
export interface Sampler<Reading> {
  /** The readings, in the shape of the plan. `share` is the round's span of the run's shots. */
  sample(plan: ShotPlan, seed: number, share: Range): Promise<Reading[][][]>;
  merge(readings: readonly Reading[]): Reading;
  tally(level: number, draws: readonly (readonly Reading[])[]): Tally;
}

export async function inRounds<Reading>(
  sampler: Sampler<Reading>,
  request: ShotRequest,
  quantity: Quantity,
  seed: number,
): Promise<Tally[]> {
  const tallies = (readings: Reading[][][]): Tally[] =>
    readings.map((draws, level) => sampler.tally(level, draws));
  const trialPlan = planTrial(request);
  const middle = trialPlan ? EVEN_SHARE : 1;
  const first = await sampler.sample(trialPlan ?? planShots(request), deriveSeed(seed, 1), [
    0,
    middle,
  ]);
  if (!trialPlan) return tallies(first);

  const restPlan = planRest(request, quantity, tallies(first));
  const rest = await sampler.sample(restPlan, deriveSeed(seed, 2), [middle, 1]);
  return tallies(
    first.map((draws, level) =>
      draws.map((readings, draw) =>
        readings.map((early, group) => sampler.merge([early, rest[level][draw][group]])),
      ),
    ),
  );
}
