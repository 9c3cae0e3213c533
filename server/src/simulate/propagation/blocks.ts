// Turns a circuit into few maps, whatever is read from it.
import type { Circuit, Gate, Operation } from '../../circuit/circuit';
import { NoisefoldError } from '../../circuit/errors';
import { lightCone } from '../../circuit/lightCone';
import { checkOperations } from '../faults';
import {
  type Block,
  composed,
  isIdentity,
  isPermutation,
  measurementMap,
  type PauliMap,
  RESET,
  widened,
} from './maps';
import { ANY_PAULI, pruned, setSupport, supportOn } from './support';

export interface CircuitBlock extends Block {
  /** Set for a measurement whose outcome is kept. Its map depends on what is read. */
  readonly bit?: number;
}

/** A gate's map has 4ⁿ rows, and one on six qubits takes too long to build. */
const WIDEST_GATE = 5;

/** The part of the circuit that the wires depend on. Throws if this engine cannot run it. */
export function runnablePart(circuit: Circuit, wires: Iterable<number>): Circuit {
  checkOperations(circuit, circuit.operations);
  const part = lightCone(circuit, wires);
  for (const operation of part.operations) {
    const obstacle = obstacleIn(operation);
    if (obstacle) throw new NoisefoldError('cannot-run', obstacle, operation.line);
  }
  return part;
}

/** In the circuit's order, with the start of each qubit. `circuit` is a runnable part. */
export function blocksOf(
  circuit: Circuit,
  blockOf: (gate: Gate) => Block,
  pulse: () => void,
): CircuitBlock[] {
  const fused = new Fusion(circuit.qubits);
  for (const operation of circuit.operations) {
    pulse();
    if (operation.kind === 'gate') fused.add(blockOf(operation));
    else if (operation.kind === 'reset') fused.add({ map: RESET, qubits: [operation.qubit] });
    else if (operation.kind === 'measure') {
      fused.add({ map: measurementMap(), qubits: [operation.qubit], bit: operation.bit });
    }
  }
  const supports = new Uint8Array(circuit.qubits).fill(ANY_PAULI);
  return withStarts(fused.blocks(), circuit.qubits, pulse).map((block) => {
    pulse();
    const { map, support } = pruned(block.map, supportOn(block.qubits, supports));
    setSupport(block.qubits, supports, support);
    return { ...block, map };
  });
}

function obstacleIn(operation: Operation): string | undefined {
  if (operation.kind === 'branch') {
    return (
      'The propagation engine cannot follow a branch on measured bits. ' +
      'Use another engine, or a controlled gate in place of the branch.'
    );
  }
  if (operation.kind !== 'gate' || operation.qubits.length <= WIDEST_GATE) return undefined;
  return (
    `The propagation engine takes gates on at most ${WIDEST_GATE} qubits, but this one is on ` +
    `${operation.qubits.length}. Use another engine, or build it from narrower gates.`
  );
}

/**
 * Multiplies each run of gates on one qubit, and each run on a pair from its first two-qubit gate
 * to its last. A run that comes to nothing is removed, so noiseless folds unwind altogether.
 */
class Fusion {
  private readonly all = new Set<CircuitBlock>();
  private readonly stacks: CircuitBlock[][];

  constructor(qubits: number) {
    this.stacks = Array.from({ length: qubits }, () => []);
  }

  blocks(): CircuitBlock[] {
    return [...this.all];
  }

  add(block: CircuitBlock): void {
    const { qubits } = block;
    const run = block.bit === undefined ? this.runBefore(qubits) : [];
    const map = run.reduce((later, next) => composed(later, mapOn(qubits, next)), block.map);
    const vanishes = isIdentity(map);
    // The product of wide gates is denser than they are.
    if (qubits.length > 2 && !vanishes) return this.push(block);
    for (const earlier of run) {
      this.all.delete(earlier);
      for (const qubit of earlier.qubits) this.stacks[qubit].pop();
    }
    if (!vanishes) this.push({ ...block, map });
  }

  private push(block: CircuitBlock): void {
    this.all.add(block);
    for (const qubit of block.qubits) this.stacks[qubit].push(block);
  }

  /** The blocks that one on these qubits continues, last first. */
  private runBefore(qubits: readonly number[]): CircuitBlock[] {
    const between: CircuitBlock[] = [];
    const [last, ...others] = qubits.map((qubit) => {
      const top = this.stacks[qubit].at(-1);
      if (qubits.length !== 2 || !top || !isSingle(top)) return top;
      between.push(top);
      return this.stacks[qubit].at(-2);
    });
    const continues =
      last?.qubits.length === qubits.length &&
      last.bit === undefined &&
      others.every((other) => other === last) &&
      last.qubits.every((qubit, place) => qubit === qubits[place]);
    return continues ? [...between, last] : [];
  }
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
