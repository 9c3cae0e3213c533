// Gates as real matrices on Pauli coefficients, indexed as `noiseAfter` describes.
import { type Gate, gate as gateOf, gateMatrix } from '../../circuit/circuit';
import { multiplexed } from '../../circuit/matrices';
import { effectsAfter, type NoiseModel } from '../../noise/model';
import type { Turn } from '../../noise/turns';
import { add, type ComplexMatrix, identity, zeros } from '../../numerics/complexMatrix';
import {
  buildSparse,
  scaledIdentity,
  type SparseMatrix,
  tensorProduct,
} from '../../numerics/sparseMatrix';
import { subsetSums } from '../../numerics/subsetSums';
import { Chain } from './chain';
import { cachedByGate } from './gateCache';

/** The transfer matrix of a gate followed by its noise, on `transferQubits(gate)`. */
export type Transfers = (gate: Gate) => SparseMatrix;

// Kept between runs: the matrix of a five-qubit gate takes longer than a small simulation.
const ideal = cachedByGate((gate) => unitaryTransfer(gateMatrix(gate)), 'anywhere');

const EXCHANGE = gateOf('swap', [0, 1]);

/** A wide gate under a mixture takes a second, of which `onWork` hears. */
export function transfersUnder(noise: NoiseModel, onWork = (): void => {}): Transfers {
  const chain = new Chain();
  return cachedByGate((gate) => {
    const exchange = transferQubits(gate) === gate.qubits ? [] : [ideal(EXCHANGE)];
    const matrices = [...exchange, ideal(gate), ...noiseAfter(noise, gate, onWork), ...exchange];
    for (const matrix of matrices) {
      chain.multiply(matrix);
    }
    return chain.take();
  }, 'by place');
}

/** A pair is always in ascending order, so that all gates on it can be multiplied together. */
export function transferQubits({ qubits }: Gate): readonly number[] {
  return qubits.length === 2 && qubits[0] > qubits[1] ? [qubits[1], qubits[0]] : qubits;
}

/**
 * What follows a gate on few qubits, first to last. An index has one digit of base 4 per qubit, in
 * the order I, X, Y, Z, and the gate's first qubit is least significant.
 */
export function noiseAfter(noise: NoiseModel, gate: Gate, onWork?: () => void): SparseMatrix[] {
  return effectsAfter(noise, gate).map((effect) => {
    if (effect.kind === 'separate') return tensorProduct(effect.matrices);
    if (effect.kind === 'mixture')
      return mixtureTransfer(underControls(effect.turns, gate), onWork);
    return scaledIdentity(4 ** gate.qubits.length, (pauli) => (pauli === 0 ? 1 : effect.survival));
  });
}

/** Takes the coefficients of ρ to those of the mean of UρU†. */
export function mixtureTransfer(turns: readonly Turn[], onWork?: () => void): SparseMatrix {
  const parts = turns.map(({ unitary }) => {
    onWork?.();
    return unitaryTransfer(unitary);
  });
  return buildSparse(parts[0].height, parts[0].width, (row, entries) => {
    parts.forEach(({ starts, columns, values }, part) => {
      for (let i = starts[row]; i < starts[row + 1]; i++) {
        entries[columns[i]] += turns[part].chance * values[i];
      }
    });
  });
}

/** Takes the coefficients of any operator B to those of the mean of UB. */
export function leftTransfer(turns: readonly Turn[]): Record<'re' | 'im', SparseMatrix> {
  const { size } = turns[0].unitary;
  const mean = turns.reduce((sum, { chance, unitary }) => add(sum, unitary, chance), zeros(size));
  const none = identity(size);
  return { re: sandwichTransfer(none, mean, 're'), im: sandwichTransfer(none, mean, 'im') };
}

function underControls(turns: readonly Turn[], { controls = [] }: Gate): Turn[] {
  const value = controls.reduce((sum, state, place) => sum + Number(state) * 2 ** place, 0);
  return turns.map(({ chance, unitary }) => ({
    chance,
    unitary: multiplexed(controls.length, { [value]: unitary }),
  }));
}

/** Takes the coefficients of ρ to those of UρU†. */
function unitaryTransfer(unitary: ComplexMatrix): SparseMatrix {
  return sandwichTransfer(unitary, unitary, 're');
}

/** Row P holds the real or the imaginary parts of the Pauli coefficients of A†PU. */
function sandwichTransfer(
  outer: ComplexMatrix,
  unitary: ComplexMatrix,
  part: 're' | 'im',
): SparseMatrix {
  const qubits = Math.log2(unitary.size);
  const paulis = unitary.size ** 2;
  // Entry (r, c) of an operator is kept where each qubit's digit is 2·(its bit of r) + its bit of c.
  const spread = subsetSums(Array.from({ length: qubits }, (_, qubit) => 4 ** qubit));
  const other = new Float64Array(paulis);
  return buildSparse(paulis, paulis, (pauli, entries) => {
    if (pauli === 0 && outer === unitary) {
      entries[0] = 1;
      return;
    }
    other.fill(0);
    const re = part === 're' ? entries : other;
    const im = part === 're' ? other : entries;
    conjugate(outer, unitary, pauli, spread, re, im);
    toPauliBasis(re, im, paulis);
    // Clifford gates are then exact permutations, and long circuits of them do not drift.
    for (let i = 0; i < paulis; i++) {
      if (Math.abs(Math.abs(entries[i]) - 1) < 1e-15) entries[i] = Math.sign(entries[i]);
    }
  });
}

/** Adds A†PU to `re` and `im`, where A is `outer`. */
function conjugate(
  outer: ComplexMatrix,
  unitary: ComplexMatrix,
  pauli: number,
  spread: readonly number[],
  re: Float64Array,
  im: Float64Array,
): void {
  const { size } = unitary;
  for (let row = 0; row < size; row++) {
    // Each row of P has one entry, a power of i.
    let column = row;
    let turns = 0;
    for (let bit = 1, digits = pauli; digits > 0; bit <<= 1, digits >>= 2) {
      const digit = digits & 3;
      if (digit === 1 || digit === 2) column ^= bit;
      if (digit === 2) turns += row & bit ? 1 : 3;
      if (digit === 3 && row & bit) turns += 2;
    }
    const sign = turns & 2 ? -1 : 1;
    for (let left = 0; left < size; left++) {
      const entryRe = sign * outer.re[row * size + left];
      const entryIm = -sign * outer.im[row * size + left];
      if (entryRe === 0 && entryIm === 0) continue;
      const weightRe = turns & 1 ? -entryIm : entryRe;
      const weightIm = turns & 1 ? entryRe : entryIm;
      for (let right = 0; right < size; right++) {
        const from = column * size + right;
        const to = 2 * spread[left] + spread[right];
        re[to] += weightRe * unitary.re[from] - weightIm * unitary.im[from];
        im[to] += weightRe * unitary.im[from] + weightIm * unitary.re[from];
      }
    }
  }
}

/** Qubit by qubit, turns the entries 00, 01, 10, 11 into the coefficients of I, X, Y, Z. */
function toPauliBasis(re: Float64Array, im: Float64Array, paulis: number): void {
  for (let stride = 1; stride < paulis; stride *= 4) {
    const digit = 3 * stride;
    for (let i = 0; i < paulis; i = ((i | digit) + 1) & ~digit) {
      const x = i + stride;
      const y = x + stride;
      const z = y + stride;
      const zRe = (re[i] - re[z]) / 2;
      const zIm = (im[i] - im[z]) / 2;
      const yRe = (im[y] - im[x]) / 2;
      const yIm = (re[x] - re[y]) / 2;
      re[i] = (re[i] + re[z]) / 2;
      im[i] = (im[i] + im[z]) / 2;
      re[x] = (re[x] + re[y]) / 2;
      im[x] = (im[x] + im[y]) / 2;
      re[y] = yRe;
      im[y] = yIm;
      re[z] = zRe;
      im[z] = zIm;
    }
  }
}
