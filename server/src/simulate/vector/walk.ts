// Takes one state vector through a plan, drawing its faults and its measurements' outcomes.
import type { Product } from '../../circuit/observable';
import type { Random } from '../../numerics/random';
import { dot } from '../../numerics/vector';
import type { Wire } from '../steps/steps';
import type { Action, Fault } from './effects';
import { type Entries, type Factor, PAULIS, scaled } from './factors';
import { faultChance, isFactor, type Plan, type Stage, updatesFor } from './plan';
import type { StateVector } from './state';
import { type Sums, sumsOf } from './sums';
import { updateOf } from './updates';

export interface Walk {
  readonly plan: Plan;
  /** It has been through the stages before `from`, and no fault has struck. */
  readonly state: Pick<StateVector, 'apply'>;
  readonly from: number;
  /** The number of the first fault that strikes, or Infinity. */
  readonly firstFault: number;
  readonly random: Random;
  /** Gives a measurement's outcome, from the chances of 0 and of 1. */
  readonly outcomeOf: (zero: number, one: number) => number;
  readonly onWork: () => void;
}

/** The value of each record. */
export type Records = Uint8Array;

export function recorded(records: Records, record: Wire): number {
  return records[-record - 1];
}

/** It stops to ask for sums over the state as it stands. */
type Asking<Result> = Generator<Sums, Result, number[]>;

/** The state is left with any length. */
export async function walk(course: Walk & { readonly state: StateVector }): Promise<Records> {
  const steps = walking(course);
  let step = steps.next();
  while (!step.done) step = steps.next(await course.state.read(step.value));
  return step.value;
}

/** The same for a caller that answers by itself, such as one that only wants to know the cost. */
export function* walking(course: Walk): Asking<Records> {
  const { plan, state, random } = course;
  const records = new Uint8Array(plan.records);
  let next = course.firstFault;
  for (let index = course.from; index < plan.stages.length; index++) {
    const stage = plan.stages[index];
    const { block } = stage;
    if (index % 256 === 0) course.onWork();
    if (block.guard && recorded(records, block.guard.record) !== block.guard.value) {
      if (next < stage.endFault) next = nextFault(plan, stage.endFault, random);
    } else if (block.kind === 'logic') {
      const values = block.reads.reduce((all, read, i) => all | (recorded(records, read) << i), 0);
      records[-block.record - 1] = block.table[values];
    } else if (block.kind === 'collapse') {
      const outcome = yield* collapse(course, stage.positions[0], block.fate !== 'kept');
      if (block.record !== undefined) records[-block.record - 1] = outcome;
    } else if (next < stage.endFault) next = yield* strike(course, stage, block.actions, next);
    else for (const update of stage.usual) state.apply(update);
  }
  return records;
}

/** The first fault at this quantile of its distribution, given that one strikes. */
export function firstFaultAt(plan: Plan, quantile: number): number {
  const fault = faultAt(plan, -Math.log1p(-quantile * faultChance(plan)));
  return Math.min(fault, plan.hazards.length - 2);
}

/** The first stage that is not the same in all trajectories with this first fault. */
export function partingStage({ stages, firstCollapse }: Plan, fault: number): number {
  return firstWhere(firstCollapse, (index) => stages[index].endFault > fault);
}

function nextFault(plan: Plan, first: number, random: Random): number {
  return faultAt(plan, plan.hazards[first] - Math.log(1 - random()));
}

/** The fault at which the hazard passes this value, or Infinity. */
function faultAt({ hazards }: Plan, hazard: number): number {
  const count = hazards.length - 1;
  const fault = firstWhere(count, (index) => hazards[index + 1] > hazard);
  return fault < count ? fault : Infinity;
}

/** The first index at which a condition holds, as it does at all later ones, or else `count`. */
function firstWhere(count: number, holds: (index: number) => boolean): number {
  let low = 0;
  for (let high = count; low < high;) {
    const middle = (low + high) >> 1;
    if (holds(middle)) high = middle;
    else low = middle + 1;
  }
  return low;
}

const chancesAt: Sums[] = [];

function* collapse(course: Walk, position: number, resets: boolean): Asking<number> {
  const { state } = course;
  chancesAt[position] ??= sumsOf([
    [{ qubit: position, operator: '0' }],
    [{ qubit: position, operator: '1' }],
  ]);
  const weights = yield chancesAt[position];
  const total = weights[0] + weights[1];
  const outcome = course.outcomeOf(weights[0] / total, weights[1] / total);
  const entries = [0, 0, 0, 0, 0, 0, 0, 0];
  entries[2 * (2 * (resets ? 0 : outcome) + outcome)] = 1 / Math.sqrt(weights[outcome]);
  state.apply(updateOf(entries, [position]));
  return outcome;
}

/** Fuses a stage afresh, with the faults that strike in it. Returns the first one after it. */
function* strike(
  course: Walk,
  stage: Stage,
  actions: readonly Action[],
  first: number,
): Asking<number> {
  const { plan, state, random } = course;
  let factors: Factor[] = [];
  const applyFactors = (): void => {
    for (const update of updatesFor(factors, stage)) state.apply(update);
    factors = [];
  };
  let next = first;
  let number = stage.firstFault;
  course.onWork();
  for (const action of actions) {
    const { fault, qubits, controls } = action;
    if (!fault || number++ !== next) {
      if (isFactor(action)) factors.push(action);
      continue;
    }
    next = nextFault(plan, number, random);
    if (fault.kind === 'pauli') factors.push(...pauliString(qubits, random));
    else if (fault.kind === 'unitary') {
      const option = fault.options[passing(fault.chances, fault.chance * random())];
      factors.push({ entries: option ?? fault.options[0], qubits, controls });
    } else {
      applyFactors();
      const positions = qubits.map((qubit) => stage.positions[stage.block.qubits.indexOf(qubit)]);
      factors.push({ entries: yield* jump(random, action.entries!, fault, positions), qubits });
    }
  }
  applyFactors();
  return next;
}

function pauliString(qubits: readonly number[], random: Random): Factor[] {
  const factors: Factor[] = [];
  while (factors.length === 0) {
    for (const qubit of qubits) {
      const pauli = Math.floor(4 * random());
      if (pauli > 0) factors.push({ entries: PAULIS[pauli], qubits: [qubit] });
    }
  }
  return factors;
}

/**
 * Thinning: the fault strikes with a chance that bounds the jumps', and only then is the state
 * asked for their true chances. A jump is taken with the ratio of the two, which is exact.
 */
function* jump(
  random: Random,
  usual: Entries,
  { options, weights, chance }: Extract<Fault, { kind: 'jump' }>,
  positions: readonly number[],
): Asking<Entries> {
  const needed = [...weights[0].keys()].filter((i) => weights.some((parts) => parts[i] !== 0));
  const values = yield sumsOf(needed.map((pauli) => pauliAt(pauli, positions)));
  const [norm] = values;
  const shares = weights.map((parts) =>
    dot(
      needed.map((pauli) => parts[pauli]),
      values,
    ),
  );
  const option = passing(shares, norm * chance * random());
  if (option < options.length) return scaled(options[option], shares[option] ** -0.5);
  return scaled(usual, norm ** -0.5);
}

function pauliAt(pauli: number, positions: readonly number[]): Product {
  return positions.flatMap((qubit, place) => {
    const operator = ([undefined, 'X', 'Y', 'Z'] as const)[(pauli >> (2 * place)) & 3];
    return operator ? [{ qubit, operator }] : [];
  });
}

/** The index at which the running sum of the shares passes a value, or else their number. */
function passing(shares: readonly number[], value: number): number {
  let index = 0;
  for (let left = value; index < shares.length && left >= shares[index]; index++) {
    left -= shares[index];
  }
  return index;
}
