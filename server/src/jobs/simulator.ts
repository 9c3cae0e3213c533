// The engine for a run: which it is, why, and what would help where there is none.
import { NoisefoldError } from '../circuit/errors';
import type { Backend, Monitor } from '../circuit/executor';
import { lightCone } from '../circuit/lightCone';
import { qubitsOf } from '../circuit/circuit';
import { wiresRead } from '../circuit/observable';
import { groupTerms } from '../mitigation/grouping';
import type { Level } from '../mitigation/levels';
import { sum } from '../numerics/vector';
import type { EngineChoice, EngineEstimate, ReportPoint, ReportWarning } from '../report/report';
import {
  type Bid,
  decide,
  type Decision,
  isWithin,
  largestError,
  reachOf,
} from '../simulate/choose';
import type { EngineSettings, Offer, Work } from '../simulate/engine';
import { ENGINE_NAMES, type EngineName } from '../simulate/engineNames';
import { ENGINES } from '../simulate/engines';
import { pulseFor } from '../simulate/progress';
import { budgetOf, describeBudget, describeCost, raisesFor } from './budget';
import type { SetUp } from './setUp';
import { sharedThreadPool } from './threads';

export type Run = Pick<SetUp, 'circuit' | 'observable' | 'options'>;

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
  const ask = (names: readonly EngineName[]): Decision<EngineName> =>
    decide(
      names.map((name) => [name, ENGINES[name]] as const),
      work,
      engineSettings(run),
      pulseFor(monitor),
    );
  const { bids, winner } = ask(asked === 'auto' ? allowed : [asked]);
  if (!winner) {
    const other = asked === 'auto' ? undefined : ask(allowed.filter((name) => name !== asked));
    throw refusalFrom(bids, run, other?.winner?.engine);
  }
  const ground = asked === 'auto' ? GROUNDS[winner.ground] : 'It was asked for';
  const reason = `${ground}, and needs ${describeCost(winner.offer)}.`;
  const choice = { reason, estimates: bids.map(estimateOf) };
  const { engine, offer } = winner;
  return { engine, choice, backend: offer.start(), error: offer.error };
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
    `The engine's own error reaches ${roughly(worst)}, where it aimed for ` +
    `${roughly(tolerance)}. The interval allows for it, and a larger timeBudget may lessen it.`;
  return [{ code: 'engine-error', message }];
}

const NOTABLE = 2;

/** A tenth of the noise of 10,000 shots, as a share of half the observable's range. */
const AUTO_TOLERANCE = 1e-3;

const GROUNDS = {
  exact: 'It is exact here',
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
  const { seconds, bytes, error } = answer;
  return { engine, seconds, bytes, error };
}

/** `other` is an engine that was not asked for, and would do. */
function refusalFrom(bids: readonly Bid[], run: Run, other?: EngineName): NoisefoldError {
  const errors = bids.flatMap(({ answer }) => (answer instanceof NoisefoldError ? [answer] : []));
  const offers = bids.flatMap(({ answer }) => (answer instanceof NoisefoldError ? [] : [answer]));
  const switching = other ? [`set engine to ${other} or auto`] : [];
  if (offers.length === 0 && errors.every(({ message }) => message === errors[0].message)) {
    const [{ code, message, line }] = errors;
    return new NoisefoldError(code, other ? `${message} Or ${switching[0]}.` : message, line);
  }
  const remedies = [...switching, ...remediesFor(offers, run)];
  const finding =
    offers.length > 0
      ? `This run does not fit ${describeBudget(run.options)}.`
      : 'No engine can simulate this run.';
  const lines = [
    `${finding} To make it fit, ${remedies.join('; or ')}.`,
    ...bids.map(({ engine, answer }) => `${engine}: ${describeAnswer(answer, run)}`),
  ];
  return new NoisefoldError(offers.length > 0 ? 'over-budget' : errors[0].code, lines.join('\n'));
}

function describeAnswer(answer: Bid['answer'], { options }: Run): string {
  if (answer instanceof NoisefoldError) return answer.message;
  return isWithin(answer, budgetOf(options))
    ? `Within the budget, its values could be off by ${roughly(answer.error)}.`
    : `It needs ${describeCost(answer)}.`;
}

/** Nobody waits longer than this for a result. */
const DAY = 86_400;

function remediesFor(offers: readonly Offer[], run: Run): string[] {
  const { circuit, observable, options } = run;
  const most = largestError(observable, engineSettings(run).tolerance);
  const [cheapest] = offers
    .filter(({ seconds, error }) => error <= most && seconds < DAY)
    .sort((a, b) => a.seconds - b.seconds);
  const rough = offers.find((offer) => isWithin(offer, budgetOf(options)));
  const wires = wiresRead(observable);
  const cone = new Set(lightCone(circuit, wires).operations.flatMap(qubitsOf)).size;
  return [
    ...(cheapest ? [`raise ${raisesFor(cheapest, options)}`] : []),
    ...(rough && !cheapest ? ['raise timeBudget'] : []),
    ...(rough && rough.error < reachOf(observable.terms) / 2
      ? [`accept that error with a tolerance of ${roughly(1.1 * rough.error)}`]
      : []),
    ...(wires.length > 1 ? ['measure a Pauli observable on fewer qubits'] : []),
    `use a circuit with fewer gates in the observable's light cone, which has ${cone} qubits`,
  ];
}

function roughly(value: number): number {
  return Number(value.toPrecision(2));
}
