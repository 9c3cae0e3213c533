import type { PlanSummary } from '../report/plan';
import type { MitigateJob, Progress } from './mitigate';

export interface PlanJob extends MitigateJob {
  /** It is made if it is missing, and must hold no plan or counts. */
  readonly folder: string;
}

export declare function writePlan(
  job: PlanJob,
  onProgress?: (progress: Progress) => void,
): Promise<PlanSummary>;
