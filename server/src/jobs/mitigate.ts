import { runZne } from '../mitigation/zne';
import type { CircuitReport } from '../report/report';
import { createDenseExecutor } from '../simulate/denseExecutor';
import { idealValues } from '../simulate/ideal';
import { refusalOf } from '../simulate/runnable';
import { type Progress, stageOf, stagesWithPoints } from './progress';
import { type MitigateJob, setUp } from './setUp';
import { sharedThreadPool } from './threads';
import { zneReport } from './zneReport';
import { withTimeLimit } from './timeLimit';

export type { MitigateJob, Progress };

/** Does the whole job on this thread. `watcher` cancels it by throwing. */
export async function runMitigation(
  job: MitigateJob,
  watcher: (progress: Progress) => void = () => {},
): Promise<CircuitReport> {
  const onProgress = withTimeLimit(job, watcher);
  onProgress({ fraction: 0, message: 'Reading the circuit' });
  const run = await setUp(job, stageOf(onProgress, 'Finding the likeliest outcome', 0, 0));
  const { circuit, observable, options } = run;
  // The engine would refuse it too, but only after all the folding.
  const refusal = refusalOf(circuit, [], options.noise);
  if (refusal) throw refusal;
  const stage = stagesWithPoints(onProgress, observable, Math.max(...options.scaleFactors));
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
