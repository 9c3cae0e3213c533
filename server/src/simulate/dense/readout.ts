// What is kept of each wire after its last step, and the results that follow from it.
import type { Probe } from '../../circuit/executor';
import type { Product } from '../../circuit/observable';
import { sparseFromRows, type SparseMatrix } from '../../numerics/sparseMatrix';
import { forEachStretch, subsetSums } from '../../numerics/subsetSums';
import { isRecord, type Operator, type Readout, type Wire } from '../steps/steps';
import { bitsOf, type Layout, strideOf } from './layout';

export interface FinalState {
  readonly values: Float64Array;
  readonly layout: Layout;
  readonly readout: Readout;
}

const PAULIS: readonly Operator[] = ['I', 'X', 'Y', 'Z'];

const COEFFICIENTS: Readonly<Record<Operator, readonly number[]>> = {
  I: [1, 0, 0, 0],
  X: [0, 1, 0, 0],
  Y: [0, 0, 1, 0],
  Z: [0, 0, 0, 1],
  0: [0.5, 0, 0, 0.5],
  1: [0.5, 0, 0, -0.5],
};

/** The least that answers all the products and all the settings. */
export function planReadout(
  products: readonly Product[],
  settings: readonly (readonly Probe[])[],
): Readout {
  const readout = new Map<number, readonly Operator[]>();
  const named = new Set(
    [...products, ...settings].flatMap((parts) => parts.map(({ qubit }) => qubit)),
  );
  for (const qubit of named) {
    const wanted = new Set<Operator>();
    for (const product of products) {
      wanted.add(product.find((factor) => factor.qubit === qubit)?.operator ?? 'I');
    }
    for (const probes of settings) {
      wanted.add('I').add(probes.find((probe) => probe.qubit === qubit)?.axis ?? 'I');
    }
    const operators = [...wanted];
    const paulis = PAULIS.filter((_, i) => operators.some((one) => COEFFICIENTS[one][i] !== 0));
    if (operators.length <= 2) readout.set(qubit, operators);
    else readout.set(qubit, paulis.length === 2 ? paulis : PAULIS);
  }
  return readout;
}

/** What a state holds of the same qubits while they are still in use. */
export function whole(readout: Readout): Readout {
  return new Map([...readout.keys()].map((qubit) => [qubit, PAULIS]));
}

/** Takes a wire's components to what is kept of it. */
export function readoutMatrix(readout: Readout, wire: Wire): SparseMatrix {
  const rows = (readout.get(wire) ?? ['I']).map((operator) => COEFFICIENTS[operator]);
  return sparseFromRows(isRecord(wire) ? rows.map(([i, , , z]) => [i + z, i - z]) : rows);
}

export function expectationOf(state: FinalState, product: Product): number {
  let terms = [{ offset: 0, weight: 1 }];
  for (const [qubit, kept] of state.readout) {
    const operator = product.find((factor) => factor.qubit === qubit)?.operator ?? 'I';
    const parts = kept.includes(operator)
      ? [{ offset: offsetOf(state, qubit, operator), weight: 1 }]
      : [
          { offset: offsetOf(state, qubit, 'I'), weight: 0.5 },
          { offset: offsetOf(state, qubit, 'Z'), weight: COEFFICIENTS[operator][3] },
        ];
    terms = parts.flatMap((part) =>
      terms.map((term) => ({
        offset: term.offset + part.offset,
        weight: term.weight * part.weight,
      })),
    );
  }
  return terms.reduce((sum, { offset, weight }) => sum + weight * state.values[offset], 0);
}

/** Bit i of an index is the outcome of `probes[i]`. */
export function chancesOf(
  state: FinalState,
  probes: readonly Probe[],
  onWork: () => void,
): Float64Array {
  // `planReadout` puts I first wherever there are settings, so its offset is 0.
  const strides = probes.map(({ qubit, axis }) => offsetOf(state, qubit, axis));
  const values = new Float64Array(2 ** probes.length);
  forEachStretch(strides, (first, base, offsets) => {
    onWork();
    for (let i = 0; i < offsets.length; i++) values[first + i] = state.values[base + offsets[i]];
  });
  // A Walsh–Hadamard transform takes the expectations of parities to the chances of outcomes.
  for (let bit = 1; bit < values.length; bit *= 2) {
    onWork();
    for (let i = 0; i < values.length; i = ((i | bit) + 1) & ~bit) {
      const parity = values[i + bit];
      values[i + bit] = (values[i] - parity) / 2;
      values[i] = (values[i] + parity) / 2;
    }
  }
  for (let i = 0; i < values.length; i++) values[i] = Math.max(values[i], 0);
  return values;
}

function offsetOf({ layout, readout }: FinalState, qubit: number, operator: Operator): number {
  const kept = readout.get(qubit)!;
  const strides = bitsOf(qubit, kept.length).map((bit) => strideOf(layout, bit));
  return subsetSums(strides)[kept.indexOf(operator)];
}
