// Noiseless results. A unitary circuit needs only a state vector over the qubits that gates touch.
// Measurements and resets leave a mixed state, which is the dense engine's work.
import { type Circuit, targetMatrix } from '../circuit/circuit';
import type { Monitor } from '../circuit/executor';
import { PAULI_X, PAULI_Y, PAULI_Z } from '../circuit/matrices';
import type { Product } from '../circuit/observable';
import { NO_NOISE } from '../noise/model';
import { type ComplexMatrix, fromRows } from '../numerics/complexMatrix';
import { subsetSums } from '../numerics/subsetSums';
import { createDenseExecutor } from './denseExecutor';
import { checkReading } from './faults';
import { type Pulse, pulseFor } from './progress';
import { DENSE_QUBIT_LIMIT, runnable } from './runnable';
import type { Compiled } from './steps/compile';
import { probesAlongZ, wireProduct } from './steps/reading';
import { checkListable } from './steps/room';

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
  const compiled = runnable(circuit);
  if (!compiled.isUnitary || compiled.sources.size > DENSE_QUBIT_LIMIT) {
    const [values] = await createDenseExecutor(NO_NOISE).expect([{ circuit, products }], monitor);
    return values;
  }
  for (const product of products) checkReading(circuit, product);
  const pulse = pulseFor(monitor);
  const { amplitudes, positions } = finalState(compiled, pulse);
  const image = new Float64Array(amplitudes.length);
  const values = products.map((product) => {
    pulse(1);
    const { weight, factors } = wireProduct(compiled, product);
    image.set(amplitudes);
    for (const { qubit, operator } of factors) {
      apply(image, OPERATORS[operator], [positions.get(qubit)!]);
    }
    let overlap = 0;
    for (let i = 0; i < image.length; i++) overlap += amplitudes[i] * image[i];
    return weight * overlap;
  });
  monitor?.progress(1);
  return values;
}

/** The chance of each outcome along Z. Bit i of an index is the outcome of `wires[i]`. */
export async function idealProbabilities(
  circuit: Circuit,
  wires: readonly number[],
  monitor?: Monitor,
): Promise<Float64Array> {
  const compiled = runnable(circuit);
  if (!compiled.isUnitary || compiled.sources.size > DENSE_QUBIT_LIMIT) {
    return createDenseExecutor(NO_NOISE).probabilities(circuit, wires, monitor);
  }
  checkListable(wires.length);
  checkReading(circuit, probesAlongZ(wires));
  const { amplitudes, positions } = finalState(compiled, pulseFor(monitor));
  const outcomes = subsetSums(
    [...positions.keys()].map((qubit) => (wires.includes(qubit) ? 2 ** wires.indexOf(qubit) : 0)),
  );
  const probabilities = new Float64Array(2 ** wires.length);
  outcomes.forEach((outcome, index) => {
    probabilities[outcome] += amplitudes[2 * index] ** 2 + amplitudes[2 * index + 1] ** 2;
  });
  monitor?.progress(1);
  return probabilities;
}

interface StateVector {
  /** Real and imaginary parts alternate. */
  readonly amplitudes: Float64Array;
  /** The index bit of each qubit that a gate touches, in ascending order of bit. */
  readonly positions: ReadonlyMap<number, number>;
}

function finalState({ steps, sources }: Compiled, pulse: Pulse): StateVector {
  const amplitudes = new Float64Array(2 * 2 ** sources.size);
  amplitudes[0] = 1;
  const positions = new Map<number, number>();
  const gates = steps.filter((step) => step.kind === 'gate').map(({ gate }) => gate);
  gates.forEach((gate, index) => {
    pulse(index / gates.length);
    const bits = gate.qubits.map((qubit) => {
      if (!positions.has(qubit)) positions.set(qubit, positions.size);
      return positions.get(qubit)!;
    });
    // Beyond the qubits met so far, every amplitude is still zero.
    apply(amplitudes.subarray(0, 2 << positions.size), targetMatrix(gate), bits, gate.controls);
  });
  return { amplitudes, positions };
}

/** The first of `bits` are the controls. */
function apply(
  amplitudes: Float64Array,
  matrix: ComplexMatrix,
  bits: readonly number[],
  controls: readonly boolean[] = [],
): void {
  const { size, re, im } = matrix;
  const strides = bits.map((bit) => 2 << bit);
  const active = controls.reduce((sum, on, place) => (on ? sum + strides[place] : sum), 0);
  const offsets = subsetSums(strides.slice(controls.length)).map((offset) => active + offset);
  const busy = strides.reduce((mask, stride) => mask | stride, 1);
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
