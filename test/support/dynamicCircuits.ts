import {
  type Branch,
  type Circuit,
  circuitOf,
  type Gate,
  gate,
  type Measure,
  type Operation,
  type Reset,
} from '../../server/src/circuit/circuit';

export function measure(qubit: number, bit?: number): Measure {
  return { kind: 'measure', qubit, bit };
}

export function reset(qubit: number): Reset {
  return { kind: 'reset', qubit };
}

export function when(
  bits: readonly number[],
  values: readonly string[],
  whenTrue: readonly Operation[],
  whenFalse: readonly Operation[] = [],
): Branch {
  return { kind: 'branch', condition: { bits, values }, whenTrue, whenFalse };
}

export function range(count: number, first = 0): number[] {
  return Array.from({ length: count }, (_, index) => first + index);
}

/**
 * Rounds of parity checks on a logical ry(1)|0⟩, with the gates in layers. The data qubits come
 * first, and each check has a bit of its own.
 */
export function repetitionCode(distance: number, rounds: number): Circuit {
  const checks = range(distance - 1);
  const encode = [gate('ry', [0], [1]), ...checks.map((i) => gate('cx', [i, i + 1]))];
  const checked = range(rounds).flatMap((round) => [
    ...checks.map((i) => gate('cx', [i, distance + i])),
    ...checks.map((i) => gate('cx', [i + 1, distance + i])),
    ...checks.map((i) => measure(distance + i, round * checks.length + i)),
    ...checks.map((i) => reset(distance + i)),
  ]);
  return circuitOf(2 * distance - 1, [...encode, ...checked], rounds * checks.length);
}

/** Grover's search for all ones, with one wide gate for the oracle and one for the reflection. */
export function grover(qubits: number, iterations: number): Circuit {
  const all = range(qubits);
  const layer = (name: 'h' | 'x') => all.map((qubit) => gate(name, [qubit]));
  const phaseFlip: Gate = { ...gate('z', all), controls: all.slice(1).map(() => true) };
  const reflect = [...layer('h'), ...layer('x'), phaseFlip, ...layer('x'), ...layer('h')];
  return circuitOf(qubits, [
    ...layer('h'),
    ...range(iterations).flatMap(() => [phaseFlip, ...reflect]),
  ]);
}
