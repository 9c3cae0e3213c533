import {
  type Barrier,
  type Delay,
  type Gate,
  isPassive,
  type Operation,
} from '../../circuit/circuit';

/** A run of operations that can be undone. */
export type Stretch = readonly Step[];

type Step = Gate | Barrier | Delay;

/**
 * Replaces each unitary stretch, in order, inside branches too. Measurements and resets stay
 * where they are.
 */
export function mapStretches(
  operations: readonly Operation[],
  replace: (stretch: Stretch) => readonly Operation[],
): Operation[] {
  const result: Operation[] = [];
  let stretch: Step[] = [];
  const close = (): void => {
    if (stretch.length > 0) for (const operation of replace(stretch)) result.push(operation);
    stretch = [];
  };
  for (const operation of operations) {
    if (operation.kind === 'gate' || isPassive(operation)) {
      stretch.push(operation);
      continue;
    }
    close();
    result.push(
      operation.kind === 'branch'
        ? {
            ...operation,
            whenTrue: mapStretches(operation.whenTrue, replace),
            whenFalse: mapStretches(operation.whenFalse, replace),
          }
        : operation,
    );
  }
  close();
  return result;
}

/** The stretch as layers on disjoint qubits, each operation as early as it can be. */
export function layersOf(stretch: Stretch): Stretch[] {
  const layers: Step[][] = [];
  const free = new Map<number, number>();
  for (const operation of stretch) {
    const layer = operation.qubits.reduce((at, qubit) => Math.max(at, free.get(qubit) ?? 0), 0);
    (layers[layer] ??= []).push(operation);
    for (const qubit of operation.qubits) free.set(qubit, layer + 1);
  }
  return layers;
}

export function gatesOf(operations: readonly Operation[]): Gate[] {
  return operations.filter((operation) => operation.kind === 'gate');
}
