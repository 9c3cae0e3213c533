// Which levels a user's executor gets, and in what order.
import type { Circuit } from '../../circuit/circuit';
import { adaptiveShares, nextFactor } from '../../mitigation/adaptive';
import type { DataPoint, Quantity } from '../../mitigation/fitting/curve';
import { type Level, planLevel, planLevels } from '../../mitigation/levels';
import { requireFeasible, shotsFor, type ZneSettings } from '../../mitigation/zne';
import { apportion } from '../../numerics/rounding';

/** A way to measure, in which `Result` is what one level gives. */
export interface Reading<Result> {
  /** For each level, for each draw, the shots of each circuit that is run for it. */
  split(
    levels: readonly Level[],
    fitted: number,
    shots: number | readonly number[],
  ): readonly LevelShots[];
  /** `fractionAt` turns the share of the level that is done into that of the run. */
  measure(level: Level, shots: LevelShots, fractionAt: (share: number) => number): Promise<Result>;
  pointOf(level: Level, result: Result): DataPoint;
}

export type LevelShots = readonly (readonly number[])[];

export interface Measured<Result> {
  readonly levels: readonly Level[];
  /** The first so many levels are fitted. */
  readonly fitted: number;
  readonly results: readonly Result[];
}

/** Each circuit is run once, since a call may cost money or a wait in a queue. */
export async function measureInTurn<Result>(
  circuit: Circuit,
  settings: ZneSettings,
  quantity: Quantity,
  reading: Reading<Result>,
): Promise<Measured<Result>> {
  requireFeasible(settings, quantity);
  const { scaleFactors, fit, shots } = settings;
  const split = (levels: readonly Level[], fitted: number, budget: number | readonly number[]) =>
    shots === 'exact'
      ? levels.map(({ circuits }) => circuits.map(() => [0]))
      : reading.split(levels, fitted, budget);
  const total = shots === 'exact' ? 0 : shots;
  const results: Result[] = [];
  const measure = async (level: Level, plan: LevelShots, steps: number): Promise<void> => {
    results.push(await reading.measure(level, plan, (share) => (results.length + share) / steps));
  };

  if (fit !== 'adaptive-exp') {
    const levels = planLevels(circuit, settings, scaleFactors);
    const plans = split(levels, scaleFactors.length, shotsFor(levels, total));
    for (const [index, level] of levels.entries())
      await measure(level, plans[index], levels.length);
    return { levels, fitted: scaleFactors.length, results };
  }
  const budgets = apportion(Number(total), adaptiveShares(quantity));
  const levels: Level[] = [];
  for (const budget of budgets) {
    const points = levels.map((level, index) => reading.pointOf(level, results[index]));
    const level = planLevel(circuit, settings, nextFactor(points, quantity));
    levels.push(level);
    await measure(level, split([level], 1, [budget])[0], budgets.length);
  }
  return { levels, fitted: levels.length, results };
}
