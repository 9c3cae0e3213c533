import type { Monitor } from '../circuit/executor';
import { runZne } from '../mitigation/zne';
import type { Report } from '../report/report';
import { createDenseExecutor } from '../simulate/denseExecutor';
import { idealValues } from '../simulate/ideal';
import { refusalOf } from '../simulate/runnable';
import { type MitigateJob, setUp } from './setUp';
import { sharedThreadPool } from './threads';
import { zneReport } from './zneReport';

export type { MitigateJob };

export interface Progress {
  /** From 0 to 1. */
  readonly fraction: number;
  readonly message: string;
}

/** Does the whole job on this thread. `onProgress` cancels it by throwing. */
export async function runMitigation(
  job: MitigateJob,
  onProgress: (progress: Progress) => void = () => {},
): Promise<Report> {
  const stage = (message: string, from: number, to: number): Monitor => ({
    progress: (fraction) => onProgress({ fraction: from + fraction * (to - from), message }),
  });
  onProgress({ fraction: 0, message: 'Reading the circuit' });
  const run = await setUp(job, stage('Finding the likeliest outcome', 0, 0));
  const { circuit, observable, options } = run;
  // The engine would refuse it too, but only after all the folding.
  const refusal = refusalOf(circuit, []);
  if (refusal) throw refusal;
  const result = await runZne(
    { circuit, observable, noise: options.noise },
    options,
    createDenseExecutor(options.noise, sharedThreadPool()),
    stage('Simulating the noise levels', 0, 1),
  );
  const products = observable.terms.map((term) => term.product);
  const ideals = await idealValues(circuit, products, stage('Finding the ideal value', 1, 1));
  return zneReport(run, result, ideals, 'dense');
}
