// What a trajectory takes, in seconds on one core of the machine in docs/benchmarks.md.
import { seededRandom } from '../../numerics/random';
import { sum } from '../../numerics/vector';
import { isRandom } from './effort';
import { bitCount, LEAST_WIDTH, maskOf, nextPass, TILE_BITS, widthOfMask } from './passes';
import { faultChance, type Plan } from './plan';
import { Queue } from './queue';
import type { Basis } from './shots';
import type { Sums } from './sums';
import type { Kernel, Update } from './updates';
import { firstFaultAt, partingStage, type Walk, walking } from './walk';

const NANOSECOND = 1e-9;

/** For each amplitude, and for `sparse` for each entry that is applied. */
const KERNEL_TIMES: Readonly<Record<Kernel, number>> = {
  single: 1.4,
  pair: 2.6,
  shuffle: 0.9,
  sparse: 3.5,
};

/** For each amplitude. */
const SUM_TIME = 1.2;
const TRANSFORM_TIME = 5;
const CACHED_PASS_TIME = 1.2;
const MEMORY_PASS_TIME = 2;

/** Whatever the width. */
const TRAJECTORY_TIME = 4000;
const PASS_TIME = 400;
const UPDATE_TIME = 300;
const MERGING_TIME = 1500;
const FUSING_TIME = 70;
const ASKING_TIME = 2000;
const DRAW_TIME = 150;
const DIGIT_TIME = 30;

const WIDEST_CACHED = 20;

/** Trajectories are rehearsed without a state, as many as have this many faults and stages. */
const REHEARSED_STEPS = 20_000;
const MOST_REHEARSALS = 8;

/** About how many trajectories part from the trunk each time that it is run. */
const SERVED_BY_TRUNK = 16;

/** Of a trajectory from the start to the last gate. */
export interface WalkCost {
  readonly seconds: number;
  /** Whether it pays to keep what comes before the first fault. A fold may unravel better whole. */
  readonly wantsTrunk: boolean;
}

const known = new WeakMap<Plan, { readonly whole: number; readonly parted: number }>();

export function walkCost(plan: Plan, hasRoomForTrunk: boolean, onWork: () => void): WalkCost {
  if (!known.has(plan)) {
    const whole = meanTime(plan, false, onWork);
    const parted = isRandom(plan)
      ? meanTime(plan, true, onWork) + trunkTime(plan, onWork) / SERVED_BY_TRUNK
      : whole;
    known.set(plan, { whole, parted });
  }
  const { whole, parted } = known.get(plan)!;
  const wantsTrunk = hasRoomForTrunk && parted < whole;
  return { seconds: NANOSECOND * (wantsTrunk ? parted : whole), wantsTrunk };
}

export function sumsSeconds({ passes }: Sums, width: number): number {
  const times = passes.flat().map(({ fixed, members }) => {
    const each = Math.min(TRANSFORM_TIME, SUM_TIME * members.length);
    return each * 2 ** (width - bitCount(fixed)) + DIGIT_TIME * members.length;
  });
  return NANOSECOND * (sum(times) + passes.length * PASS_TIME);
}

/** Turning to the basis, and drawing a few shots. */
export function basisSeconds({ axes }: Basis, width: number): number {
  const turns = [...axes.values()].filter((axis) => axis !== 'Z').length;
  const turning = turns * singleTime(width) + Math.ceil(turns / TILE_BITS) * passTime(width);
  const scan = 2 ** Math.min(width, TILE_BITS);
  return NANOSECOND * (turning + TRAJECTORY_TIME + SUM_TIME * (2 ** width + scan));
}

/** Drawing shots and spelling them out. Those of one trajectory that are alike cost as one. */
export function shotsSeconds(
  { digits }: Basis,
  width: number,
  shots: number,
  trajectories: number,
): number {
  const distinct = (bits: number): number => Math.min(shots, trajectories * 2 ** bits);
  const spelling = distinct(digits.length) * (PASS_TIME + DIGIT_TIME * digits.length);
  return NANOSECOND * (distinct(width) * DRAW_TIME + spelling);
}

function meanTime(plan: Plan, hasTrunk: boolean, onWork: () => void): number {
  const hasFaults = faultChance(plan) > 0;
  const affordable = Math.ceil(REHEARSED_STEPS / (plan.stages.length + plan.hazards.length));
  const count = hasFaults ? Math.min(MOST_REHEARSALS, affordable) : 1;
  const times = Array.from({ length: count }, (_, index) => {
    const firstFault = hasFaults ? firstFaultAt(plan, (index + 0.5) / count) : Infinity;
    const from = hasTrunk ? partingStage(plan, firstFault) : 0;
    return rehearse({ plan, from, firstFault, random: seededRandom(index), onWork });
  });
  return TRAJECTORY_TIME + sum(times) / count + fusingTime(plan);
}

/** Walks as if every qubit were fully mixed, and counts what the state would have to do. */
function rehearse(course: Omit<Walk, 'state' | 'outcomeOf'>): number {
  const { plan, from, random, onWork } = course;
  const queue = new Queue(plan.width);
  let width = plan.stages
    .slice(0, from)
    .reduce((most, { positions }) => Math.max(most, widthOfMask(maskOf(positions))), LEAST_WIDTH);
  let time = 0;
  const state = {
    apply(update: Update): void {
      time += queue.isMerging ? MERGING_TIME : UPDATE_TIME;
      queue.add(update);
    },
  };
  const settle = (): void => {
    const passes = passesTime(queue.take(), width, onWork);
    time += passes.time;
    width = passes.width;
  };
  const steps = walking({ ...course, state, outcomeOf: () => Number(random() < 0.5) });
  for (let step = steps.next(); !step.done;) {
    settle();
    time += ASKING_TIME + sumsSeconds(step.value, width) / NANOSECOND;
    step = steps.next(mixedSums(step.value));
  }
  settle();
  return time;
}

/** The trunk merges nothing. It goes as far as the last of its trajectories needs. */
function trunkTime(plan: Plan, onWork: () => void): number {
  const last = faultChance(plan) > 0 ? firstFaultAt(plan, 1 - 1 / SERVED_BY_TRUNK) : Infinity;
  const updates = plan.stages.slice(0, partingStage(plan, last)).flatMap(({ usual }) => usual);
  return passesTime(updates, LEAST_WIDTH, onWork).time;
}

function passesTime(updates: readonly Update[], least: number, onWork: () => void) {
  let [time, width] = [0, least];
  for (let done = 0; done < updates.length; onWork()) {
    const pass = nextPass(updates, done, width);
    width = pass.width;
    done += pass.updates.length;
    time += passTime(width) + sum(pass.updates.map(amplitudeTime)) * 2 ** width;
  }
  return { time, width };
}

function mixedSums({ count, passes }: Sums): number[] {
  const values = new Array<number>(count).fill(0);
  for (const { flip, fixed, members } of passes.flat()) {
    for (const { index, signs } of members)
      if (!flip && !signs) values[index] = 2 ** -bitCount(fixed);
  }
  return values;
}

function fusingTime({ stages, hazards }: Plan): number {
  const times = stages.map(({ block, firstFault, endFault }) => {
    const struck = -Math.expm1(hazards[firstFault] - hazards[endFault]);
    return block.kind === 'gates' ? struck * (ASKING_TIME + FUSING_TIME * block.actions.length) : 0;
  });
  return sum(times);
}

function amplitudeTime({ kernel, listed, targets, controlMask }: Update): number {
  const share = kernel === 'sparse' ? listed.length / 2 ** targets.length : 1;
  return (KERNEL_TIMES[kernel] * share) / 2 ** bitCount(controlMask);
}

function singleTime(width: number): number {
  return UPDATE_TIME + KERNEL_TIMES.single * 2 ** width;
}

function passTime(width: number): number {
  if (width <= TILE_BITS) return PASS_TIME;
  return (width > WIDEST_CACHED ? MEMORY_PASS_TIME : CACHED_PASS_TIME) * 2 ** width;
}
