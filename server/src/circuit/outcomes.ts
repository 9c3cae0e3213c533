import { type Circuit, flatten } from './circuit';
import type { SplitCircuit } from './measurements';

/**
 * What an observable or a probe names to read a bit as it stands at the end of a circuit. The
 * wires of bits follow those of qubits.
 */
export function bitWire(circuit: Pick<Circuit, 'qubits'>, bit: number): number {
  return circuit.qubits + bit;
}

/**
 * For each bit, the wire of the body that holds its last value: the qubit that a final measurement
 * stores in it, or else its own. Two bits can share a qubit. Undefined for a bit that nothing is
 * measured into, which stays 0.
 */
export function wiresOfBits({ body, finalMeasurements }: SplitCircuit): (number | undefined)[] {
  const wires = new Array<number | undefined>(body.bits).fill(undefined);
  for (const operation of flatten(body.operations)) {
    if (operation.kind !== 'measure' || operation.bit === undefined) continue;
    wires[operation.bit] = bitWire(body, operation.bit);
  }
  for (const { qubit, bit } of finalMeasurements) if (bit !== undefined) wires[bit] = qubit;
  return wires;
}
