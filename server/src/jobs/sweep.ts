import type { SweepReport } from '../report/workflows';
import type { MitigateJob, Progress } from './mitigate';

export interface SweepJob extends MitigateJob {
  /** The input to vary. By default, the first that is a number. */
  readonly over?: string;
  /** The ends of the range, as expressions such as `pi/2`. */
  readonly from?: string;
  readonly to?: string;
  /** The number of points, both ends included. */
  readonly steps?: number;
}

/** Does the whole job on this thread. `onProgress` cancels it by throwing. */
export async function runSweep(
  job: SweepJob,
  onProgress: (progress: Progress) => void = () => {},
): Promise<SweepReport> {
  throw new Error(`runSweep has no body: ${[job, onProgress].length}`);
}
