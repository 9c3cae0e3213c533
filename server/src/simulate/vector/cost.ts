// What a trajectory takes, in seconds on one core of the machine in docs/benchmarks.md.
import { sum } from '../../numerics/vector';
import { bitCount, LEAST_WIDTH, nextPass, TILE_BITS } from './passes';
import type { Plan } from './plan';
import type { Basis } from './shots';
import type { Sums } from './sums';
import type { Kernel, Update } from './updates';

const NANOSECOND = 1e-9;

/** For each amplitude, and for `sparse` for each entry that is applied. */
const KERNEL_TIMES: Readonly<Record<Kernel, number>> = {
  single: 0.7,
  pair: 1.3,
  shuffle: 0.45,
  sparse: 1.5,
};

/** For each amplitude. */
const SUM_TIME = 0.8;
const TRANSFORM_TIME = 4;
const CACHED_PASS_TIME = 0.6;
const MEMORY_PASS_TIME = 2.5;

/** Whatever the width. */
const TRAJECTORY_TIME = 2000;
const PASS_TIME = 400;
const UPDATE_TIME = 250;
const FUSING_TIME = 70;
const JUMP_TIME = 4000;
const DIGIT_TIME = 30;

const WIDEST_CACHED = 20;

const known = new WeakMap<Plan, number>();

/** From the start to the last gate. */
export function walkSeconds(plan: Plan): number {
  if (!known.has(plan)) known.set(plan, NANOSECOND * walkTime(plan));
  return known.get(plan)!;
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

/** Spelling out shots, of which no more than 2^digits differ in one trajectory. */
export function shotsSeconds({ digits }: Basis, shots: number, trajectories: number): number {
  const distinct = Math.min(shots, trajectories * 2 ** digits.length);
  return NANOSECOND * distinct * (PASS_TIME + DIGIT_TIME * digits.length);
}

function walkTime({ stages, hazards }: Plan): number {
  let time = TRAJECTORY_TIME;
  let width = LEAST_WIDTH;
  for (const { block, positions, firstFault, endFault } of stages) {
    width = Math.max(width, ...positions.map((position) => position + 1));
    const interruption = PASS_TIME + passTime(width) + SUM_TIME * 2 ** width + singleTime(width);
    if (block.kind === 'collapse') time += interruption;
    if (block.kind !== 'gates') continue;
    const struck = -Math.expm1(hazards[firstFault] - hazards[endFault]);
    time += struck * (TRAJECTORY_TIME + FUSING_TIME * block.actions.length);
    for (const { fault } of block.actions) {
      if (fault?.kind === 'jump') time += fault.chance * (JUMP_TIME + 2 * interruption);
    }
  }
  return time + updatesTime(stages.flatMap(({ usual }) => usual));
}

function updatesTime(updates: readonly Update[]): number {
  let time = 0;
  for (let done = 0, width = LEAST_WIDTH; done < updates.length;) {
    const pass = nextPass(updates, done, width);
    width = pass.width;
    done += pass.updates.length;
    time += passTime(width);
    for (const { kernel, listed, targets, controlMask } of pass.updates) {
      const share = kernel === 'sparse' ? listed.length / 2 ** targets.length : 1;
      time += UPDATE_TIME + KERNEL_TIMES[kernel] * share * 2 ** (width - bitCount(controlMask));
    }
  }
  return time;
}

function singleTime(width: number): number {
  return UPDATE_TIME + KERNEL_TIMES.single * 2 ** width;
}

function passTime(width: number): number {
  if (width <= TILE_BITS) return PASS_TIME;
  return (width > WIDEST_CACHED ? MEMORY_PASS_TIME : CACHED_PASS_TIME) * 2 ** width;
}
