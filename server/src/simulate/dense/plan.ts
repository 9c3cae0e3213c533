// Decides what is simulated for a batch of circuits, and which work they share.
import type { Gate } from '../../circuit/circuit';
import { fuse } from './blocks';
import type { Layout } from './layout';
import { narrowestOrder } from './order';
import { GATE_COST, packPasses, type Pass } from './passes';
import { type Readout, readoutMatrix } from './readout';

export interface Goal {
  readonly gates: readonly Gate[];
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
  const stages: Stage<G>[][] = [];
  let waiting = goals.toSorted((a, b) => b.gates.length - a.gates.length);
  while (waiting.length > 0) {
    const [longest, ...others] = waiting;
    const forks = others.map((goal) => ({ goal, at: commonPrefix(goal.gates, longest.gates) }));
    const family = forks.filter(({ at }) => at > 0).sort((a, b) => a.at - b.at);
    waiting = forks.filter(({ at }) => at === 0).map(({ goal }) => goal);
    const shared = planFamily(longest, family, onStep);
    const members = [longest, ...family.map(({ goal }) => goal)];
    // Going apart means planning and fusing every gate again, so a cheap plan is not worth a rival.
    const overhead = members.reduce((sum, { gates }) => sum + 2 * GATE_COST * gates.length, 0);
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
  /** How many gates it shares with the trunk. */
  readonly at: number;
}

interface Stretch<G> {
  readonly gates: readonly Gate[];
  readonly onTrunk: boolean;
  /** The qubits that later stretches need. */
  readonly kept: ReadonlySet<number>;
  readonly reaches?: G;
}

function planFamily<G extends Goal>(
  trunk: G,
  forks: readonly Fork<G>[],
  onStep: () => void,
): Stage<G>[] {
  let start: Layout = [];
  let live = new Set<number>();
  return stretchesOf(trunk, forks).map(({ gates, onTrunk, kept, reaches }) => {
    const readout = reaches?.readout ?? new Map();
    const exitOf = (qubit: number) => (kept.has(qubit) ? undefined : readoutMatrix(readout, qubit));
    const blocks = fuse(gates, live, exitOf, onStep);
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
    const gates = lightCone(goal.gates.slice(from), cone);
    stretches.push({ gates, onTrunk, kept: new Set(), reaches: goal });
    for (const qubit of cone) needed.add(qubit);
  };
  finish(trunk, forks.at(-1)?.at ?? 0, true);
  for (let i = forks.length - 1; i >= 0; i--) {
    const { goal, at } = forks[i];
    finish(goal, at, false);
    const kept = new Set(needed);
    const gates = lightCone(trunk.gates.slice(forks[i - 1]?.at ?? 0, at), needed);
    stretches.push({ gates, onTrunk: true, kept });
  }
  return stretches.reverse();
}

/**
 * The gates that can affect the qubits of `cone`, which grows to hold all that they involve. The
 * others preserve the trace, noise included, and so change nothing.
 */
function lightCone(gates: readonly Gate[], cone: Set<number>): Gate[] {
  const inside: Gate[] = [];
  for (let i = gates.length - 1; i >= 0; i--) {
    const { qubits } = gates[i];
    if (!qubits.some((qubit) => cone.has(qubit))) continue;
    for (const qubit of qubits) cone.add(qubit);
    inside.push(gates[i]);
  }
  return inside.reverse();
}

function commonPrefix(shorter: readonly Gate[], longer: readonly Gate[]): number {
  const parting = shorter.findIndex((gate, i) => !sameGate(gate, longer[i]));
  return parting < 0 ? shorter.length : parting;
}

function sameGate(a: Gate, b: Gate): boolean {
  return (
    a.name === b.name &&
    Boolean(a.inverted) === Boolean(b.inverted) &&
    a.qubits.every((qubit, i) => qubit === b.qubits[i]) &&
    a.params.every((param, i) => param === b.params[i])
  );
}
