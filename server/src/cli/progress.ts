import { isStop, NoisefoldError } from '../circuit/errors';
import type { Progress } from '../jobs/progress';
import { type InterruptWatch, watchForInterrupt } from './interrupt';

type Finished = Pick<Progress, 'points' | 'table'>;

/** A run that was cancelled or reached its time limit, with what it had finished by then. */
export class UnfinishedRun extends NoisefoldError {
  constructor(
    { code, message }: NoisefoldError,
    readonly finished: Finished,
  ) {
    super(code, message);
  }
}

/** Runs `work` with a progress bar on standard error, if that is a terminal and the work is long. */
export async function withProgressBar<T>(
  work: (onProgress: (progress: Progress) => void) => Promise<T>,
): Promise<T> {
  let nextDraw = performance.now() + QUIET_MS;
  let drawn = false;
  let finished: Finished = {};
  let watch: InterruptWatch | undefined;
  try {
    return await work(({ fraction, message, points, table }) => {
      finished = { points, table };
      // A short run has nothing to lose, and is spared the thread.
      if (performance.now() >= nextDraw) watch ??= watchForInterrupt();
      if (watch?.isInterrupted()) throw new NoisefoldError('cancelled', 'The run was cancelled.');
      if (!process.stderr.isTTY || performance.now() < nextDraw) return;
      nextDraw = performance.now() + REDRAW_MS;
      drawn = true;
      const bar = '█'.repeat(Math.round(fraction * BAR_WIDTH)).padEnd(BAR_WIDTH, '░');
      process.stderr.write(`${CLEAR_LINE}${bar} ${Math.round(fraction * 100)} % ${message}`);
    });
  } catch (error) {
    throw isStop(error) ? new UnfinishedRun(error, finished) : error;
  } finally {
    watch?.stop();
    if (drawn) process.stderr.write(CLEAR_LINE);
  }
}

const QUIET_MS = 300;
const REDRAW_MS = 100;
const BAR_WIDTH = 24;
const CLEAR_LINE = '\r\x1b[K';
