import { type Gate, isSameGate, isSameList } from '../../circuit/circuit';
import type { SparseMatrix } from '../../numerics/sparseMatrix';

/** Bounds the cache on circuits whose gates all differ. */
const MOST_ENTRIES = 2 ** 18;

/** Bounds the search among gates whose hashes are equal. */
const MOST_ALIKE = 16;

/** Builds one matrix for equal gates: on any qubits, or only on the same ones. */
export function cachedByGate(
  build: (gate: Gate) => SparseMatrix,
  reach: 'anywhere' | 'by place',
): (gate: Gate) => SparseMatrix {
  const isPlaced = reach === 'by place';
  const known = new Map<number, { gate: Gate; matrix: SparseMatrix }[]>();
  let entries = 0;
  return (gate) => {
    const hash = hashOf(gate, isPlaced);
    const alike = known.get(hash) ?? [];
    for (const other of alike) {
      if (other.gate === gate) return other.matrix;
      if (isPlaced && !isSameList(other.gate.qubits, gate.qubits)) continue;
      if (isSameGate(other.gate, gate)) return other.matrix;
    }
    if (entries > MOST_ENTRIES) {
      known.clear();
      entries = 0;
    }
    const matrix = build(gate);
    if (alike.push({ gate, matrix }) > MOST_ALIKE) alike.shift();
    known.set(hash, alike);
    entries += matrix.values.length;
    return matrix;
  };
}

function hashOf({ name, params, qubits }: Gate, isPlaced: boolean): number {
  let hash = name.length;
  for (let i = 0; i < name.length; i++) hash = mix(hash, name.charCodeAt(i));
  for (const angle of params) hash = mix(hash, (angle * 1e8) | 0);
  if (isPlaced) for (const qubit of qubits) hash = mix(hash, qubit);
  return hash;
}

/** Stays within the 30 bits of an integer that needs no allocation. */
function mix(hash: number, value: number): number {
  return (Math.imul(hash, 1_000_003) + value) & (2 ** 30 - 1);
}
