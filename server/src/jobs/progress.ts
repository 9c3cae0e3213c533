import type { Monitor } from '../circuit/executor';
import type { Observable } from '../circuit/observable';
import type { Level } from '../mitigation/levels';
import { pointsOf } from '../mitigation/tally';
import type { LevelMonitor } from '../mitigation/watch';
import { finishedLevels, type FinishedWork } from '../report/finished';
import type { FinishedPoint } from '../report/report';

/** `table` and `figure` show what is finished. A watcher keeps the last: a worker sends only changes. */
export interface Progress extends Partial<FinishedWork> {
  /** From 0 to 1. */
  readonly fraction: number;
  readonly message: string;
  /** Set while the job waits for others to end. */
  readonly queued?: boolean;
  /** The points finished so far, by scale factor. Each has the shots that were taken up to now. */
  readonly points?: readonly FinishedPoint[];
}

/** Passes each change on, with all that was told before it. */
export function accumulating(
  onProgress: (progress: Progress) => void,
): (change: Partial<Progress>) => void {
  let latest: Progress = { fraction: 0, message: '' };
  return (change) => {
    latest = { ...latest, ...change };
    onProgress(latest);
  };
}

/** Makes stages whose progress carries the points so far. `reach` is the largest factor planned. */
export function stagesWithPoints(
  onProgress: (progress: Progress) => void,
  observable: Observable,
  reach: number,
): (message: string, from: number, to: number) => LevelMonitor {
  const finished = new Map<Level, FinishedPoint>();
  const tell = accumulating(onProgress);
  return (message, from, to) => ({
    ...stageOf(tell, message, from, to),
    measured(level, tally) {
      const [{ scale, value, stderr }] = pointsOf([level], [tally], observable);
      finished.set(level, { requested: level.requested, scale, value, stderr, shots: tally.shots });
      const points = [...finished.values()].sort((a, b) => a.scale - b.scale);
      tell({ message, points, ...finishedLevels(points, reach) });
    },
  });
}

/** Watches work that takes a job from one share of its progress to another. */
export function stageOf(
  onProgress: (progress: Progress) => void,
  message: string,
  from: number,
  to: number,
): Monitor {
  return {
    progress: (fraction) => onProgress({ fraction: from + fraction * (to - from), message }),
  };
}
