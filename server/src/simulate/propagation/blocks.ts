// Turns a circuit into few maps, whatever is read from it.
import type { Circuit, Gate, Operation } from '../../circuit/circuit';
import { NoisefoldError } from '../../circuit/errors';
import { lightCone } from '../../circuit/lightCone';
import { checkOperations } from '../faults';
import { type CircuitBlock, fused } from './fusion';
import { type Block, measurementMap, RESET } from './maps';
import { ANY_PAULI, pruned, setSupport, supportOn } from './support';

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
  const plain = circuit.operations.flatMap((operation): CircuitBlock | [] => {
    pulse();
    if (operation.kind === 'gate') return blockOf(operation);
    if (operation.kind === 'reset') return { map: RESET, qubits: [operation.qubit] };
    if (operation.kind !== 'measure') return [];
    return { map: measurementMap(), qubits: [operation.qubit], bit: operation.bit };
  });
  const supports = new Uint8Array(circuit.qubits).fill(ANY_PAULI);
  return fused(plain, circuit.qubits, pulse).map((block) => {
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
