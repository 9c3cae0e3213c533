import { overlayRuns } from '../report/runFigures';
import { collectPlan } from './collect';
import { runComparison } from './compare';
import { diagramOf } from './diagram';
import { runExtrapolation } from './extrapolate';
import { listFolds, viewFolded } from './foldedView';
import { foldedOfPoint, outcomesOf } from './inspect';
import { type Progress, runMitigation } from './mitigate';
import { runOptimization } from './optimize';
import { writePlan } from './plan';
import { runProfile } from './profile';
import { refit } from './refit';
import { rerun } from './rerun';
import { runSimulation } from './simulate';
import { runSweep } from './sweep';
import { listSweeps } from './sweepOffers';

/** What a worker can do. A job and its result are plain data; `onProgress` cancels by throwing. */
const TABLE = {
  mitigate: runMitigation,
  simulate: runSimulation,
  profile: runProfile,
  listFolds,
  viewFolded,
  compare: runComparison,
  listSweeps,
  sweep: runSweep,
  optimize: runOptimization,
  extrapolate: runExtrapolation,
  plan: writePlan,
  collect: collectPlan,
  refit,
  rerun,
  foldedOfPoint,
  outcomesOf,
  overlayRuns,
  diagramOf,
} satisfies Record<string, (job: never, onProgress: OnProgress) => unknown>;

export type JobName = keyof typeof TABLE;
export type JobOf<Name extends JobName> = Parameters<(typeof TABLE)[Name]>[0];
export type ResultOf<Name extends JobName> = Awaited<ReturnType<(typeof TABLE)[Name]>>;

type OnProgress = (progress: Progress) => void;

/** Does a job on this thread. */
export function runJob<Name extends JobName>(
  name: Name,
  job: JobOf<Name>,
  onProgress: OnProgress,
): unknown {
  // Through a mapped type, the compiler sees that the function and the job have the same name.
  const table: { [Each in JobName]: (job: JobOf<Each>, onProgress: OnProgress) => unknown } = TABLE;
  return table[name](job, onProgress);
}
