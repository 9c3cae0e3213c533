import { concludeZne } from '../mitigation/conclude';
import { measureZne, planZne } from '../mitigation/zne';
import type { CircuitReport } from '../report/report';
import { idealOf, NO_IDEAL } from './ideal';
import { type Progress, stageOf, stagesWithPoints } from './progress';
import { type MitigateJob, setUp } from './setUp';
import { engineWarnings, simulatorFor } from './simulator';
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
  const problem = { circuit, observable, noise: options.noise };
  const stage = stagesWithPoints(onProgress, observable, Math.max(...options.scaleFactors));
  const levels = planZne(problem, options, stage('Scaling the noise', 0, 0));
  const simulator = simulatorFor(run, levels, stage('Choosing an engine', 0, 0));
  const measuring = stage(`Simulating the noise levels (${simulator.engine} engine)`, 0, 1);
  const data = await measureZne(problem, options, simulator.backend, measuring, levels);
  const result = concludeZne(problem, options, data);
  const ideal = await idealOf(run, stage('Finding the ideal value', 1, 1));
  const warnings = [
    ...engineWarnings(run, simulator, result.points),
    ...run.description.warnings,
    ...(ideal ? [] : [NO_IDEAL]),
  ];
  const description = { ...run.description, warnings };
  return zneReport({ observable, description }, result, ideal, simulator);
}
