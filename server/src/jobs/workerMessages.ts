import type { RunFailure } from '../report/failure';
import type { JobName, JobOf } from './jobTable';
import type { Progress } from './mitigate';

export interface WorkerRequest<Name extends JobName = JobName> {
  readonly name: Name;
  readonly job: JobOf<Name>;
  /** Shared memory, set to 1 to cancel: a busy worker reads no messages. */
  readonly cancelled: Int32Array;
}

export type WorkerReply<Result = unknown> =
  | { readonly type: 'progress'; readonly progress: Progress }
  | { readonly type: 'done'; readonly result: Result }
  | { readonly type: 'failed'; readonly failure: RunFailure };
