// Cartan's decomposition: any unitary on two qubits is exp(i(a·XX + b·YY + c·ZZ)) between gates on
// single qubits. In the magic basis those gates are real and the exponential is diagonal.
import {
  adjoint,
  type ComplexMatrix,
  fromRows,
  multiply,
  phaseBetween,
  product,
  submatrix,
  transpose,
} from '../../numerics/complexMatrix';
import { diagonaliseUnitary, principalAngle } from '../../numerics/eigen';
import { polarFactor } from '../../numerics/polar';
import { sum } from '../../numerics/vector';
import { type Gate, gate } from '../circuit';
import { localGates } from './match';
import { type Synthesis, TOLERANCE, unitaryOf } from './unitary';

/** At most three gates on both qubits, and six on one. */
export function synthesisePair(matrix: ComplexMatrix, qubits: readonly number[]): Synthesis {
  const magic = product(adjoint(MAGIC), matrix, MAGIC);
  const { vectors, phases } = diagonaliseUnitary(multiply(transpose(magic), magic), true);
  // Plane rotations give the vectors the determinant 1. The signs of the roots must do the same for
  // the real factor on the other side.
  const roots = phases.map((phase) => phase / 2);
  const excess = sum(diagonaliseUnitary(matrix).phases) - sum(roots);
  if (Math.cos(excess) < 0) roots[0] += Math.PI;

  const before = splitProduct(product(MAGIC, transpose(vectors), adjoint(MAGIC)), qubits);
  const start = [...before, ...interaction(roots, qubits)];
  const after = splitProduct(multiply(matrix, adjoint(unitaryOf(start, qubits))), qubits);
  const steps = [...start, ...after];
  return { steps, phase: phaseBetween(unitaryOf(steps, qubits), matrix) };
}

const HALF = Math.SQRT1_2;

const MAGIC = fromRows([
  [HALF, 0, 0, [0, HALF]],
  [0, [0, HALF], HALF, 0],
  [0, [0, HALF], -HALF, 0],
  [HALF, 0, 0, [0, -HALF]],
]);

/** The eigenvalues of XX, YY and ZZ on the columns of the magic basis. */
const SIGNS = [
  [1, 1, -1, -1],
  [-1, 1, -1, 1],
  [1, -1, -1, 1],
];

/** The diagonal with these phases in the magic basis, but for later gates on single qubits. */
function interaction(phases: readonly number[], qubits: readonly number[]): Gate[] {
  // Half turns are products of Paulis, so angles count modulo π.
  const [xx, yy, zz] = SIGNS.map(
    (signs) => principalAngle(-sum(signs.map((sign, place) => sign * phases[place]))) / 2,
  );
  const rotation = (name: 'rxx' | 'rzz', angle: number) =>
    Math.abs(angle) < TOLERANCE ? [] : [gate(name, qubits, [angle])];
  const last = rotation('rzz', yy);
  const fromYToZ = last.length > 0 ? qubits.map((qubit) => gate('sx', [qubit])) : [];
  return [...rotation('rxx', xx), ...rotation('rzz', zz), ...fromYToZ, ...last];
}

/** The two factors of a tensor product, up to a phase. */
function splitProduct(matrix: ComplexMatrix, qubits: readonly number[]): Gate[] {
  const sizes = matrix.re.map((re, index) => Math.hypot(re, matrix.im[index]));
  const largest = sizes.indexOf(Math.max(...sizes));
  return qubits.flatMap((qubit, place) => {
    const both = (index: number) => [index & ~(1 << place), index | (1 << place)];
    const multiple = submatrix(matrix, both(largest >> 2), both(largest & 3));
    return localGates(polarFactor(multiple), qubit).steps;
  });
}
