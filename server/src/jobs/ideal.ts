// The noiseless value of a run, where it is within reach.
import { NoisefoldError, unlessTooWide } from '../circuit/errors';
import type { Approximator, Monitor } from '../circuit/executor';
import { wiresRead } from '../circuit/observable';
import { NO_NOISE } from '../noise/model';
import { sum } from '../numerics/vector';
import type { ReportWarning } from '../report/report';
import { decide } from '../simulate/choose';
import type { Engine } from '../simulate/engine';
import { idealCost, idealValues } from '../simulate/ideal';
import { pulseFor } from '../simulate/progress';
import { propagationEngine } from '../simulate/propagation/engine';
import type { Run } from './setUp';
import { engineSettings } from './simulator';

export interface Ideal {
  /** Of the terms' products. */
  readonly values: readonly number[];
  /** How far truncation may have moved the observable. */
  readonly error: number;
}

export const NO_IDEAL: ReportWarning = {
  code: 'no-ideal',
  message: 'The ideal value is out of reach within the budget. No estimate depends on it.',
};

/** It has a budget of its own, of the same size as the noisy run's. */
export async function idealOf(run: Run, monitor?: Monitor): Promise<Ideal | undefined> {
  const { circuit, observable } = run;
  const { terms } = observable;
  const settings = { ...engineSettings(run), noise: NO_NOISE };
  const { winner } = decide(ROUTES, { circuits: [circuit], terms }, settings, pulseFor(monitor));
  if (!winner) return undefined;
  const tasks = [{ circuit, products: terms.map(({ product }) => product) }];
  const route = winner.offer.start() as Approximator;
  const [found] = (await unlessTooWide(route.approximate(tasks, monitor))) ?? [];
  return (
    found && {
      values: found.map(({ value }) => value),
      error: sum(found.map(({ error }, index) => Math.abs(terms[index].coefficient) * error)),
    }
  );
}

const exactEngine: Engine = ({ circuits: [first], terms }, { threads }) => {
  const cost = idealCost(first, wiresRead({ constant: 0, terms }));
  if (cost instanceof NoisefoldError) return cost;
  const approximate: Approximator['approximate'] = async ([{ circuit, products }], monitor) => {
    const values = await idealValues(circuit, products, monitor, threads);
    return [values.map((value) => ({ value, error: 0 }))];
  };
  return { ...cost, error: 0, width: first.qubits, start: () => ({ approximate }) };
};

const ROUTES = [
  ['exact', exactEngine],
  ['propagation', propagationEngine],
] as const;
