import {
  type Circuit,
  flatten,
  isPassive,
  type Measure,
  type Operation,
  qubitsOf,
} from './circuit';

export interface SplitCircuit {
  /** The circuit without its final measurements. */
  readonly body: Circuit;
  /** In the circuit's order. */
  readonly finalMeasurements: readonly Measure[];
}

/**
 * Takes off the final measurements: those after which nothing but barriers, delays and other final
 * measurements touches the qubit or the bit. An observable is read in their place.
 */
export function splitFinalMeasurements(circuit: Circuit): SplitCircuit {
  const usedQubits = new Set<number>();
  const usedBits = new Set<number | undefined>();
  const body: Operation[] = [];
  const finalMeasurements: Measure[] = [];
  for (const operation of circuit.operations.toReversed()) {
    const isFinal =
      operation.kind === 'measure' &&
      !usedQubits.has(operation.qubit) &&
      !usedBits.has(operation.bit);
    if (isFinal) {
      finalMeasurements.push(operation);
      continue;
    }
    body.push(operation);
    if (isPassive(operation)) continue;
    for (const qubit of qubitsOf(operation)) usedQubits.add(qubit);
    for (const bit of bitsOf(operation)) usedBits.add(bit);
  }
  return {
    body: { ...circuit, operations: body.reverse() },
    finalMeasurements: finalMeasurements.reverse(),
  };
}

/** The measured qubits in ascending order, or every qubit if the circuit measures none. */
export function measuredQubits(circuit: Circuit): number[] {
  const measured = new Set<number>();
  for (const operation of flatten(circuit.operations)) {
    if (operation.kind === 'measure') measured.add(operation.qubit);
  }
  if (measured.size === 0) return Array.from({ length: circuit.qubits }, (_, qubit) => qubit);
  return [...measured].sort((a, b) => a - b);
}

/** Every bit that the operation may read or write. */
export function bitsOf(operation: Operation): readonly number[] {
  if (operation.kind === 'measure') return operation.bit === undefined ? [] : [operation.bit];
  if (operation.kind !== 'branch') return [];
  const inner = [...operation.whenTrue, ...operation.whenFalse].flatMap(bitsOf);
  return [...operation.condition.bits, ...inner];
}
