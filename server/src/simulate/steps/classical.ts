// Finds where a qubit is as good as a bit: its X and Y coefficients are still zero, or can no longer
// affect what is read. Both hold across gates that only permute basis states and change their
// phases, and across their noise (see `Effect`). The checks of a bit-flip code are wholly like that.
// The exception is a permutation that turns too far, which leaves a superposition.
import type { Gate } from '../../circuit/circuit';
import { type GateName, GATES } from '../../circuit/gates';
import type { NoiseModel } from '../../noise/model';
import { isCoherent } from '../../noise/traits';
import { isRecord, isWideGate, type Step, type Wire } from './steps';

/** What a gate does to basis states, whatever its angles. */
type Shape = 'diagonal' | 'permuting' | 'mixing';

const shapes = new Map<GateName, Shape>();

/** Sets `classical` on the steps. `coherent` are the qubits that are read along X or Y. */
export function markClassical(
  steps: readonly Step[],
  coherent: Iterable<Wire>,
  noise: NoiseModel,
  onStep: () => void,
): Step[] {
  const keepsBasis = isCoherent(noise) ? isDiagonal : permutes;
  const made = new Set<Wire>();
  const superposed = steps.map((step) => spread(step, made, keepsBasis));
  const needed = new Set(coherent);
  // A wide gate works on whole qubits, so they are whole on either side of it.
  const beforeWideGate = new Set<Wire>();
  const marked: Step[] = [];
  for (let i = steps.length - 1; i >= 0; i--) {
    onStep();
    const step = steps[i];
    const wide = isWideGate(step);
    const classical = step.wires.filter(
      (wire) =>
        !(isRecord(wire) || wide || beforeWideGate.has(wire)) &&
        !(superposed[i] && needed.has(wire)),
    );
    // After a spread that adds a field, V8 would give each copy a shape of its own.
    marked.push(classical.length > 0 ? Object.assign({}, step, { classical }) : step);
    spread(step, needed, keepsBasis);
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
function spread(step: Step, qubits: Set<Wire>, keepsBasis: (gate: Gate) => boolean): boolean {
  if (step.kind === 'discard') qubits.delete(step.wires[0]);
  const mixes = step.kind === 'gate' && !keepsBasis(step.gate);
  if (!mixes && !step.wires.some((wire) => qubits.has(wire))) return false;
  for (const wire of step.wires) if (!isRecord(wire)) qubits.add(wire);
  return true;
}

function permutes(gate: Gate): boolean {
  return gate.power === undefined && shapeOf(gate.name) !== 'mixing';
}

function isDiagonal(gate: Gate): boolean {
  return shapeOf(gate.name) === 'diagonal';
}

function shapeOf(name: GateName): Shape {
  if (!shapes.has(name)) {
    // An entry that vanishes at angles unrelated to π vanishes at all angles.
    const { params, matrix } = GATES[name];
    const { size, re, im } = matrix(params.map((_, index) => 1 + index));
    const filled = [...re.keys()].filter((i) => re[i] !== 0 || im[i] !== 0);
    const sparse = filled.every((i) => i % (size + 1) === 0) ? 'diagonal' : 'permuting';
    shapes.set(name, filled.length === size ? sparse : 'mixing');
  }
  return shapes.get(name)!;
}
