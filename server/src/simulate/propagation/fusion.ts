// Multiplies maps together wherever that leaves fewer steps that split no more terms.
import {
  type Block,
  composed,
  isIdentity,
  isPermutation,
  type PauliMap,
  RESET,
  widened,
} from './maps';

export interface CircuitBlock extends Block {
  /** Set for a measurement whose outcome is kept. Its map depends on what is read. */
  readonly bit?: number;
}

/** The same circuit in fewer blocks, with the start of each qubit. */
export function fused(
  blocks: readonly CircuitBlock[],
  width: number,
  pulse: () => void,
): CircuitBlock[] {
  // Inverses go first, gate by gate, so that a noiseless fold leaves not even a rounding behind.
  const unfolded = withRunsJoined(blocks, width, 'inverses', pulse);
  return withStarts(withRunsJoined(unfolded, width, 'all', pulse), width, pulse);
}

/**
 * A run is of gates on one qubit, or on a pair from one two-qubit gate to the next, or two wider
 * gates. It is removed if it comes to nothing.
 */
function withRunsJoined(
  blocks: readonly CircuitBlock[],
  width: number,
  which: 'inverses' | 'all',
  pulse: () => void,
): CircuitBlock[] {
  const kept = new Set<CircuitBlock>();
  const stacks = Array.from({ length: width }, (): CircuitBlock[] => []);
  for (const block of blocks) {
    pulse();
    const { qubits } = block;
    const found = block.bit === undefined ? runBefore(qubits, stacks) : [];
    const run = which === 'all' || found.length === 1 ? found : [];
    const product = run.reduce((later, next) => composed(later, mapOn(qubits, next)), block.map);
    const vanishes = isIdentity(product);
    // The product of wide gates is denser than they are.
    const joins = vanishes || (which === 'all' && qubits.length <= 2);
    for (const earlier of joins ? run : []) {
      kept.delete(earlier);
      for (const qubit of earlier.qubits) stacks[qubit].pop();
    }
    if (vanishes) continue;
    const next = joins ? { ...block, map: product } : block;
    kept.add(next);
    for (const qubit of qubits) stacks[qubit].push(next);
  }
  return [...kept];
}

/** The blocks that one on these qubits continues, last first. */
function runBefore(
  qubits: readonly number[],
  stacks: readonly (readonly CircuitBlock[])[],
): CircuitBlock[] {
  const between: CircuitBlock[] = [];
  const [last, ...others] = qubits.map((qubit) => {
    const top = stacks[qubit].at(-1);
    if (qubits.length !== 2 || !top || !isSingle(top)) return top;
    between.push(top);
    return stacks[qubit].at(-2);
  });
  const continues =
    last?.qubits.length === qubits.length &&
    last.bit === undefined &&
    others.every((other) => other === last) &&
    last.qubits.every((qubit, place) => qubit === qubits[place]);
  return continues ? [...between, last] : [];
}

/**
 * Starts every qubit. A pair's block takes in the one-qubit blocks before it that split no term:
 * permutations, and those that hold a start.
 */
function withStarts(blocks: readonly CircuitBlock[], width: number, pulse: () => void) {
  const waiting = new Map<number, PauliMap>();
  for (let qubit = 0; qubit < width; qubit++) waiting.set(qubit, RESET);
  const result: CircuitBlock[] = [];
  for (const block of blocks) {
    pulse();
    const { qubits } = block;
    const canWait = isSingle(block) && (waiting.has(qubits[0]) || isPermutation(block.map));
    let { map } = block;
    for (const qubit of qubits) {
      const earlier = waiting.get(qubit);
      if (!earlier) continue;
      waiting.delete(qubit);
      const single = { map: earlier, qubits: [qubit] };
      if (qubits.length > 2 || block.bit !== undefined) result.push(single);
      else map = composed(map, mapOn(qubits, single));
    }
    if (canWait) waiting.set(qubits[0], map);
    else result.push({ ...block, map });
  }
  for (const [qubit, map] of waiting) result.push({ map, qubits: [qubit] });
  return result;
}

function isSingle({ qubits, bit }: CircuitBlock): boolean {
  return qubits.length === 1 && bit === undefined;
}

function mapOn(qubits: readonly number[], block: Block): PauliMap {
  if (block.qubits.length === qubits.length) return block.map;
  return widened(block.map, qubits.indexOf(block.qubits[0]));
}
