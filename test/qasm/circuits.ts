import {
  type Circuit,
  circuitOf,
  type Gate,
  gate,
  invertGate,
  type Operation,
} from '../../server/src/circuit/circuit';
import { GATE_NAMES, GATES } from '../../server/src/circuit/gates';
import { controlUnitary, raiseUnitary } from '../../server/src/circuit/modifiers';
import { seededRandom } from '../../server/src/numerics/random';
import { pick, randomGate, randomQubits } from '../support/randomCircuits';

/** Each gate of the table and its inverse, on qubits 0, 1, … of at most 5. */
export const EVERY_GATE = GATE_NAMES.flatMap((name) => {
  const { qubits, params } = GATES[name];
  // Qiskit takes only a whole number of idle steps.
  const angles = name === 'u0' ? [2] : [0.7, -1.9, 2.3, 0.4].slice(0, params.length);
  const plain = gate(name, [...qubits.keys()], angles);
  return [plain, invertGate(plain)];
});

/** Those gates under controls and powers, as lowering gives them, on qubits 0, 1, … of at most 7. */
export const MODIFIED_GATES = [
  // It is −1, whose principal root is no rotation by half the angle.
  modified(gate('rz', [0], [2 * Math.PI]), 0.5, [true]),
  ...EVERY_GATE.flatMap((each, index) =>
    index % 2 === 0
      ? [modified(each, 0.3, []), modified(each, 1, [true, true]), modified(each, -1.25, [false])]
      : [modified(each, 1, [true, false]), modified(each, 0.3, [true])],
  ),
];

export function modified(operation: Gate, exponent: number, states: boolean[]): Gate {
  const qubits = operation.qubits.map((qubit) => qubit + states.length);
  const raised = raiseUnitary({ steps: [{ ...operation, qubits }], phase: 0 }, exponent);
  return controlUnitary(raised, [...states.keys()], states).steps[0] as Gate;
}

/** Three qubits are measured into two registers, steered by nested branches, and measured again. */
export function randomBranches(seed: number): Circuit {
  const random = seededRandom(seed);
  const all = [0, 1, 2];
  const block = (depth: number): Operation[] =>
    Array.from({ length: pick(random, [0, 1, 2, 2]) }, (): Operation => {
      if (depth > 0 && random() < 0.6) return branch(depth - 1);
      if (random() < 0.2) return { kind: 'reset', qubit: pick(random, all) };
      return randomGate(random, pick(random, ['ry', 'cx', 'x'] as const), 3);
    });
  const branch = (depth: number): Operation => {
    const bits = random() < 0.3 ? [0, 1] : randomQubits(random, 3, pick(random, [1, 2, 3]));
    const values = Array.from({ length: 2 ** bits.length }, (_, value) =>
      value.toString(2).padStart(bits.length, '0'),
    ).filter(() => random() < 0.5);
    return {
      kind: 'branch',
      condition: { bits, values },
      whenTrue: block(depth),
      whenFalse: block(depth),
    };
  };
  const measured = (start: number) =>
    all.map((qubit): Operation => ({ kind: 'measure', qubit, bit: start + qubit }));
  const operations = [
    ...all.map((qubit) => gate('ry', [qubit], [1 + random()])),
    ...measured(0),
    branch(2),
    branch(1),
    ...measured(3),
  ];
  const bitRegisters = [
    { name: 'a', start: 0, size: 2 },
    { name: 'b', start: 2, size: 1 },
    { name: 'out', start: 3, size: 3 },
  ];
  return { ...circuitOf(3, operations, 6), bitRegisters };
}

export function withoutLines(circuit: Circuit): unknown {
  const strip = (value: unknown): unknown => {
    if (Array.isArray(value)) return value.map(strip);
    if (typeof value !== 'object' || value === null) return value;
    const fields = Object.entries(value).filter(([key]) => key !== 'line');
    return Object.fromEntries(fields.map(([key, field]) => [key, strip(field)]));
  };
  return strip(circuit);
}
