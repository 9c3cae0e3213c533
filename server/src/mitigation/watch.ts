// From an executor's finished circuits to finished levels.
import type { Monitor } from '../circuit/executor';
import type { Level } from './levels';
import type { Tally } from './tally';

export interface LevelMonitor extends Monitor {
  /** All draws of the level have results. It is called again if more shots follow. */
  measured?(level: Level, tally: Tally): void;
}

/** Takes the result of each task, where the levels' draws are the tasks in order. */
export function gatherLevels<Result>(
  levels: readonly Level[],
  onLevel: (level: number, draws: readonly Result[]) => void,
): (task: number, result: Result) => void {
  const places = levels.flatMap((level, index) => {
    const results = new Map<number, Result>();
    return level.circuits.map((_, draw) => ({ level, index, draw, results }));
  });
  return (task, result) => {
    const { level, index, draw, results } = places[task];
    results.set(draw, result);
    if (results.size < level.circuits.length) return;
    const draws = level.circuits.map((_, each) => results.get(each)!);
    onLevel(index, draws);
  };
}
