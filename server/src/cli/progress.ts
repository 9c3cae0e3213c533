import type { Progress } from '../jobs/mitigate';

/** Runs `work` with a progress bar on standard error, if that is a terminal and the work is long. */
export async function withProgressBar<T>(
  work: (onProgress: (progress: Progress) => void) => Promise<T>,
): Promise<T> {
  let nextDraw = performance.now() + QUIET_MS;
  let drawn = false;
  try {
    return await work(({ fraction, message }) => {
      if (!process.stderr.isTTY || performance.now() < nextDraw) return;
      nextDraw = performance.now() + REDRAW_MS;
      drawn = true;
      const bar = '█'.repeat(Math.round(fraction * BAR_WIDTH)).padEnd(BAR_WIDTH, '░');
      process.stderr.write(`${CLEAR_LINE}${bar} ${Math.round(fraction * 100)} % ${message}`);
    });
  } finally {
    if (drawn) process.stderr.write(CLEAR_LINE);
  }
}

const QUIET_MS = 300;
const REDRAW_MS = 100;
const BAR_WIDTH = 24;
const CLEAR_LINE = '\r\x1b[K';
