import type { Report } from '../report/report';
import type { RunFailure } from '../report/failure';
import type { MitigateJob, Progress } from './mitigate';

export interface WorkerRequest {
  readonly job: MitigateJob;
  /** Shared memory, set to 1 to cancel: a busy worker reads no messages. */
  readonly cancelled: Int32Array;
}

export type WorkerReply =
  | { readonly type: 'progress'; readonly progress: Progress }
  | { readonly type: 'done'; readonly report: Report }
  | { readonly type: 'failed'; readonly failure: RunFailure };
