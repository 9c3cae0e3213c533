// How many trajectories a circuit gets, and how they divide between those with and without faults.
import { faultChance, type Plan } from './plan';

export interface Effort {
  /** Absent where each shot has a trajectory of its own, or where all trajectories are alike. */
  readonly replicas?: number;
  /** See `Executor`. */
  readonly grain?: number;
  /** A circuit gets this many times its `scatterOf`, over all its replicas, but at least `least`. */
  readonly scale: number;
  readonly least: number;
  /** The shots of a circuit for which that holds. Other numbers get trajectories in proportion. */
  readonly shots: number;
  /** Whether a second state of this width fits, to keep what comes before the first fault. */
  readonly hasRoomForTrunk: (width: number) => boolean;
}

export interface Strata {
  readonly clean: number;
  readonly faulty: number;
}

/** Faults get at least this share of a dynamic circuit's trajectories, however rare they are. */
const LEAST_FAULTY_SHARE = 0.25;

/** Below this, the trajectory without faults is left out. */
const NEGLIGIBLE = 1e-12;

/** The variance of one trajectory, as a share of that between thoroughly spoilt ones. */
export function scatterOf(plan: Plan): number {
  return plan.collapses > 0 ? 1 : faultChance(plan) * -Math.expm1(-plan.harm);
}

export function isRandom(plan: Plan): boolean {
  return plan.collapses > 0 || faultChance(plan) > 0;
}

export function trajectoriesFor(plan: Plan, effort: Pick<Effort, 'scale' | 'least'>): number {
  return Math.max(effort.least, effort.scale * scatterOf(plan));
}

/** The exact weights. */
export function chancesOf(plan: Plan): Strata {
  const faulty = faultChance(plan);
  return 1 - faulty < NEGLIGIBLE ? { clean: 0, faulty: 1 } : { clean: 1 - faulty, faulty };
}

/**
 * Divides one task's trajectories. Without a collapse those without faults are all alike, so one
 * serves all the tasks and is not counted here.
 */
export function divide(plan: Plan, trajectories: number): Strata {
  const { clean, faulty } = chancesOf(plan);
  const share = plan.collapses > 0 ? Math.max(faulty, LEAST_FAULTY_SHARE) : 1;
  const whole = (count: number): number => Math.max(1, Math.round(count));
  return {
    clean: plan.collapses > 0 && clean > 0 ? whole(trajectories * (1 - share)) : 0,
    faulty: faulty > 0 ? whole(trajectories * share) : 0,
  };
}
