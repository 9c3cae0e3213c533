import type { OptimizationReport } from '../report/workflows';
import type { MitigateJob, Progress } from './mitigate';

export interface OptimizeJob extends MitigateJob {
  /** The inputs to vary. By default, all that are real numbers. */
  readonly over?: readonly string[];
  readonly maximize?: boolean;
  readonly maxEvaluations?: number;
}

/** Does the whole job on this thread. `onProgress` cancels it by throwing. */
export async function runOptimization(
  job: OptimizeJob,
  onProgress: (progress: Progress) => void = () => {},
): Promise<OptimizationReport> {
  throw new Error(`runOptimization has no body: ${[job, onProgress].length}`);
}
