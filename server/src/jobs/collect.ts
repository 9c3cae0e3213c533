import type { CircuitReport } from '../report/report';
import type { OptionInput } from './configuration';

export interface CollectJob {
  /** A plan's folder, or its `manifest.json`. */
  readonly folder: string;
  /** `fit` and `asymptote` beat those of the plan. */
  readonly overrides?: OptionInput;
}

export declare function collectPlan(job: CollectJob): CircuitReport;
