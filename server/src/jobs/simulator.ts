// The engine for a run: which it is, and why.
import { NoisefoldError } from '../circuit/errors';
import type { Backend, Monitor } from '../circuit/executor';
import { groupTerms } from '../mitigation/grouping';
import type { Level } from '../mitigation/levels';
import { sum } from '../numerics/vector';
import { formatSize } from '../report/format';
import type { EngineChoice, EngineEstimate, ReportPoint, ReportWarning } from '../report/report';
import { type Bid, decide, reachOf } from '../simulate/choose';
import type { EngineSettings, Work } from '../simulate/engine';
import { ENGINE_NAMES, type EngineName } from '../simulate/engineNames';
import { ENGINES } from '../simulate/engines';
import { pulseFor } from '../simulate/progress';
import { budgetOf, describeCost } from './budget';
import { type Ask, refusalFrom } from './refusal';
import type { Run } from './setUp';
import { sharedThreadPool } from './threads';

export interface Simulator {
  readonly engine: EngineName;
  readonly choice: EngineChoice;
  readonly backend: Backend;
  /** The error of its own that it expected. */
  readonly error: number;
}

/** Throws `over-budget` or `too-wide` at once where no engine will do. */
export function simulatorFor(
  run: Run,
  levels: readonly Pick<Level, 'circuits'>[],
  monitor?: Monitor,
  allowed: readonly EngineName[] = ENGINE_NAMES,
): Simulator {
  const { engine: asked } = run.options;
  const work = workOf(run, levels);
  const ask: Ask = (names, timeBudget = run.options.timeBudget) =>
    decide(
      names.map((name) => [name, ENGINES[name]] as const),
      work,
      engineSettings({ ...run, options: { ...run.options, timeBudget } }),
      pulseFor(monitor),
    );
  const { bids, winner } = ask(asked === 'auto' ? allowed : [asked]);
  if (!winner) {
    const others = allowed.filter((name) => bids.every(({ engine }) => engine !== name));
    throw refusalFrom(bids, others, run, ask);
  }
  const ground = asked === 'auto' ? GROUNDS[winner.ground] : 'It was asked for';
  const { engine, offer } = winner;
  const backend = offer.start();
  const sharesBases = work.sampling && work.sampling.bases.length < work.terms.length;
  const caveat = 'approximate' in backend && sharesBases ? DRAWN_APART : '';
  const reason = `${ground}, and needs ${describeCost(offer)}.${caveat}`;
  const choice = { reason, estimates: bids.map(estimateOf) };
  return { engine, choice, backend, error: offer.error };
}

export function engineSettings({ observable, options }: Run): EngineSettings {
  const { noise, seed, tolerance } = options;
  return {
    noise,
    seed,
    tolerance: tolerance === 'auto' ? AUTO_TOLERANCE * reachOf(observable.terms) : tolerance,
    budget: budgetOf(options),
    threads: sharedThreadPool(),
  };
}

/** Says where the engine's own error is above its aim, and is much of a point's error. */
export function engineWarnings(
  run: Run,
  { error: expected }: Simulator,
  points: readonly ReportPoint[],
): ReportWarning[] {
  const { tolerance } = engineSettings(run);
  const errors = points.map(({ truncation = expected, stderr }) =>
    truncation > stderr / 2 ? Math.min(truncation, stderr) : 0,
  );
  const worst = Math.max(...errors);
  if (worst <= NOTABLE * tolerance) return [];
  const message =
    `The engine's own error reaches ${formatSize(worst)}, where it aimed for ` +
    `${formatSize(tolerance)}. The interval allows for it, and a larger timeBudget may lessen it.`;
  return [{ code: 'engine-error', message }];
}

const NOTABLE = 2;

/** A tenth of the noise of 10,000 shots, as a share of half the observable's range. */
const AUTO_TOLERANCE = 1e-3;

const DRAWN_APART =
  " Each term's shots are drawn apart, so the sum's shot noise may be far from a device's.";

const GROUNDS = {
  exact: 'It expects no error of its own',
  quickest: 'It is the quickest that is accurate enough',
  closest: 'It comes closest within the budget',
};

function workOf(
  { observable: { terms }, options: { shots } }: Run,
  levels: readonly Pick<Level, 'circuits'>[],
): Work {
  const circuits = levels.flatMap((level) => level.circuits);
  if (shots === 'exact') return { circuits, terms };
  const bases = groupTerms(terms).map(({ probes }) => probes);
  return { circuits, terms, sampling: { bases, shots: sum([shots].flat()) } };
}

function estimateOf({ engine, answer }: Bid): EngineEstimate {
  if (answer instanceof NoisefoldError) return { engine, refusal: answer.message };
  const { seconds, bytes, error, width } = answer;
  return { engine, seconds, bytes, error, width };
}
