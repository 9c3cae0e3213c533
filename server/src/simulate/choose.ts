// Picks the engine for some work from what each says it would cost.
import { NoisefoldError } from '../circuit/errors';
import { observableRange } from '../circuit/observable';
import { minimumBy, norm } from '../numerics/vector';
import type { Cost, Engine, EngineSettings, Offer, Work } from './engine';
import type { Pulse } from './progress';

export interface Bid<Name extends string = string> {
  readonly engine: Name;
  readonly answer: Offer | NoisefoldError;
}

export interface Decision<Name extends string = string> {
  /** Of the engines that had to be asked. */
  readonly bids: readonly Bid<Name>[];
  /** Absent where none can do the work within the budget. */
  readonly winner?: {
    readonly engine: Name;
    readonly offer: Offer;
    readonly ground: 'exact' | 'quickest' | 'closest';
  };
}

/**
 * The engines are asked in order, and one that is exact and quick ends the search. Otherwise the
 * quickest that is accurate enough wins, and failing that the most accurate.
 */
export function decide<Name extends string>(
  engines: readonly (readonly [Name, Engine])[],
  work: Work,
  settings: EngineSettings,
  pulse: Pulse,
): Decision<Name> {
  const bids: Bid<Name>[] = [];
  const usable: { engine: Name; offer: Offer }[] = [];
  for (const [engine, ask] of engines) {
    const answer = ask(work, settings, pulse);
    bids.push({ engine, answer });
    if (answer instanceof NoisefoldError || !isUsable(answer, work, settings)) continue;
    if (answer.error === 0 && answer.seconds <= QUICK_SECONDS) {
      return { bids, winner: { engine, offer: answer, ground: 'exact' } };
    }
    usable.push({ engine, offer: answer });
  }
  if (usable.length === 0) return { bids };
  const enough = Math.max(settings.tolerance, shotNoise(work) / 2);
  const accurate = usable.filter(({ offer }) => offer.error <= enough);
  if (accurate.length === 0) {
    return {
      bids,
      winner: { ...minimumBy(usable, ({ offer }) => offer.error), ground: 'closest' },
    };
  }
  const best = minimumBy(accurate, ({ offer }) => offer.seconds / (offer.error ? 1 : PATIENCE));
  return { bids, winner: { ...best, ground: best.offer.error ? 'quickest' : 'exact' } };
}

export function isWithin(cost: Cost, budget: Cost): boolean {
  return cost.seconds <= budget.seconds && cost.bytes <= budget.bytes;
}

/** Beyond this error a result says too little to be worth waiting for. */
function largestError({ terms }: Pick<Work, 'terms'>, tolerance: number): number {
  return Math.max(tolerance, LARGEST_SHARE * reachOf(terms));
}

/** Half the range of the terms' sum. */
export function reachOf(terms: Work['terms']): number {
  const [low, high] = observableRange({ constant: 0, terms });
  return (high - low) / 2;
}

/** Asking another engine could not save much more than it costs. */
const QUICK_SECONDS = 3;

/** An exact result is worth waiting this many times as long for. */
const PATIENCE = 4;

const LARGEST_SHARE = 0.05;

function isUsable(offer: Offer, work: Work, { budget, tolerance }: EngineSettings): boolean {
  return isWithin(offer, budget) && offer.error <= largestError(work, tolerance);
}

/** Roughly, on each circuit. */
function shotNoise({ circuits, terms, sampling }: Work): number {
  if (!sampling) return 0;
  const shots = sampling.shots / circuits.length / Math.max(1, sampling.bases.length);
  return norm(terms.map((term) => reachOf([term]))) / Math.sqrt(shots);
}
