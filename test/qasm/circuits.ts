import { type Circuit, gate, invertGate } from '../../server/src/circuit/circuit';
import { GATE_NAMES, GATES } from '../../server/src/circuit/gates';

/** Each gate of the table and its inverse, on qubits 0, 1, … of at most 5. */
export const EVERY_GATE = GATE_NAMES.flatMap((name) => {
  const { qubits, params } = GATES[name];
  // Qiskit takes only a whole number of idle steps.
  const angles = name === 'u0' ? [2] : [0.7, -1.9, 2.3, 0.4].slice(0, params.length);
  const plain = gate(name, [...qubits.keys()], angles);
  return [plain, invertGate(plain)];
});

export function withoutLines(circuit: Circuit): unknown {
  const strip = (value: unknown): unknown => {
    if (Array.isArray(value)) return value.map(strip);
    if (typeof value !== 'object' || value === null) return value;
    const fields = Object.entries(value).filter(([key]) => key !== 'line');
    return Object.fromEntries(fields.map(([key, field]) => [key, strip(field)]));
  };
  return strip(circuit);
}
