import { add, adjoint, type ComplexMatrix, identity, multiply, zeros } from './complexMatrix';
import { diagonalising, rotateColumns, sweep } from './jacobi';

/**
 * A unitary W with M = S·W for a positive semidefinite S. The matrix may be singular, and its norm
 * is at most about 1.
 */
export function polarFactor(matrix: ComplexMatrix): ComplexMatrix {
  // One-sided Jacobi finds V such that M·V has orthogonal columns, even where they are tiny.
  const { size } = matrix;
  const columns = { size, re: matrix.re.slice(), im: matrix.im.slice() };
  const right = identity(size);
  sweep(size, (p, q) => {
    const [first, second] = [p, q].map((column) => lengthOf(columns, column));
    const [x, y] = innerProduct(columns, q, p);
    if (Math.min(first, second) < NEGLIGIBLE) return false;
    if (Math.hypot(x, y) < NEGLIGIBLE * first * second) return false;
    const rotation = diagonalising(x, y, (first ** 2 - second ** 2) / 2);
    rotateColumns(columns, p, q, rotation);
    rotateColumns(right, p, q, rotation);
    return true;
  });
  return multiply(completeBasis(columns), adjoint(right));
}

const NEGLIGIBLE = 1e-14;

/** Scales orthogonal columns to length 1, and fills those that vanish with further directions. */
function completeBasis(columns: ComplexMatrix): ComplexMatrix {
  const { size } = columns;
  const basis = zeros(size);
  const missing: number[] = [];
  for (let column = 0; column < size; column++) {
    if (lengthOf(columns, column) < NEGLIGIBLE) missing.push(column);
    else copyNormalised(columns, column, basis, column);
  }
  for (const column of missing) {
    const complement = projectorOutside(basis);
    const lengths = Array.from({ length: size }, (_, each) => lengthOf(complement, each));
    copyNormalised(complement, lengths.indexOf(Math.max(...lengths)), basis, column);
  }
  return basis;
}

function projectorOutside(basis: ComplexMatrix): ComplexMatrix {
  return add(identity(basis.size), multiply(basis, adjoint(basis)), -1);
}

function copyNormalised(from: ComplexMatrix, source: number, to: ComplexMatrix, target: number) {
  const length = lengthOf(from, source);
  for (let start = 0; start < from.re.length; start += from.size) {
    to.re[start + target] = from.re[start + source] / length;
    to.im[start + target] = from.im[start + source] / length;
  }
}

function lengthOf(matrix: ComplexMatrix, column: number): number {
  return Math.sqrt(innerProduct(matrix, column, column)[0]);
}

/** Column p, conjugated, times column q. */
function innerProduct({ size, re, im }: ComplexMatrix, p: number, q: number): [number, number] {
  let sumRe = 0;
  let sumIm = 0;
  for (let start = 0; start < re.length; start += size) {
    sumRe += re[start + p] * re[start + q] + im[start + p] * im[start + q];
    sumIm += re[start + p] * im[start + q] - im[start + p] * re[start + q];
  }
  return [sumRe, sumIm];
}
