import {
  add,
  adjoint,
  type ComplexMatrix,
  diagonalPhases,
  distance,
  identity,
  multiply,
  phaseDiagonal,
  product,
  submatrix,
  withPhase,
} from '../../numerics/complexMatrix';
import { diagonaliseUnitary, principalAngle } from '../../numerics/eigen';
import { polarFactor } from '../../numerics/polar';
import { type Gate, gate } from '../circuit';
import { controlGate } from '../controls';
import { closestGate, oneQubitGate, tableCandidates } from './match';
import { synthesisePair } from './twoQubits';
import { inSequence, type Synthesis, TOLERANCE } from './unitary';

/** Gates without powers for any unitary, in which `qubits[0]` is the least significant bit. */
export function synthesise(matrix: ComplexMatrix, qubits: readonly number[]): Synthesis {
  if (qubits.length === 1) return oneQubitGate(matrix, qubits[0]);
  const phases = diagonalPhases(matrix);
  const diagonal =
    distance(matrix, phaseDiagonal(phases)) < TOLERANCE ? phaseGates(phases, qubits) : undefined;
  if (diagonal && diagonal.steps.length <= 1) return diagonal;
  const short = closestGate(matrix, tableCandidates(matrix, qubits)) ?? diagonal;
  if (short) return short;
  return qubits.length === 2 ? synthesisePair(matrix, qubits) : splitOnLastQubit(matrix, qubits);
}

/** A diagonal as one phase gate for each set of qubits, on the states in which they are all 1. */
function phaseGates(phases: readonly number[], qubits: readonly number[]): Synthesis {
  const shares = butterfly(phases, (without, withQubit) => [without, withQubit - without]);
  const steps = shares.flatMap((share, set) => {
    const angle = principalAngle(share);
    if (set === 0 || Math.abs(angle) < TOLERANCE) return [];
    const members = qubits.filter((_, place) => (set >> place) & 1);
    const controls = members.slice(0, -1);
    const states = controls.map(() => true);
    return controlGate(gate('p', members.slice(-1), [angle]), controls, states);
  });
  return { steps, phase: shares[0] };
}

/**
 * The block-ZXZ decomposition of De Vos and De Baerdemacker: with H on the last qubit, a unitary is
 * (A₁ ⊕ A₂)·H·(1 ⊕ B)·H·(1 ⊕ C). That leaves four unitaries on the other qubits.
 */
function splitOnLastQubit(matrix: ComplexMatrix, qubits: readonly number[]): Synthesis {
  const one = identity(matrix.size / 2);
  const low = Array.from({ length: one.size }, (_, index) => index);
  const halves = [low, low.map((index) => index + one.size)];
  const [[x, y], [z, w]] = halves.map((rows) =>
    halves.map((columns) => submatrix(matrix, rows, columns)),
  );
  const cInverse = withPhase(multiply(adjoint(polarFactor(y)), polarFactor(x)), Math.PI / 2);
  const a1 = add(x, multiply(y, cInverse));
  const a2 = add(z, multiply(w, cInverse));
  const b = multiply(adjoint(a1), add(x, multiply(y, cInverse), -1));

  const first = demultiplex(one, adjoint(cInverse));
  const second = demultiplex(first.after, multiply(b, first.after));
  const third = demultiplex(multiply(a1, second.after), multiply(a2, second.after));
  const others = qubits.slice(0, -1);
  const target = qubits[others.length];
  const parts = [first, second, third].flatMap(({ before, angles }, index) => [
    synthesise(before, others),
    { steps: multiplexedRotation(angles, others, target), phase: 0 },
    index < 2 ? { steps: [gate('h', [target])], phase: 0 } : synthesise(third.after, others),
  ]);
  return inSequence(parts);
}

/** `upper` ⊕ `lower` is `before`, a Z rotation by an angle that the others choose, and `after`. */
function demultiplex(upper: ComplexMatrix, lower: ComplexMatrix) {
  const { vectors, phases } = diagonaliseUnitary(multiply(upper, adjoint(lower)));
  const root = phaseDiagonal(phases.map((phase) => phase / 2));
  return {
    before: product(root, adjoint(vectors), lower),
    angles: phases.map((phase) => -phase),
    after: vectors,
  };
}

/**
 * `rz` by `angles[i]` where the controls spell i. The target takes on each parity of the controls
 * in Gray code order, and is turned by that parity's Walsh coefficient.
 */
function multiplexedRotation(
  angles: readonly number[],
  controls: readonly number[],
  target: number,
): Gate[] {
  const shares = butterfly(angles, (even, odd) => [(even + odd) / 2, (even - odd) / 2]);
  const steps: Gate[] = [];
  let held = 0;
  const hold = (parity: number) => {
    const changed = controls.filter((_, place) => ((held ^ parity) >> place) & 1);
    steps.push(...changed.map((control) => gate('cx', [control, target])));
    held = parity;
  };
  for (let step = 0; step < shares.length; step++) {
    const parity = step ^ (step >> 1);
    if (Math.abs(shares[parity]) < TOLERANCE) continue;
    hold(parity);
    steps.push(gate('rz', [target], [shares[parity]]));
  }
  hold(0);
  return steps;
}

/** For each bit in turn, transforms every pair of values whose indices differ in that bit. */
function butterfly(
  values: readonly number[],
  transform: (clear: number, set: number) => [number, number],
): number[] {
  const result = [...values];
  for (let bit = 1; bit < result.length; bit *= 2) {
    for (let index = 0; index < result.length; index++) {
      if (index & bit) continue;
      [result[index], result[index | bit]] = transform(result[index], result[index | bit]);
    }
  }
  return result;
}
