import type { Monitor } from '../circuit/executor';

export interface Progress {
  /** From 0 to 1. */
  readonly fraction: number;
  readonly message: string;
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
