// A block's environment holds all that the rest of the noiseless circuit means to its gates:
// entry (P, Q) is the sum over all Pauli strings R on the other qubits of O(P⊗R)·ρ(Q⊗R). A map with
// the transfer matrix N, put in at that moment, gives the value Σ N(P, Q)·entry (P, Q).
import { NO_NOISE, type NoiseModel } from '../../noise/model';
import type { SparseMatrix } from '../../numerics/sparseMatrix';
import { subsetSums } from '../../numerics/subsetSums';
import { transferQubits, transfersUnder } from '../dense/transfer';
import type { Block, Member } from './cone';

/** A gate's transfer matrices, and where their indices lie in one of the block's. */
export interface Action {
  readonly ideal: SparseMatrix;
  readonly noisy: SparseMatrix;
  readonly offsets: readonly number[];
  /** The indices of the block with I on all the gate's qubits. */
  readonly bases: readonly number[];
}

export type Actions = (member: Member, block: Block) => Action;

export function actionsUnder(noise: NoiseModel): Actions {
  const [ideal, noisy] = [NO_NOISE, noise].map((model) => transfersUnder(model));
  return ({ gate, places }, { qubits }) => {
    const own = transferQubits(gate).map((qubit) => places[gate.qubits.indexOf(qubit)]);
    const others = [...qubits.keys()].filter((place) => !own.includes(place));
    return {
      ideal: ideal(gate),
      noisy: noisy(gate),
      offsets: pauliOffsets(own),
      bases: pauliOffsets(others),
    };
  };
}

/** Adds the share of each of the block's gates. The environment is at its end, and is used up. */
export function addShares(
  shares: Float64Array,
  block: Block,
  environment: Float64Array,
  actions: Actions,
  onGate: () => void,
): void {
  const size = 1 << (2 * block.qubits.length);
  for (const member of block.members.toReversed()) {
    onGate();
    const action = actions(member, block);
    // A noiseless transfer matrix is orthogonal, so its transpose takes the state back too.
    moveBack(environment, action.ideal, action, 1, size);
    shares[member.index] +=
      valueOf(environment, action.noisy, action) - valueOf(environment, action.ideal, action);
    moveBack(environment, action.ideal, action, size, 1);
  }
}

/** Room for the complex environment of three qubits. */
const scratch = new Float64Array(2 * 16 ** 3);

/** Applies the transposed matrix to one index of a square table, which has the stride `along`. */
export function moveBack(
  table: Float64Array,
  { starts, columns, values }: SparseMatrix,
  { offsets, bases }: Action,
  along: number,
  across: number,
): void {
  const entries = table.length;
  const moved = scratch.fill(0, 0, entries);
  const span = along * across * across;
  for (const base of bases) {
    for (let row = 0; row < offsets.length; row++) {
      const from = (base + offsets[row]) * along;
      for (let i = starts[row]; i < starts[row + 1]; i++) {
        const to = (base + offsets[columns[i]]) * along;
        const value = values[i];
        for (let other = 0; other < span; other += across) {
          moved[to + other] += value * table[from + other];
        }
      }
    }
  }
  table.set(moved.subarray(0, entries));
}

/**
 * The environment of a block on so many qubits, from the overlaps ⟨Aψ|O|Bψ⟩ of all A = |i⟩⟨j| and
 * B = |k⟩⟨l| on them. The complex overlaps are in the order of the digits i, j, k, l.
 */
export function environmentOf(overlaps: Float64Array, qubits: number): Float64Array {
  const side = 1 << qubits;
  const size = side * side;
  const spread = subsetSums(Array.from({ length: qubits }, (_, qubit) => 1 << (2 * qubit)));
  const table = scratch.subarray(0, overlaps.length);
  for (let from = 0; from < size * size; from++) {
    const i = from >> (3 * qubits);
    const j = (from >> (2 * qubits)) & (side - 1);
    const k = (from >> qubits) & (side - 1);
    const l = from & (side - 1);
    // The entry is the sum of P(k, i)·Q(j, l) times the overlap, over the side.
    const to = (2 * spread[k] + spread[i]) * size + 2 * spread[j] + spread[l];
    table[2 * to] = overlaps[2 * from];
    table[2 * to + 1] = overlaps[2 * from + 1];
  }
  for (let stride = 2; stride < table.length; stride *= 4) sumOverPaulis(table, stride);
  const environment = new Float64Array(size * size);
  for (let i = 0; i < environment.length; i++) environment[i] = table[2 * i] / side;
  return environment;
}

/** Replaces a digit's entries (0, 0), (0, 1), (1, 0), (1, 1) by their sums with I, X, Y and Z. */
function sumOverPaulis(table: Float64Array, stride: number): void {
  const busy = 3 * stride + 1;
  for (let i = 0; i < table.length; i = ((i | busy) + 1) & ~busy) {
    const x = i + stride;
    const y = x + stride;
    const z = y + stride;
    const yRe = table[x + 1] - table[y + 1];
    const yIm = table[y] - table[x];
    for (let part = 0; part < 2; part++) {
      const first = table[i + part];
      table[i + part] += table[z + part];
      table[z + part] = first - table[z + part];
      table[x + part] += table[y + part];
    }
    table[y] = yRe;
    table[y + 1] = yIm;
  }
}

function valueOf(
  environment: Float64Array,
  { starts, columns, values }: SparseMatrix,
  { offsets, bases }: Action,
): number {
  const size = offsets.length * bases.length;
  let value = 0;
  for (const base of bases) {
    for (let row = 0; row < offsets.length; row++) {
      const first = (base + offsets[row]) * size + base;
      for (let i = starts[row]; i < starts[row + 1]; i++) {
        value += values[i] * environment[first + offsets[columns[i]]];
      }
    }
  }
  return value;
}

function pauliOffsets(places: readonly number[]): number[] {
  const strides: number[] = [];
  for (const place of places) strides.push(1 << (2 * place), 2 << (2 * place));
  return subsetSums(strides);
}
