import {
  type Circuit,
  circuitOf,
  type Condition,
  type Gate,
  gate,
  invertGate,
  type Operation,
} from '../../server/src/circuit/circuit';
import { GATE_NAMES, type GateName, GATES } from '../../server/src/circuit/gates';
import type { Factor, Product } from '../../server/src/circuit/observable';
import { type Random, seededRandom } from '../../server/src/numerics/random';

/** Gates drawn evenly from `names`, of those that fit, with no measurements. */
export function randomCircuit(
  seed: number,
  qubits: number,
  gates: number,
  names: readonly GateName[] = GATE_NAMES,
): Circuit {
  const random = seededRandom(seed);
  const fitting = names.filter((name) => GATES[name].qubits.length <= qubits);
  return circuitOf(
    qubits,
    Array.from({ length: gates }, () => randomGate(random, pick(random, fitting), qubits)),
  );
}

/**
 * Gates among resets, measurements with and without a bit, and branches nested up to three deep.
 * `length` counts the operations outside branches.
 */
export function randomDynamicCircuit(
  seed: number,
  qubits: number,
  bits: number,
  length: number,
  names: readonly GateName[] = ['u', 'ry', 'h', 'x', 'cx', 'cu', 'rzz', 'ccx'],
): Circuit {
  const random = seededRandom(seed);
  const below = (limit: number) => Math.floor(random() * limit);
  const fitting = names.filter((name) => GATES[name].qubits.length <= qubits);
  const block = (count: number, depth: number): Operation[] =>
    Array.from({ length: count }, () => operation(depth));
  const operation = (depth: number): Operation => {
    const draw = random();
    if (draw < 0.06) return { kind: 'reset', qubit: below(qubits) };
    if (draw < 0.1) return { kind: 'measure', qubit: below(qubits) };
    if (draw < 0.3) return { kind: 'measure', qubit: below(qubits), bit: below(bits) };
    if (draw > 0.45 || depth === 3) return randomGate(random, pick(random, fitting), qubits);
    return {
      kind: 'branch',
      condition: randomCondition(random, bits, 1 + below(Math.min(bits, 3))),
      whenTrue: block(1 + below(4), depth + 1),
      whenFalse: block(below(3), depth + 1),
    };
  };
  return circuitOf(qubits, block(length, 0), bits);
}

/** On `width` random bits, and true for about half of their values. */
export function randomCondition(random: Random, bits: number, width: number): Condition {
  const all = Array.from({ length: 2 ** width }, (_, n) => n.toString(2).padStart(width, '0'));
  return { bits: randomQubits(random, bits, width), values: all.filter(() => random() < 0.5) };
}

/** The gate with random angles, on random qubits in random order. */
export function randomGate(random: Random, name: GateName, qubits: number): Gate {
  const definition = GATES[name];
  const angles = definition.params.map(() => (4 * random() - 2) * Math.PI);
  return gate(name, randomQubits(random, qubits, definition.qubits.length), angles);
}

/** Paulis and projectors on `weight` random qubits. */
export function randomProduct(random: Random, qubits: number, weight: number): Product {
  const operators: Factor['operator'][] = ['X', 'Y', 'Z', '0', '1'];
  return randomQubits(random, qubits, weight)
    .sort((a, b) => a - b)
    .map((qubit) => ({ qubit, operator: pick(random, operators) }));
}

/** Like `randomProduct`, on the wires of both qubits and bits. */
export function randomWireProduct(random: Random, circuit: Circuit, weight: number): Product {
  return randomProduct(random, circuit.qubits + circuit.bits, weight).map((factor) =>
    factor.qubit < circuit.qubits
      ? factor
      : { qubit: factor.qubit, operator: pick(random, ['Z', '0', '1'] as const) },
  );
}

/** U(U†U)ᵏ for an odd scale factor 2k + 1, without the product's own folding. */
export function foldedWhole(circuit: Circuit, scale: number): Circuit {
  const gates = circuit.operations.filter((operation) => operation.kind === 'gate');
  const inverse = gates.map(invertGate).reverse();
  const parts = Array.from({ length: scale }, (_, index) => (index % 2 === 0 ? gates : inverse));
  return { ...circuit, operations: parts.flat() };
}

export function randomQubits(random: Random, qubits: number, count: number): number[] {
  const left = Array.from({ length: qubits }, (_, qubit) => qubit);
  return Array.from({ length: count }, () => left.splice(Math.floor(random() * left.length), 1)[0]);
}

export function pick<T>(random: Random, choices: readonly T[]): T {
  return choices[Math.floor(random() * choices.length)];
}
