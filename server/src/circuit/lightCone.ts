import { type Circuit, type Operation, qubitsOf } from './circuit';
import { bitsOf } from './measurements';
import { bitWire } from './outcomes';

/** The circuit without the operations that cannot affect what the wires read at its end. */
export function lightCone(circuit: Circuit, wires: Iterable<number>): Circuit {
  const reached = new Set(wires);
  const operations: Operation[] = [];
  for (const operation of circuit.operations.toReversed()) {
    if (operation.kind === 'barrier') continue;
    const touched =
      operation.kind === 'gate'
        ? operation.qubits
        : [...qubitsOf(operation), ...bitsOf(operation).map((bit) => bitWire(circuit, bit))];
    if (!touched.some((wire) => reached.has(wire))) continue;
    operations.push(operation);
    for (const wire of touched) reached.add(wire);
  }
  return { ...circuit, operations: operations.reverse() };
}
