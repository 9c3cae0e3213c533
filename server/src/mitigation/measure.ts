import { NoisefoldError } from '../circuit/errors';
import type {
  Approximation,
  Approximator,
  Backend,
  Counts,
  Executor,
  ExpectTask,
  Monitor,
} from '../circuit/executor';
import type { Range } from '../circuit/observable';
import { truncatedTally } from './approximation';
import type { Quantity } from './fitting/curve';
import { groupTerms } from './grouping';
import type { Level } from './levels';
import { byDraw, grainyTally, meanValues, replicated } from './replicas';
import { inRounds, type Sampler } from './rounds';
import type { ShotRequest } from './shotPlan';
import { exactTally, mergeCounts, sampledTally, type Tally } from './tally';
import { termSampler } from './termShots';
import { gatherLevels, type LevelMonitor } from './watch';

export type Shots = ShotRequest['shots'] | 'exact';

export interface MeasureRequest extends Omit<ShotRequest, 'shots'> {
  readonly quantity: Quantity;
  readonly shots: Shots;
  readonly seed: number;
}

/** Measures each level. The monitor hears of one as soon as its circuits have run once. */
export async function measureLevels(
  backend: Backend,
  request: MeasureRequest,
  monitor?: LevelMonitor,
): Promise<Tally[]> {
  const { levels, observable } = request;
  let tallies: Tally[];
  if (observable.terms.length === 0) tallies = levels.map(() => exactTally([], [[]]));
  else if ('approximate' in backend) tallies = await approximate(backend, request, monitor);
  else tallies = await execute(backend, request, monitor);
  levels.forEach((level, index) => monitor?.measured?.(level, tallies[index]));
  return tallies;
}

function execute(
  executor: Executor,
  request: MeasureRequest,
  monitor?: LevelMonitor,
): Promise<Tally[]> {
  const { shots, quantity, seed } = request;
  const levels = request.levels.map((level) => replicated(level, executor.replicas));
  // A monitor knows the levels as they were asked for.
  const tell = (index: number, tally: Tally): void =>
    monitor?.measured?.(request.levels[index], tally);
  const run = { ...request, levels };
  if (shots === 'exact') return expectValues(executor, run, monitor, tell);
  return inRounds(countSampler(executor, run, monitor, tell), { ...run, shots }, quantity, seed);
}

type Tell = (level: number, tally: Tally) => void;

async function expectValues(
  executor: Executor,
  request: MeasureRequest,
  monitor: Monitor | undefined,
  tell: Tell,
): Promise<Tally[]> {
  if (!executor.expect) {
    throw new NoisefoldError('bad-option', 'This backend needs a number of shots, not "exact".');
  }
  const {
    levels,
    observable: { terms },
  } = request;
  const tally = (level: number, results: readonly (readonly number[])[]): Tally =>
    grainyTally(
      terms,
      exactTally(terms, byDraw(levels[level], results, meanValues)),
      executor.grain,
    );
  const values = await executor.expect(
    expectTasks(request),
    monitor && {
      progress: (fraction) => monitor.progress(fraction),
      expected: gatherLevels(levels, (level, results) => tell(level, tally(level, results))),
    },
  );
  return byLevel(levels, values).map((results, level) => tally(level, results));
}

function countSampler(
  executor: Executor,
  { levels, observable: { terms } }: MeasureRequest,
  monitor: Monitor | undefined,
  tell: Tell,
): Sampler<Counts> {
  const groups = groupTerms(terms);
  const mergeGroups = (results: readonly (readonly Counts[])[]): Counts[] =>
    groups.map((_, group) => mergeCounts(results.map((result) => result[group])));
  const tally: Sampler<Counts>['tally'] = (level, results) =>
    grainyTally(
      terms,
      sampledTally(terms, groups, byDraw(levels[level], results, mergeGroups)),
      executor.grain,
    );
  const watcher = ([from, to]: Range): Monitor | undefined =>
    monitor && {
      progress: (fraction) => monitor.progress(from + fraction * (to - from)),
      ...(from === 0 && {
        sampled: gatherLevels(levels, (level, results) => tell(level, tally(level, results))),
      }),
    };
  return {
    async sample(plan, seed, share) {
      const tasks = levels.flatMap(({ circuits }, level) =>
        circuits.map((circuit, draw) => ({
          circuit,
          settings: groups.map(({ probes }, group) => ({
            probes,
            shots: plan[level][draw][group],
          })),
        })),
      );
      return byLevel(
        levels,
        await executor.sample(
          tasks,
          seed,
          watcher(executor.paysPerShot ? share : [Math.ceil(share[0]), 1]),
        ),
      );
    },
    merge: mergeCounts,
    tally,
  };
}

async function approximate(
  approximator: Approximator,
  request: MeasureRequest,
  monitor?: LevelMonitor,
): Promise<Tally[]> {
  const { levels, observable, shots, quantity, seed } = request;
  const { terms } = observable;
  const tallyOf = (draws: Draws, sampled?: Tally): Tally =>
    truncatedTally(
      terms,
      sampled ??
        exactTally(
          terms,
          draws.map((draw) => draw.map(({ value }) => value)),
        ),
      meanValues(draws.map((draw) => draw.map(({ error }) => error))),
    );
  const results = await approximator.approximate(
    expectTasks(request),
    monitor && {
      progress: (fraction) => monitor.progress(fraction),
      approximated: gatherLevels(levels, (level, draws) =>
        monitor.measured?.(levels[level], tallyOf(draws)),
      ),
    },
  );
  const perLevel = byLevel(levels, results);
  if (shots === 'exact') return perLevel.map((draws) => tallyOf(draws));
  const sampler = termSampler(terms, perLevel);
  const sampled = await inRounds(sampler, { ...request, shots }, quantity, seed);
  return perLevel.map((draws, level) => tallyOf(draws, sampled[level]));
}

type Draws = readonly (readonly Approximation[])[];

function expectTasks({ levels, observable: { terms } }: MeasureRequest): ExpectTask[] {
  const products = terms.map((term) => term.product);
  return levels.flatMap(({ circuits }) => circuits.map((circuit) => ({ circuit, products })));
}

function byLevel<Result>(levels: readonly Level[], results: readonly Result[]): Result[][] {
  let next = 0;
  return levels.map(({ circuits }) => results.slice(next, (next += circuits.length)));
}
