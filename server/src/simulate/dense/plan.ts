// Decides what is simulated for a batch of circuits, and which work they share.
import { isSameGate, isSameList } from '../../circuit/circuit';
import { DENSE_QUBIT_LIMIT } from '../runnable';
import { lightCone, type Readout, type Step } from '../steps/steps';
import { fuse } from './blocks';
import type { Layout } from './layout';
import { narrowestOrder } from './order';
import { GATE_COST, packPasses, type Pass } from './passes';
import { readoutMatrix, whole } from './readout';

export interface Goal {
  readonly steps: readonly Step[];
  /**
   * Those of the light cone, which fit in any order. Absent for a dynamic or wider circuit: its
   * steps come in an order that is known to fit, and it shares none of them.
   */
  readonly qubits?: ReadonlySet<number>;
  readonly readout: Readout;
}

/**
 * There are two states. The trunk follows the longest circuit of a family. Where another circuit
 * parts from it, that one is finished in the second state, and the trunk then carries on.
 */
export interface Stage<G> {
  readonly onTrunk: boolean;
  /** The layout of the trunk beforehand. It is empty before the first gate. */
  readonly start: Layout;
  readonly passes: readonly Pass[];
  /** The goal that can be read afterwards. */
  readonly reaches?: G;
}

export function planBatch<G extends Goal>(goals: readonly G[], onStep: () => void): Stage<G>[] {
  const stages = goals.filter((goal) => !goal.qubits).map((goal) => planScheduled(goal, onStep));
  let waiting = goals.filter((goal) => goal.qubits).sort((a, b) => b.steps.length - a.steps.length);
  while (waiting.length > 0) {
    const [longest, ...others] = waiting;
    const forks = forksFrom(longest, others);
    const family = forks.filter(({ at }) => at > 0).sort((a, b) => a.at - b.at);
    waiting = forks.filter(({ at }) => at === 0).map(({ goal }) => goal);
    const shared = planFamily(longest, family, onStep);
    const members = [longest, ...family.map(({ goal }) => goal)];
    // Going apart means planning and fusing every gate again, so a cheap plan is not worth a rival.
    const overhead = members.reduce((sum, { steps }) => sum + 2 * GATE_COST * steps.length, 0);
    // A fork needs all its qubits in the state at once, which a circuit on its own may never do.
    const apart =
      family.length > 0 && costOf(shared) > overhead
        ? members.flatMap((one) => planFamily(one, [], onStep))
        : shared;
    stages.push(costOf(apart) < costOf(shared) ? apart : shared);
  }
  return stages.flat();
}

export function costOf(stages: readonly Stage<unknown>[]): number {
  return stages.flatMap(({ passes }) => passes).reduce((sum, { cost }) => sum + cost, 0);
}

interface Fork<G> {
  readonly goal: G;
  /** How many steps it shares with the trunk. */
  readonly at: number;
}

interface Stretch<G> {
  readonly steps: readonly Step[];
  readonly onTrunk: boolean;
  /** The qubits that later stretches need. */
  readonly kept: ReadonlySet<number>;
  readonly reaches?: G;
}

/** A goal shares nothing if its qubits would not fit beside those of the family. */
function forksFrom<G extends Goal>(trunk: G, others: readonly G[]): Fork<G>[] {
  let held = trunk.qubits!;
  return others.map((goal) => {
    const together = new Set([...held, ...goal.qubits!]);
    const at = together.size > DENSE_QUBIT_LIMIT ? 0 : commonPrefix(goal.steps, trunk.steps);
    if (at > 0) held = together;
    return { goal, at };
  });
}

function planScheduled<G extends Goal>(goal: G, onStep: () => void): Stage<G>[] {
  const blocks = fuse(goal.steps, new Set(), (wire) => readoutMatrix(goal.readout, wire), onStep);
  return [{ onTrunk: true, start: [], passes: packPasses(blocks, [], onStep), reaches: goal }];
}

function planFamily<G extends Goal>(
  trunk: G,
  forks: readonly Fork<G>[],
  onStep: () => void,
): Stage<G>[] {
  let start: Layout = [];
  let live = new Set<number>();
  return stretchesOf(trunk, forks).map(({ steps, onTrunk, kept, reaches }) => {
    if (reaches && !onTrunk && steps.length === 0) {
      // A circuit that ends where it parts from the trunk is read from the trunk itself.
      return {
        onTrunk,
        start,
        passes: [],
        reaches: { ...reaches, readout: whole(reaches.readout) },
      };
    }
    const readout = reaches?.readout ?? new Map();
    const exitOf = (qubit: number) => (kept.has(qubit) ? undefined : readoutMatrix(readout, qubit));
    const blocks = fuse(steps, live, exitOf, onStep);
    const passes = packPasses(narrowestOrder(blocks, onStep), start, onStep);
    const stage = { onTrunk, start, passes, reaches };
    if (onTrunk) {
      start = passes.at(-1)?.after ?? start;
      const met = [...live, ...blocks.flatMap(({ joining }) => joining)];
      live = new Set(met.filter((qubit) => kept.has(qubit)));
    }
    return stage;
  });
}

/** Cuts the circuits at the forks, working backwards to keep only what can affect a readout. */
function stretchesOf<G extends Goal>(trunk: G, forks: readonly Fork<G>[]): Stretch<G>[] {
  const stretches: Stretch<G>[] = [];
  const needed = new Set<number>();
  const finish = (goal: G, from: number, onTrunk: boolean): void => {
    const cone = new Set(goal.readout.keys());
    const steps = lightCone(goal.steps.slice(from), cone);
    stretches.push({ steps, onTrunk, kept: new Set(), reaches: goal });
    for (const qubit of cone) needed.add(qubit);
  };
  finish(trunk, forks.at(-1)?.at ?? 0, true);
  for (let i = forks.length - 1; i >= 0; i--) {
    const { goal, at } = forks[i];
    finish(goal, at, false);
    const kept = new Set(needed);
    const steps = lightCone(trunk.steps.slice(forks[i - 1]?.at ?? 0, at), needed);
    stretches.push({ steps, onTrunk: true, kept });
  }
  return stretches.reverse();
}

function commonPrefix(shorter: readonly Step[], longer: readonly Step[]): number {
  const parting = shorter.findIndex((step, i) => !sameStep(step, longer[i]));
  return parting < 0 ? shorter.length : parting;
}

/** For steps after equal prefixes. A step without a gate is noise, and follows from the last one. */
function sameStep(a: Step, b: Step): boolean {
  if (!('gate' in a && 'gate' in b)) return a.kind === b.kind;
  return isSameGate(a.gate, b.gate) && isSameList(a.wires, b.wires);
}
