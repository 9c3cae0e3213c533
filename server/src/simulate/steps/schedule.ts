// Orders the steps of a dynamic or wide circuit so that the state stays small. The editor asks on
// every keystroke, so unlike dense/order.ts it never searches: it tries at most three fixed orders.
import type { NoiseModel } from '../../noise/model';
import { markClassical } from './classical';
import {
  isRecord,
  isWideGate,
  lightCone,
  type Readout,
  type Step,
  usedWires,
  widthOf,
  type Wire,
} from './steps';

export interface Schedule {
  readonly steps: readonly Step[];
  /** The state has at most 2 to this power numbers. */
  readonly peak: number;
  /** The index of the first step at which it has that many. */
  readonly peakAt: number;
  /** The sum of the state's sizes at all the steps. */
  readonly volume: number;
}

/** A state this small is not worth a second try. */
const SMALL_WIDTH = 16;

interface Node {
  readonly step: Step;
  /** The steps that come next on its wires, and how many such lists it is on itself. */
  readonly followers: Node[];
  leaders: number;
  /** How much its wires lack of their full width beforehand, and afterwards. */
  joining: number;
  leaving: number;
  /** The positions of the first steps that need it: one that ends a wire, and a last one. */
  nearGoal: number;
  farGoal: number;
  /** While an order is made, the leaders not yet taken; −1 once it is taken itself. */
  waiting: number;
}

/** The steps that matter to the readout, in order and with `classical` set. */
export function schedule(
  steps: readonly Step[],
  readout: Readout,
  noise: NoiseModel,
  onStep = (): void => {},
): Schedule {
  const coherent = [...readout]
    .filter(([, operators]) => operators.includes('X') || operators.includes('Y'))
    .map(([qubit]) => qubit);
  const cone = lightCone(steps, new Set(readout.keys()));
  const nodes = link(markClassical(cone, coherent, noise, onStep), readout, onStep);
  // Heading for the next measurement or reset holds few ancillas at a time.
  const byRound = nodes.toSorted((a, b) => a.nearGoal - b.nearGoal);
  const first = follow(byRound, onStep);
  if (first.peak <= SMALL_WIDTH) return first;
  // Seeing one qubit through to its end lets qubits leave before most results have piled up.
  const second = follow(
    byRound.toSorted((a, b) => a.farGoal - b.farGoal),
    onStep,
  );
  return [first, second, follow(nodes, onStep)].reduce((best, one) =>
    one.peak < best.peak ? one : best,
  );
}

/**
 * A bound on the schedule's peak that is far quicker to find: every qubit whole, and the most
 * records that are alive at once in the circuit's own order.
 */
export function peakBound(steps: readonly Step[], readout: Readout): number {
  const qubits = new Set<Wire>();
  const alive = new Set([...readout.keys()].filter(isRecord));
  let most = alive.size;
  for (let i = steps.length - 1; i >= 0; i--) {
    for (const record of steps[i].reads) alive.add(record);
    most = Math.max(most, alive.size);
    for (const wire of steps[i].wires) {
      if (isRecord(wire)) alive.delete(wire);
      else qubits.add(wire);
    }
  }
  return 2 * qubits.size + most;
}

function link(steps: readonly Step[], readout: Readout, onStep: () => void): Node[] {
  const nodes: Node[] = [];
  const nextOn = new Map<Wire, Node>();
  for (let position = steps.length - 1; position >= 0; position--) {
    onStep();
    const step = steps[position];
    const node: Node = {
      step,
      followers: [],
      leaders: 0,
      joining: 0,
      leaving: 0,
      nearGoal: Infinity,
      farGoal: Infinity,
      waiting: 0,
    };
    let ends = false;
    for (const wire of usedWires(step)) {
      const next = nextOn.get(wire);
      nextOn.set(wire, node);
      if (next) precede(node, next);
      // A qubit leaves with its last step, so the discard itself is only a marker.
      if (step.kind === 'discard') continue;
      node.joining += widthOf(wire);
      if (next && next.step.kind !== 'discard') {
        const passedOn = step.classical?.includes(wire) ? 1 : widthOf(wire);
        node.leaving += widthOf(wire) - passedOn;
        next.joining -= passedOn;
        continue;
      }
      const kept = next ? 0 : Math.log2(readout.get(wire)?.length ?? 1);
      node.leaving += widthOf(wire) - kept;
      ends ||= kept < widthOf(wire);
    }
    if (node.followers.length === 0) node.farGoal = position;
    if (node.followers.length === 0 || ends) node.nearGoal = position;
    nodes.push(node);
  }
  return nodes.reverse();
}

function precede(node: Node, next: Node): void {
  node.followers.push(next);
  next.leaders++;
  node.nearGoal = Math.min(node.nearGoal, next.nearGoal);
  node.farGoal = Math.min(node.farGoal, next.farGoal);
}

/**
 * Keeps to the given order, except that what shrinks the state is done as soon as it can be, and
 * that the state grows only when nothing else is left to do.
 */
function follow(order: readonly Node[], onStep: () => void): Schedule {
  for (const node of order) node.waiting = node.leaders;
  const shrinking: Node[] = [];
  const level: Node[] = [];
  const steps: Step[] = [];
  let width = 0;
  let peak = 0;
  let peakAt = 0;
  let volume = 0;

  const take = (node: Node): void => {
    if (node.waiting < 0) return;
    onStep();
    node.waiting = -1;
    const { step, joining, leaving } = node;
    // A wide gate works in place, so none of its qubits can leave as others join.
    const needed = width + joining - (isWideGate(step) ? 0 : leaving);
    if (needed > peak) [peak, peakAt] = [needed, steps.length];
    volume += 2 ** needed;
    width += joining - leaving;
    steps.push(step);
    for (const next of node.followers) {
      if (--next.waiting > 0 || next.joining > next.leaving || isWideGate(next.step)) continue;
      (next.joining < next.leaving ? shrinking : level).push(next);
    }
  };

  for (const node of order) {
    while (node.waiting >= 0) {
      take(shrinking.pop() ?? (node.joining > node.leaving ? level.pop() : undefined) ?? node);
    }
  }
  return { steps, peak, peakAt, volume };
}
