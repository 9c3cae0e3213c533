import type { Monitor } from '../circuit/executor';

/** Says how far the work is, from 0 to 1. It is cheap to call, and throws to cancel. */
export type Pulse = (fraction: number) => void;

const INTERVAL_MS = 5;

/** Passes the first call on, then one every few milliseconds. */
export function pulseFor(monitor: Monitor | undefined): Pulse {
  if (!monitor) return () => {};
  let due = 0;
  let furthest = 0;
  return (fraction) => {
    furthest = Math.min(1, Math.max(furthest, fraction));
    if (performance.now() < due) return;
    monitor.progress(furthest);
    // Counted from its return, so that a slow monitor cannot crowd out the work.
    due = performance.now() + INTERVAL_MS;
  };
}
