import { NoisefoldError } from '../circuit/errors';
import type { Backend, Monitor } from '../circuit/executor';
import { deriveSeed } from '../numerics/random';
import { apportion } from '../numerics/rounding';
import { adaptiveShares, likelyFactors, nextFactor } from './adaptive';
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
import { measureLevels, type Shots } from './measure';
import { requireConsistent } from './scaling/scale';
import { pointsOf, type Tally } from './tally';
import type { LevelMonitor } from './watch';

export interface ZneSettings extends LevelSettings, FitSettings {
  readonly scaleFactors: readonly number[];
  readonly shots: Shots;
}

/** Scales the noise, measures through the backend, and extrapolates. */
export async function runZne(
  problem: ZneProblem,
  settings: ZneSettings,
  backend: Backend,
  monitor?: LevelMonitor,
): Promise<ZneResult> {
  return concludeZne(problem, settings, await measureZne(problem, settings, backend, monitor));
}

/** The levels that a run will measure, or for `adaptive-exp` some that cost as much. */
export function planZne(
  { circuit, observable }: ZneProblem,
  settings: ZneSettings,
  monitor?: Monitor,
): Level[] {
  const quantity = quantityOf(observable, settings.asymptote);
  requireFeasible(settings, quantity);
  const factors = settings.fit === 'adaptive-exp' ? likelyFactors(quantity) : settings.scaleFactors;
  return planLevels(circuit, settings, factors, () => monitor?.progress(0));
}

/** The data are the same for every fit but `adaptive-exp`, which chooses its own factors. */
export async function measureZne(
  problem: ZneProblem,
  settings: ZneSettings,
  backend: Backend,
  monitor?: LevelMonitor,
  planned?: readonly Level[],
): Promise<ZneData> {
  const { observable } = problem;
  const { scaleFactors, seed } = settings;
  const quantity = quantityOf(observable, settings.asymptote);
  if (settings.fit === 'adaptive-exp') {
    requireFeasible(settings, quantity);
    return measureAdaptively(problem, settings, backend, monitor);
  }
  const levels = planned ?? planZne(problem, settings, monitor);
  const fitted = scaleFactors.length;
  const shots = shotsFor(levels, settings.shots);
  const request = { levels, fitted, observable, quantity, shots, seed };
  return { levels, fitted, tallies: await measureLevels(backend, request, monitor) };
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
  backend: Backend,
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
      backend,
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
