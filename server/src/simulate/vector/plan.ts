// Everything about a circuit that its trajectories have in common. It is plain data, so that it
// can cross to a thread.
import type { Circuit } from '../../circuit/circuit';
import type { NoiseModel } from '../../noise/model';
import { checkOperations } from '../faults';
import { compile, type Compiled } from '../steps/compile';
import { isRecord, lightCone, type Step, type Wire } from '../steps/steps';
import { type Block, blocksOf } from './blocks';
import { type Action, actionsUnder } from './effects';
import { type Factor, fuse } from './factors';
import { orderBlocks, tooWide, VECTOR_QUBIT_LIMIT } from './order';
import { type Update, updateOf } from './updates';

export interface Plan {
  readonly stages: readonly Stage[];
  readonly width: number;
  /** Where each qubit and bit of the circuit is at the end, as in `Compiled`. */
  readonly sources: Compiled['sources'];
  readonly positionOf: ReadonlyMap<Wire, number>;
  /** How many records there may be. Record r is number −r − 1. */
  readonly records: number;
  readonly collapses: number;
  /** The stages before this one are the same in every trajectory without a fault. */
  readonly firstCollapse: number;
  /**
   * The faults are numbered in the order of the stages. Entry i is −log of the chance that none
   * before fault i strikes, and the last entry is for all of them.
   */
  readonly hazards: Float64Array;
  /** The sum of the faults' harms. */
  readonly harm: number;
  /** Whether some noise depends on the state, and so changes its length. */
  readonly mayJump: boolean;
}

export interface Stage {
  readonly block: Block;
  /** Of the block's qubits. */
  readonly positions: readonly number[];
  /** What its gates do if no fault strikes. */
  readonly usual: readonly Update[];
  /** Its faults are those from the first number up to the second. */
  readonly firstFault: number;
  readonly endFault: number;
}

/** Plans what is needed to read these qubits and bits. It throws if the circuit cannot be run. */
export type Planner = (circuit: Circuit, wires: Iterable<number>, onWork: () => void) => Plan;

/** No draw exceeds it, so a fault of this hazard is certain. */
const MOST_HAZARD = 40;

/** The planner remembers its last plan for each circuit. */
export function plannerUnder(noise: NoiseModel): Planner {
  const actionsOf = actionsUnder(noise);
  const known = new WeakMap<Circuit, { key: string; plan: Plan }>();
  return (circuit, wires, onWork) => {
    const read = [...new Set(wires)].sort((a, b) => a - b);
    const key = read.join();
    if (known.get(circuit)?.key === key) return known.get(circuit)!.plan;
    onWork();
    checkOperations(circuit, circuit.operations);
    onWork();
    const { steps, sources, isUnitary } = compile(circuit);
    onWork();
    const inside = lightCone(steps, new Set(read.flatMap((wire) => sources.get(wire) ?? [])));
    if (isUnitary) checkWidth(inside);
    const plan = planBlocks(blocksOf(inside, actionsOf, onWork), sources, onWork);
    known.set(circuit, { key, plan });
    return plan;
  };
}

/** The updates that apply factors on the qubits of a stage, first to last. */
export function updatesFor(
  factors: readonly Factor[],
  { block, positions }: Pick<Stage, 'block' | 'positions'>,
): Update[] {
  if (factors.length === 0) return [];
  if (positions.length <= 2) return [updateOf(fuse(factors, block.qubits), positions)];
  return factors.map(({ entries, qubits, controls }) => {
    const own = qubits.map((qubit) => positions[block.qubits.indexOf(qubit)]);
    return updateOf(entries, own, controls);
  });
}

export function isFactor(action: Action): action is Action & Factor {
  return action.entries !== undefined;
}

/** That any fault strikes. */
export function faultChance({ hazards }: Plan): number {
  return -Math.expm1(-hazards[hazards.length - 1]);
}

function planBlocks(blocks: Block[], sources: Plan['sources'], onWork: () => void): Plan {
  const { placed, positionOf, width } = orderBlocks(blocks, onWork);
  const hazards = [0];
  let harm = 0;
  let mayJump = false;
  let records = 0;
  const stages = placed.map(({ block, positions }): Stage => {
    onWork();
    const firstFault = hazards.length - 1;
    const actions = block.kind === 'gates' ? block.actions : [];
    for (const { fault } of actions) {
      if (!fault) continue;
      hazards.push(hazards.at(-1)! + Math.min(MOST_HAZARD, -Math.log1p(-fault.chance)));
      harm += fault.harm;
      mayJump ||= fault.kind === 'jump';
    }
    if (block.kind !== 'gates') records = Math.max(records, -(block.record ?? 0));
    const usual = updatesFor(actions.filter(isFactor), { block, positions });
    return { block, positions, usual, firstFault, endFault: hazards.length - 1 };
  });
  const collapses = blocks.filter(({ kind }) => kind === 'collapse').length;
  const firstCollapse = stages.findIndex(({ block }) => block.kind !== 'gates');
  return {
    stages,
    width,
    sources,
    positionOf,
    records,
    collapses,
    firstCollapse: firstCollapse < 0 ? stages.length : firstCollapse,
    hazards: Float64Array.from(hazards),
    harm,
    mayJump,
  };
}

/** Refuses before any matrix is made, and with the whole count. */
function checkWidth(steps: readonly Step[]): void {
  const qubits = new Set<Wire>();
  let firstTooWide: Step | undefined;
  for (const step of steps) {
    for (const wire of step.wires) if (!isRecord(wire)) qubits.add(wire);
    if (qubits.size > VECTOR_QUBIT_LIMIT) firstTooWide ??= step;
  }
  if (firstTooWide) throw tooWide(qubits.size, firstTooWide.line);
}
