// Finds the one gate that a matrix is.
import {
  type ComplexMatrix,
  diagonalPhases,
  distance,
  phaseBetween,
  submatrix,
  withPhase,
} from '../../numerics/complexMatrix';
import { principalAngle } from '../../numerics/eigen';
import { type Gate, gate, targetMatrix } from '../circuit';
import { GATE_NAMES, GATES } from '../gates';
import { eulerRotation } from '../matrices';
import { type Synthesis, TOLERANCE } from './unitary';

/** The first candidate that equals the matrix, or else the first that does so up to a phase. */
export function closestGate(
  matrix: ComplexMatrix,
  candidates: readonly Gate[],
): Synthesis | undefined {
  let found: Synthesis | undefined;
  for (const candidate of candidates) {
    const own = targetMatrix(candidate);
    const phase = phaseBetween(own, matrix);
    if (distance(withPhase(own, phase), matrix) > TOLERANCE) continue;
    if (Math.abs(phase) < TOLERANCE) return { steps: [candidate], phase: 0 };
    found ??= { steps: [candidate], phase };
  }
  return found;
}

/** Gates of the table that the matrix may be, the simplest first. */
export function tableCandidates(matrix: ComplexMatrix, qubits: readonly number[]): Gate[] {
  const fixed = FIXED_NAMES.filter((name) => GATES[name].qubits.length === qubits.length);
  const angled = ANGLED_CANDIDATES[qubits.length - 1]?.(matrix, qubits) ?? [];
  return [...fixed.map((name) => gate(name, qubits)), ...angled];
}

/** Any unitary on one qubit as one gate. */
export function oneQubitGate(matrix: ComplexMatrix, qubit: number): Synthesis {
  const found = closestGate(matrix, tableCandidates(matrix, [qubit]));
  if (found) return found;
  // Only rounding errors above the tolerance keep the last candidate from matching.
  const general = gate('u3', [qubit], eulerAngles(matrix));
  return { steps: [general], phase: phaseBetween(targetMatrix(general), matrix) };
}

/** Likewise, but no gate for the identity. */
export function localGates(matrix: ComplexMatrix, qubit: number): Synthesis {
  const { steps, phase } = oneQubitGate(matrix, qubit);
  return { steps: steps.filter(({ name }) => name !== 'id'), phase };
}

/** `CX` is another name of `cx`. */
const FIXED_NAMES = GATE_NAMES.filter((name) => GATES[name].params.length === 0 && name !== 'CX');

const ANGLED_CANDIDATES = [oneQubitCandidates, twoQubitCandidates];

function oneQubitCandidates(matrix: ComplexMatrix, qubits: readonly number[]): Gate[] {
  const [first, second] = diagonalPhases(matrix);
  const { re, im } = special(matrix);
  return [
    gate('p', qubits, [principalAngle(second - first)]),
    gate('rz', qubits, [2 * second]),
    gate('rx', qubits, [2 * Math.atan2(-im[2], re[0])]),
    gate('ry', qubits, [2 * Math.atan2(re[2], re[0])]),
    gate('u3', qubits, eulerAngles(matrix)),
  ];
}

function twoQubitCandidates(matrix: ComplexMatrix, qubits: readonly number[]): Gate[] {
  const [first, second, , last] = diagonalPhases(matrix);
  const level = withPhase(matrix, -first);
  const block = submatrix(level, [1, 3], [1, 3]);
  const angles = eulerAngles(block);
  return [
    gate('cp', qubits, [principalAngle(last - first)]),
    gate('rzz', qubits, [second - first]),
    gate('rxx', qubits, [2 * Math.atan2(-level.im[3], level.re[0])]),
    gate('cu', qubits, [...angles, phaseBetween(eulerRotation(...angles), block)]),
  ];
}

/** Those of the `u3` that equals the matrix up to a phase. */
function eulerAngles(matrix: ComplexMatrix): [theta: number, phi: number, lambda: number] {
  const { re, im } = special(matrix);
  const theta = 2 * Math.atan2(Math.hypot(re[2], im[2]), Math.hypot(re[3], im[3]));
  const [halfDifference, halfSum] = [2, 3].map((index) => Math.atan2(im[index], re[index]));
  return [theta, halfSum + halfDifference, halfSum - halfDifference];
}

/** The 2×2 matrix with the smallest change of phase that makes its determinant 1. */
function special(matrix: ComplexMatrix): ComplexMatrix {
  const { re, im } = matrix;
  const determinantRe = re[0] * re[3] - im[0] * im[3] - re[1] * re[2] + im[1] * im[2];
  const determinantIm = re[0] * im[3] + im[0] * re[3] - re[1] * im[2] - im[1] * re[2];
  return withPhase(matrix, -Math.atan2(determinantIm, determinantRe) / 2);
}
