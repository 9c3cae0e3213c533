import { runZne } from '../mitigation/zne';
import type { CircuitReport } from '../report/report';
import { createDenseExecutor } from '../simulate/denseExecutor';
import { idealValues } from '../simulate/ideal';
import { refusalOf } from '../simulate/runnable';
import { type Progress, stageOf } from './progress';
import { type MitigateJob, setUp } from './setUp';
import { sharedThreadPool } from './threads';
import { zneReport } from './zneReport';

export type { MitigateJob, Progress };

/** Does the whole job on this thread. `onProgress` cancels it by throwing. */
export async function runMitigation(
  job: MitigateJob,
  onProgress: (progress: Progress) => void = () => {},
): Promise<CircuitReport> {
  onProgress({ fraction: 0, message: 'Reading the circuit' });
  const run = await setUp(job, stageOf(onProgress, 'Finding the likeliest outcome', 0, 0));
  const { circuit, observable, options } = run;
  // The engine would refuse it too, but only after all the folding.
  const refusal = refusalOf(circuit, [], options.noise);
  if (refusal) throw refusal;
  const result = await runZne(
    { circuit, observable, noise: options.noise },
    options,
    createDenseExecutor(options.noise, sharedThreadPool()),
    stageOf(onProgress, 'Simulating the noise levels', 0, 1),
  );
  const products = observable.terms.map((term) => term.product);
  const ideals = await idealValues(
    circuit,
    products,
    stageOf(onProgress, 'Finding the ideal value', 1, 1),
  );
  return zneReport(run, result, ideals, 'dense');
}
