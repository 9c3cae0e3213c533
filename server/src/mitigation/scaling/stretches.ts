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

/** In the order in which `mapStretches` meets them. */
export function stretchesOf(operations: readonly Operation[]): Stretch[] {
  const stretches: Stretch[] = [];
  mapStretches(operations, (stretch) => {
    stretches.push(stretch);
    return [];
  });
  return stretches;
}

/**
 * The stretch as layers of gates on disjoint qubits, each gate as early as it can be. A barrier or
 * delay ends the layer that it follows, so only the first layer can be without a gate.
 */
export function layersOf<T extends Step>(stretch: readonly T[]): T[][] {
  const layers: T[][] = [];
  const depths = new Map<number, number>();
  for (const step of stretch) {
    const before = step.qubits.reduce((at, qubit) => Math.max(at, depths.get(qubit) ?? 0), 0);
    const depth = step.kind === 'gate' ? before + 1 : before;
    (layers[depth] ??= []).push(step);
    for (const qubit of step.qubits) depths.set(qubit, depth);
  }
  // `filter` skips the empty first place.
  return layers.filter(() => true);
}

export function gatesOf(operations: readonly Operation[]): Gate[] {
  return operations.filter((operation) => operation.kind === 'gate');
}

/** In ascending order. */
export function qubitsIn(gates: readonly Gate[]): number[] {
  const qubits = new Set<number>();
  for (const gate of gates) for (const qubit of gate.qubits) qubits.add(qubit);
  return [...qubits].sort((a, b) => a - b);
}
