import type { ComparisonReport } from '../report/workflows';
import type { MitigateJob, Progress } from './mitigate';

/** Does the whole job on this thread. `onProgress` cancels it by throwing. */
export async function runComparison(
  job: MitigateJob,
  onProgress: (progress: Progress) => void = () => {},
): Promise<ComparisonReport> {
  throw new Error(`runComparison has no body: ${[job, onProgress].length}`);
}
