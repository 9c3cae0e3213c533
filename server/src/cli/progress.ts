import { NoisefoldError } from '../circuit/errors';
import type { Progress } from '../jobs/progress';
import type { FinishedPoint } from '../report/finished';

/** A run that reached its time limit, with what it had measured by then. */
export class UnfinishedRun extends NoisefoldError {
  constructor(
    { code, message }: NoisefoldError,
    readonly points: readonly FinishedPoint[],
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
  let finished: readonly FinishedPoint[] = [];
  try {
    return await work(({ fraction, message, points = [] }) => {
      finished = points;
      if (!process.stderr.isTTY || performance.now() < nextDraw) return;
      nextDraw = performance.now() + REDRAW_MS;
      drawn = true;
      const bar = '█'.repeat(Math.round(fraction * BAR_WIDTH)).padEnd(BAR_WIDTH, '░');
      process.stderr.write(`${CLEAR_LINE}${bar} ${Math.round(fraction * 100)} % ${message}`);
    });
  } catch (error) {
    const isLate = error instanceof NoisefoldError && error.code === 'time-limit';
    throw isLate ? new UnfinishedRun(error, finished) : error;
  } finally {
    if (drawn) process.stderr.write(CLEAR_LINE);
  }
}

const QUIET_MS = 300;
const REDRAW_MS = 100;
const BAR_WIDTH = 24;
const CLEAR_LINE = '\r\x1b[K';
