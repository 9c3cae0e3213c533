// Finds where a qubit is as good as a bit: its X and Y coefficients are still zero, or can no longer
// affect what is read. Both hold across gates that only permute basis states and change their
// phases, and across all noise (see `Effect`). The checks of a bit-flip code are wholly like that.
import type { Gate } from '../../circuit/circuit';
import { type GateName, GATES } from '../../circuit/gates';
import { isRecord, isWideGate, type Step, type Wire } from './steps';

const permuting = new Map<GateName, boolean>();

/** Sets `classical` on the steps. `coherent` are the qubits that are read along X or Y. */
export function markClassical(steps: readonly Step[], coherent: Iterable<Wire>): Step[] {
  const made = new Set<Wire>();
  const superposed = steps.map((step) => spread(step, made));
  const needed = new Set(coherent);
  // A wide gate works on whole qubits, so they are whole on either side of it.
  const beforeWideGate = new Set<Wire>();
  const marked: Step[] = [];
  for (let i = steps.length - 1; i >= 0; i--) {
    const step = steps[i];
    const wide = isWideGate(step);
    const classical = step.wires.filter(
      (wire) =>
        !(isRecord(wire) || wide || beforeWideGate.has(wire)) &&
        !(superposed[i] && needed.has(wire)),
    );
    marked.push(classical.length > 0 ? { ...step, classical } : step);
    spread(step, needed);
    for (const wire of step.wires) {
      if (wide) beforeWideGate.add(wire);
      else beforeWideGate.delete(wire);
    }
  }
  return marked.reverse();
}

/**
 * Carries the qubits whose X and Y count across a step, in either direction. True if the step's
 * own are then among them.
 */
function spread(step: Step, qubits: Set<Wire>): boolean {
  if (step.kind === 'discard') qubits.delete(step.wires[0]);
  const mixes = step.kind === 'gate' && !permutes(step.gate);
  if (!mixes && !step.wires.some((wire) => qubits.has(wire))) return false;
  for (const wire of step.wires) if (!isRecord(wire)) qubits.add(wire);
  return true;
}

/** Whether the gate takes each basis state to a multiple of one, whatever its angles. */
function permutes({ name, power }: Gate): boolean {
  if (!permuting.has(name)) {
    // An entry that vanishes at angles unrelated to π vanishes at all angles.
    const { params, matrix } = GATES[name];
    const { size, re, im } = matrix(params.map((_, index) => 1 + index));
    permuting.set(name, re.filter((entry, i) => entry !== 0 || im[i] !== 0).length === size);
  }
  return power === undefined && permuting.get(name)!;
}
