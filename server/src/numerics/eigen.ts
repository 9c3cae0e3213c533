import {
  adjoint,
  type ComplexMatrix,
  diagonalPhases,
  identity,
  phaseDiagonal,
  polar,
  product,
} from './complexMatrix';
import { diagonalising, rotateColumns, rotateRows, sweep } from './jacobi';

/** A unitary as V·diag(exp(i·phases))·V†. */
export interface Spectrum {
  /** V, which is unitary: the eigenvectors are its columns. */
  readonly vectors: ComplexMatrix;
  /** As `principalAngle` gives them. */
  readonly phases: readonly number[];
}

/** The principal power: each eigenvalue's phase is taken in (−π, π] and multiplied. */
export function unitaryPower(unitary: ComplexMatrix, exponent: number): ComplexMatrix {
  const { vectors, phases } = diagonaliseUnitary(unitary);
  const raised = phaseDiagonal(phases.map((phase) => phase * exponent));
  return product(vectors, raised, adjoint(vectors));
}

/** The same angle in (−π, π]. One that misses −π by a rounding error counts as +π. */
export function principalAngle(angle: number): number {
  const reduced = Math.abs(angle) <= Math.PI ? angle : Math.atan2(Math.sin(angle), Math.cos(angle));
  return reduced < BRANCH_CUT_MARGIN - Math.PI ? reduced + 2 * Math.PI : reduced;
}

/**
 * Jacobi's method, on the Hermitian part of the matrix times a phase. A symmetric unitary has real
 * eigenvectors, and `isSymmetric` asks for those.
 */
export function diagonaliseUnitary(unitary: ComplexMatrix, isSymmetric = false): Spectrum {
  const { size } = unitary;
  const matrix = { size, re: unitary.re.slice(), im: unitary.im.slice() };
  const vectors = identity(size);
  // One fixed phase always converges, but confuses eigenvalues that mirror each other about it.
  // The best phase for each plane parts those, but alone it stalls on a cyclic permutation.
  for (const choosePhase of [() => ARBITRARY_PHASE, widestPhase]) {
    sweep(size, (p, q) => {
      const axis = pauliCoefficients(matrix, p, q);
      const [cos, sin] = polar(1, choosePhase(axis));
      const [x, anyY, z] = axis.map(([re, im]) => re * cos + im * sin);
      const y = isSymmetric ? 0 : anyY;
      if (Math.hypot(x, y) < NEGLIGIBLE) return false;
      const rotation = diagonalising(x, y, z);
      rotateColumns(matrix, p, q, rotation);
      rotateRows(matrix, p, q, rotation);
      rotateColumns(vectors, p, q, rotation);
      return true;
    });
  }
  return { vectors, phases: diagonalPhases(matrix).map(principalAngle) };
}

const BRANCH_CUT_MARGIN = 1e-10;
const NEGLIGIBLE = 1e-14;
/** No rational multiple of π, since eigenvalues often lie at those. */
const ARBITRARY_PHASE = 1;

type Axis = readonly (readonly [re: number, im: number])[];

/** The complex coefficients of X, Y and Z in the 2×2 block of rows and columns p and q. */
function pauliCoefficients({ size, re, im }: ComplexMatrix, p: number, q: number): Axis {
  const [first, upper, lower, last] = [p * size + p, p * size + q, q * size + p, q * size + q];
  return [
    [(re[upper] + re[lower]) / 2, (im[upper] + im[lower]) / 2],
    [(im[lower] - im[upper]) / 2, (re[upper] - re[lower]) / 2],
    [(re[first] - re[last]) / 2, (im[first] - im[last]) / 2],
  ];
}

/** The phase along which the block's Hermitian part has its eigenvalues furthest apart. */
function widestPhase(axis: Axis): number {
  const squareRe = axis.reduce((sum, [re, im]) => sum + re * re - im * im, 0);
  const squareIm = axis.reduce((sum, [re, im]) => sum + 2 * re * im, 0);
  return Math.atan2(squareIm, squareRe) / 2;
}
