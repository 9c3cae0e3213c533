import { type Circuit, isPassive, type Operation, qubitsOf } from './circuit';

/** Barriers, delays, measurements and resets are not counted. Both blocks of a branch are. */
export interface CircuitMetrics {
  readonly gates: number;
  readonly twoQubitGates: number;
  /** The longest chain of gates that follow one another on a qubit or through a measured bit. */
  readonly depth: number;
}

export function circuitMetrics(circuit: Circuit): CircuitMetrics {
  // Maps, because a circuit may declare far more qubits than it uses.
  const qubitLevels = new Map<number, number>();
  const bitLevels = new Map<number, number>();
  let gates = 0;
  let twoQubitGates = 0;
  let depth = 0;

  const visit = (operation: Operation, floor: number): void => {
    if (isPassive(operation)) return;
    if (operation.kind === 'branch') {
      const start = highest(bitLevels, operation.condition.bits, floor);
      for (const inner of operation.whenTrue) visit(inner, start);
      for (const inner of operation.whenFalse) visit(inner, start);
      return;
    }
    const qubits = qubitsOf(operation);
    let level = highest(qubitLevels, qubits, floor);
    if (operation.kind === 'gate') {
      level++;
      gates++;
      if (qubits.length === 2) twoQubitGates++;
      depth = Math.max(depth, level);
    } else if (operation.kind === 'measure' && operation.bit !== undefined) {
      level = highest(bitLevels, [operation.bit], level);
      bitLevels.set(operation.bit, level);
    }
    for (const qubit of qubits) qubitLevels.set(qubit, level);
  };

  for (const operation of circuit.operations) visit(operation, 0);
  return { gates, twoQubitGates, depth };
}

function highest(levels: Map<number, number>, wires: readonly number[], floor: number): number {
  let level = floor;
  for (const wire of wires) level = Math.max(level, levels.get(wire) ?? 0);
  return level;
}
