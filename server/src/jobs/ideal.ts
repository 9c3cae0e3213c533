// The noiseless value of a run, where it is within reach.
import type { Monitor } from '../circuit/executor';
import type { ReportWarning } from '../report/report';
import { idealValues } from '../simulate/ideal';
import type { Run } from './simulator';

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

export async function idealOf(run: Run, monitor?: Monitor): Promise<Ideal | undefined> {
  const products = run.observable.terms.map((term) => term.product);
  return { values: await idealValues(run.circuit, products, monitor), error: 0 };
}
