import {
  type Circuit,
  circuitOf,
  type Gate,
  gate,
  invertGate,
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
