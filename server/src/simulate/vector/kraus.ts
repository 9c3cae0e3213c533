// Kraus operators for a channel that is given by its Pauli transfer matrix.
import { PAULI_X, PAULI_Y, PAULI_Z } from '../../circuit/matrices';
import { type ComplexMatrix, identity, zeros } from '../../numerics/complexMatrix';
import type { SparseMatrix } from '../../numerics/sparseMatrix';
import { dot } from '../../numerics/vector';

/** What rounding leaves of a chance of 0. */
export const NO_CHANCE = 1e-15;

const SINGLE_PAULIS = [identity(2), PAULI_X, PAULI_Y, PAULI_Z];

/**
 * A Cholesky factorisation of the Choi matrix, with Pauli matrices as pivots and the weightiest
 * first. So weak noise starts with an operator near the identity, and Pauli noise gives Paulis.
 */
export function krausOperators(transfer: SparseMatrix): ComplexMatrix[] {
  const paulis = pauliMatrices(Math.log2(transfer.height) / 2);
  const { size } = paulis[0];
  const choi = choiMatrix(transfer, paulis);
  const operators: ComplexMatrix[] = [];
  while (operators.length < paulis.length) {
    const images = paulis.map((pauli) => imageOf(choi, pauli));
    const weights = images.map((image, index) => overlap(paulis[index], image));
    const heaviest = Math.max(...weights);
    if (heaviest < NO_CHANCE * size ** 2) break;
    const image = images[weights.indexOf(heaviest)];
    const [re, im] = [image.re, image.im].map((part) => part.map((x) => x / Math.sqrt(heaviest)));
    for (let row = 0, at = 0; row < choi.size; row++) {
      for (let column = 0; column < choi.size; column++, at++) {
        choi.re[at] -= re[row] * re[column] + im[row] * im[column];
        choi.im[at] -= im[row] * re[column] - re[row] * im[column];
      }
    }
    operators.push({ size, re, im });
  }
  return operators;
}

/** Digit k of an index, in base 4, picks I, X, Y or Z for qubit k. */
export function pauliMatrices(qubits: number): ComplexMatrix[] {
  const size = 2 ** qubits;
  return Array.from({ length: size ** 2 }, (_, index) => {
    const matrix = zeros(size);
    for (let at = 0; at < size ** 2; at++) {
      let [re, im] = [1, 0];
      for (let qubit = 0; qubit < qubits; qubit++) {
        const single = SINGLE_PAULIS[(index >> (2 * qubit)) & 3];
        const entry = 2 * ((at >> (qubits + qubit)) & 1) + ((at >> qubit) & 1);
        const [otherRe, otherIm] = [single.re[entry], single.im[entry]];
        [re, im] = [re * otherRe - im * otherIm, re * otherIm + im * otherRe];
      }
      [matrix.re[at], matrix.im[at]] = [re, im];
    }
    return matrix;
  });
}

/** The real part of the trace of left†·right. */
export function overlap(left: ComplexMatrix, right: ComplexMatrix): number {
  return dot([...left.re, ...left.im], [...right.re, ...right.im]);
}

/** Entry (ab, cd) is the sum of K[a, b]·conj(K[c, d]) over the Kraus operators K. */
function choiMatrix(transfer: SparseMatrix, paulis: readonly ComplexMatrix[]): ComplexMatrix {
  const { size } = paulis[0];
  const choi = zeros(size ** 2);
  paulis.forEach((output, row) => {
    for (let i = transfer.starts[row]; i < transfer.starts[row + 1]; i++) {
      const input = paulis[transfer.columns[i]];
      const weight = transfer.values[i] / size;
      for (let at = 0; at < size ** 4; at++) {
        const [a, b, c, d] = [3, 2, 1, 0].map((place) => Math.floor(at / size ** place) % size);
        const [ac, db] = [a * size + c, d * size + b];
        choi.re[at] += weight * (output.re[ac] * input.re[db] - output.im[ac] * input.im[db]);
        choi.im[at] += weight * (output.re[ac] * input.im[db] + output.im[ac] * input.re[db]);
      }
    }
  });
  return choi;
}

/** The Choi matrix times an operator, whose entries are taken as one column. */
function imageOf(choi: ComplexMatrix, { size, re, im }: ComplexMatrix): ComplexMatrix {
  const image = zeros(size);
  for (let row = 0, at = 0; row < choi.size; row++) {
    for (let column = 0; column < choi.size; column++, at++) {
      image.re[row] += choi.re[at] * re[column] - choi.im[at] * im[column];
      image.im[row] += choi.re[at] * im[column] + choi.im[at] * re[column];
    }
  }
  return image;
}
