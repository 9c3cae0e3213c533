import { NoisefoldError } from '../circuit/errors';
import { openDocument } from './document';
import type { Progress } from './progress';
import { resolveOption } from './resolveOptions';
import type { MitigateJob } from './setUp';

/** Passes progress on, and ends the job once its `timeLimit` has gone by, counted from here. */
export function withTimeLimit(
  job: MitigateJob,
  onProgress: (progress: Progress) => void,
): (progress: Progress) => void {
  const start = performance.now();
  // Few files have the directive, and the others need not be parsed for it.
  const text = job.source.text.includes('noisefold.timeLimit') ? job.source.text : '';
  const seconds = resolveOption(openDocument({ text }, {}, true), job, 'timeLimit');
  if (seconds === 'none') return onProgress;
  return (progress) => {
    onProgress(progress);
    if (performance.now() - start < 1000 * seconds) return;
    const message = `The run reached its time limit of ${seconds} s. Raise timeLimit to let it finish.`;
    throw new NoisefoldError('time-limit', message);
  };
}
