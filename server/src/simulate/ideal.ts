// Noiseless results, from a state vector over the qubits that gates touch.
import { type Circuit, gateMatrix } from '../circuit/circuit';
import { NoisefoldError } from '../circuit/errors';
import type { Monitor } from '../circuit/executor';
import { PAULI_X, PAULI_Y, PAULI_Z } from '../circuit/matrices';
import type { Product } from '../circuit/observable';
import { type ComplexMatrix, fromRows } from '../numerics/complexMatrix';
import { subsetSums } from '../numerics/subsetSums';
import { checkReadQubits, runnable } from './runnable';

const MOST_LISTED_QUBITS = 24;

const OPERATORS = {
  X: PAULI_X,
  Y: PAULI_Y,
  Z: PAULI_Z,
  0: fromRows([
    [1, 0],
    [0, 0],
  ]),
  1: fromRows([
    [0, 0],
    [0, 1],
  ]),
};

export async function idealValues(
  circuit: Circuit,
  products: readonly Product[],
  monitor?: Monitor,
): Promise<number[]> {
  monitor?.progress(0);
  const { amplitudes, positions } = finalState(circuit);
  const image = new Float64Array(amplitudes.length);
  return products.map((product) => {
    checkReadQubits(
      circuit,
      product.map(({ qubit }) => qubit),
    );
    image.set(amplitudes);
    let untouched = 1;
    for (const { qubit, operator } of product) {
      const position = positions.get(qubit);
      if (position === undefined) untouched *= OPERATORS[operator].re[0];
      else apply(image, OPERATORS[operator], [position]);
    }
    let overlap = 0;
    for (let i = 0; i < image.length; i++) overlap += amplitudes[i] * image[i];
    return untouched === 0 ? 0 : overlap;
  });
}

/** The chance of each outcome along Z. Bit i of an index is the outcome of `qubits[i]`. */
export async function idealProbabilities(
  circuit: Circuit,
  qubits: readonly number[],
  monitor?: Monitor,
): Promise<Float64Array> {
  monitor?.progress(0);
  const { amplitudes, positions } = finalState(circuit);
  if (qubits.length > MOST_LISTED_QUBITS) {
    throw new NoisefoldError(
      'too-wide',
      `The outcomes of ${qubits.length} qubits are too many to list. Measure at most ${MOST_LISTED_QUBITS}, or give an observable.`,
    );
  }
  checkReadQubits(circuit, qubits);
  const outcomes = subsetSums(
    [...positions.keys()].map((qubit) => (qubits.includes(qubit) ? 2 ** qubits.indexOf(qubit) : 0)),
  );
  const probabilities = new Float64Array(2 ** qubits.length);
  outcomes.forEach((outcome, index) => {
    probabilities[outcome] += amplitudes[2 * index] ** 2 + amplitudes[2 * index + 1] ** 2;
  });
  return probabilities;
}

interface StateVector {
  /** Real and imaginary parts alternate. */
  readonly amplitudes: Float64Array;
  /** The index bit of each qubit that a gate touches, in ascending order of bit. */
  readonly positions: ReadonlyMap<number, number>;
}

function finalState(circuit: Circuit): StateVector {
  const { gates, touched } = runnable(circuit);
  const amplitudes = new Float64Array(2 * 2 ** touched.size);
  amplitudes[0] = 1;
  const positions = new Map<number, number>();
  for (const gate of gates) {
    const bits = gate.qubits.map((qubit) => {
      if (!positions.has(qubit)) positions.set(qubit, positions.size);
      return positions.get(qubit)!;
    });
    // Beyond the qubits met so far, every amplitude is still zero.
    apply(amplitudes.subarray(0, 2 << positions.size), gateMatrix(gate), bits);
  }
  return { amplitudes, positions };
}

function apply(amplitudes: Float64Array, matrix: ComplexMatrix, bits: readonly number[]): void {
  const { size, re, im } = matrix;
  const offsets = subsetSums(bits.map((bit) => 2 << bit));
  const busy = offsets[size - 1] | 1;
  const before = new Float64Array(2 * size);
  for (let base = 0; base < amplitudes.length; base = ((base | busy) + 1) & ~busy) {
    for (let column = 0; column < size; column++) {
      before[2 * column] = amplitudes[base + offsets[column]];
      before[2 * column + 1] = amplitudes[base + offsets[column] + 1];
    }
    for (let row = 0, entry = 0; row < size; row++) {
      let sumRe = 0;
      let sumIm = 0;
      for (let column = 0; column < size; column++, entry++) {
        sumRe += re[entry] * before[2 * column] - im[entry] * before[2 * column + 1];
        sumIm += re[entry] * before[2 * column + 1] + im[entry] * before[2 * column];
      }
      amplitudes[base + offsets[row]] = sumRe;
      amplitudes[base + offsets[row] + 1] = sumIm;
    }
  }
}
