// Blocks as matrices for state vectors.
import { gateMatrix, targetMatrix } from '../../circuit/circuit';
import {
  adjoint,
  type ComplexMatrix,
  identity,
  multiply,
  zeros,
} from '../../numerics/complexMatrix';
import { subsetSums } from '../../numerics/subsetSums';
import { type Block, isWide, type Member } from './cone';

export interface Unitary {
  readonly matrix: ComplexMatrix;
  /** The controls first, as in a gate. */
  readonly qubits: readonly number[];
  readonly controls: readonly boolean[];
  /** The indices of the matrix's entries that are not zero. */
  readonly filled: readonly number[];
}

export function unitaryOf(block: Block): Unitary {
  const { qubits, members } = block;
  if (isWide(block)) {
    const [{ gate }] = members;
    return unitaryOn(targetMatrix(gate), qubits, gate.controls);
  }
  const matrix = members.reduce(
    (earlier, member) => multiply(embedded(member, qubits.length), earlier),
    identity(2 ** qubits.length),
  );
  return unitaryOn(matrix, qubits);
}

export function inverseOf({ matrix, qubits, controls }: Unitary): Unitary {
  return unitaryOn(adjoint(matrix), qubits, controls);
}

export function unitaryOn(
  matrix: ComplexMatrix,
  qubits: readonly number[],
  controls: readonly boolean[] = [],
): Unitary {
  const { re, im } = matrix;
  const filled: number[] = [];
  for (let i = 0; i < re.length; i++) if (re[i] !== 0 || im[i] !== 0) filled.push(i);
  return { matrix, qubits, controls, filled };
}

/** Bit q is set for each of the qubits. */
export function maskOf(qubits: readonly number[]): number {
  return qubits.reduce((mask, qubit) => mask | (1 << qubit), 0);
}

function embedded({ gate, places }: Member, qubits: number): ComplexMatrix {
  const { size, re, im } = gateMatrix(gate);
  const offsets = subsetSums(places.map((place) => 1 << place));
  const own = maskOf(places);
  const result = zeros(2 ** qubits);
  for (let base = 0; base < result.size; base++) {
    if (base & own) continue;
    for (let from = 0; from < re.length; from++) {
      const to =
        (base + offsets[Math.floor(from / size)]) * result.size + base + offsets[from % size];
      result.re[to] = re[from];
      result.im[to] = im[from];
    }
  }
  return result;
}
