import { NoisefoldError } from '../circuit/errors';
import type { Executor } from '../circuit/executor';
import { deriveSeed } from '../numerics/random';
import { apportion } from '../numerics/rounding';
import { adaptiveShares, nextFactor } from './adaptive';
import {
  concludeZne,
  type FitSettings,
  quantityOf,
  type ZneData,
  type ZneProblem,
  type ZneResult,
} from './conclude';
import type { Quantity } from './fitting/curve';
import { requirePoints } from './fitting/extrapolate';
import { type Level, type LevelSettings, planLevel, planLevels } from './levels';
import { measureLevels, pointsOf, type Shots } from './measure';
import { requireConsistent } from './scaling/scale';
import type { Tally } from './tally';
import type { LevelMonitor } from './watch';

export interface ZneSettings extends LevelSettings, FitSettings {
  readonly scaleFactors: readonly number[];
  readonly shots: Shots;
}

/** Scales the noise, measures through the executor, and extrapolates. */
export async function runZne(
  problem: ZneProblem,
  settings: ZneSettings,
  executor: Executor,
  monitor?: LevelMonitor,
): Promise<ZneResult> {
  return concludeZne(problem, settings, await measureZne(problem, settings, executor, monitor));
}

/** The data are the same for every fit but `adaptive-exp`, which chooses its own factors. */
export async function measureZne(
  problem: ZneProblem,
  settings: ZneSettings,
  executor: Executor,
  monitor?: LevelMonitor,
): Promise<ZneData> {
  const { circuit, observable } = problem;
  const { scaleFactors, seed } = settings;
  const quantity = quantityOf(observable, settings.asymptote);
  requireFeasible(settings, quantity);
  if (settings.fit === 'adaptive-exp')
    return measureAdaptively(problem, settings, executor, monitor);
  const levels = planLevels(circuit, settings, scaleFactors, () => monitor?.progress(0));
  const fitted = scaleFactors.length;
  const shots = shotsFor(levels, settings.shots);
  const request = { levels, fitted, observable, quantity, shots, seed };
  return { levels, fitted, tallies: await measureLevels(executor, request, monitor) };
}

/** Refuses, before any work is done, settings that do not go together. */
export function requireFeasible(settings: ZneSettings, quantity: Quantity): void {
  const { scaleFactors, shots, fit } = settings;
  const isAdaptive = fit === 'adaptive-exp';
  requireConsistent(settings);
  if (!isAdaptive) requirePoints(scaleFactors.length, fit, quantity);
  if (typeof shots !== 'object' || (!isAdaptive && shots.length === scaleFactors.length)) return;
  throw new NoisefoldError(
    'conflicting-options',
    isAdaptive
      ? 'The adaptive-exp fit chooses its own scale factors, so give the shots as one total.'
      : `There are ${shots.length} counts of shots for ${scaleFactors.length} scale factors. ` +
          'Give one for each, or one total without commas.',
  );
}

/** Where each factor has its own count, the plain circuit gets as many as the first. */
export function shotsFor<S extends Shots>(levels: readonly Level[], shots: S): S | number[] {
  return typeof shots === 'object' ? levels.map((_, index) => shots[index] ?? shots[0]) : shots;
}

async function measureAdaptively(
  { circuit, observable }: ZneProblem,
  settings: ZneSettings,
  executor: Executor,
  monitor?: LevelMonitor,
): Promise<ZneData> {
  const quantity = quantityOf(observable, settings.asymptote);
  const shares = adaptiveShares(quantity);
  const budgets =
    typeof settings.shots === 'number' ? apportion(settings.shots, shares) : undefined;
  const levels: Level[] = [];
  const tallies: Tally[] = [];
  for (const step of shares.keys()) {
    const factor = nextFactor(pointsOf(levels, tallies, observable), quantity);
    const level = planLevel(circuit, settings, factor, () =>
      monitor?.progress(step / shares.length),
    );
    const [tally] = await measureLevels(
      executor,
      {
        levels: [level],
        fitted: 1,
        observable,
        quantity,
        shots: budgets ? [budgets[step]] : 'exact',
        seed: deriveSeed(settings.seed, ADAPTIVE, step),
      },
      monitor && {
        ...monitor,
        progress: (fraction) => monitor.progress((step + fraction) / shares.length),
      },
    );
    levels.push(level);
    tallies.push(tally);
  }
  return { levels, fitted: levels.length, tallies };
}

/** Names the stream of seeds for the steps. */
const ADAPTIVE = 3;
