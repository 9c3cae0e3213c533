import type { Report } from '../../report/report';
import type { MitigateJob } from '../setUp';
import { callsOf, type UserExecutor, type Watchers } from './calls';
import { mitigateCounts } from './withCounts';
import { mitigateValues } from './withValues';

/**
 * ZNE through a user's executor. Only the caller's own `observable` asks for counts: a directive
 * in the file must not change what a function is given and has to return.
 */
export async function runWithExecutor(
  job: MitigateJob,
  executor: UserExecutor,
  watchers: Watchers,
): Promise<Report> {
  watchers.signal?.throwIfAborted();
  const mitigate = job.overrides?.observable === undefined ? mitigateValues : mitigateCounts;
  const report = await mitigate(job, callsOf(executor, watchers));
  watchers.onProgress?.({ fraction: 1, message: 'Done' });
  return report;
}
