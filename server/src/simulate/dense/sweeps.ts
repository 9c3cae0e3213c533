// Applies a gate with many controls, and noise on all its qubits at once, in place and without a
// matrix on those qubits.
//
// Let m be the state of the controls that turns the gate on, and V its unitary on the targets. Of
// the density matrix's blocks ⟨a|ρ|b⟩ only those with a = m change, and their mirror images. Block
// ⟨m|ρ|m⊕x⟩ is the sum of the coefficients whose Pauli string flips just the controls x, each times
// a power of i. It is multiplied by V from the left, and for x = 0 also by V† from the right. So
// one sweep gathers the blocks, and a second hands their changes back with the same powers of i.
// All of this is linear, so a mixture of unitaries takes the same two sweeps.
import { targetMatrix } from '../../circuit/circuit';
import type { SparseMatrix } from '../../numerics/sparseMatrix';
import { subsetSums } from '../../numerics/subsetSums';
import { type Step, usedWires, type Wire } from '../steps/steps';
import { bitsOf, type Layout, strideOf, usedBits } from './layout';
import { leftTransfer, mixtureTransfer } from './transfer';

/**
 * A list of coefficients, as offsets into the state and into the sums. A sum has eight cells: one
 * for each power of i, and four that only catch the carry when two powers are added.
 */
interface Walk {
  readonly offsets: Int32Array;
  readonly cells: Int32Array;
}

const SUM_CELLS = 8;
const NO_CARRY = ~4;

/** Idle bits below this stride are swept together with the gate's, so memory is read in runs. */
const NEAR_STRIDE = 16;

/** Coefficients in the innermost loop, whose tables stay in the first-level cache. */
const INNER_LENGTH = 1024;

export function sweep(state: Float64Array, layout: Layout, step: Step, onWork: () => void): void {
  const busy = usedWires(step).flatMap((wire) => bitsOf(wire, 4));
  const idle = usedBits(layout)
    .filter((bit) => !busy.includes(bit))
    .map((bit) => strideOf(layout, bit));
  const start = step.when ? wireOffsets(layout, step.reads[0])[1] : 0;
  const qubits = step.wires.map((wire) => wireOffsets(layout, wire));
  const part = state.subarray(start);
  if (step.kind === 'unitary') applyControlled(part, qubits, idle, step, onWork);
  if (step.kind === 'depolarize') depolarize(part, qubits, idle, step.survival, onWork);
}

/** `qubits` has the offsets of each qubit's I, X, Y and Z, and `idle` the strides of other bits. */
function applyControlled(
  state: Float64Array,
  qubits: readonly (readonly number[])[],
  idle: readonly number[],
  { gate, error }: Extract<Step, { kind: 'unitary' }>,
  onWork: () => void,
): void {
  const controls = gate.controls ?? [];
  const turns = error ?? [{ chance: 1, unitary: targetMatrix(gate) }];
  const transfers = { both: mixtureTransfer(turns), ...leftTransfer(turns) };
  // The index of a sum holds the targets' Pauli string, then the flips, then the near idle bits.
  const walks: Walk[] = [];
  let unit = SUM_CELLS;
  const add = (offsets: readonly number[], digits: readonly number[], powers = [0, 0, 0, 0]) => {
    const cells = digits.map((digit, i) => digit * unit + powers[i]);
    walks.push({ offsets: Int32Array.from(offsets), cells: Int32Array.from(cells) });
    unit *= Math.max(...digits) + 1;
  };
  for (const offsets of qubits.slice(controls.length)) add(offsets, [0, 1, 2, 3]);
  controls.forEach((on, i) => add(qubits[i], [0, 1, 1, 0], on ? [0, 0, 1, 2] : [0, 0, 3, 0]));
  for (const stride of idle) if (stride < NEAR_STRIDE) add([0, stride], [0, 1]);

  const [inner, middle] = nest(walks);
  const sums = new Float64Array(unit);
  for (const base of subsetSums(idle.filter((stride) => stride >= NEAR_STRIDE))) {
    sums.fill(0);
    for (let i = 0; i < middle.offsets.length; i++) {
      if (i % 64 === 0) onWork();
      gather(state, base + middle.offsets[i], sums, middle.cells[i], inner);
    }
    toChanges(sums, transfers, 2 ** controls.length);
    for (let i = 0; i < middle.offsets.length; i++) {
      if (i % 64 === 63) onWork();
      scatter(state, base + middle.offsets[i], sums, middle.cells[i], inner);
    }
  }
}

function gather(state: Float64Array, at: number, sums: Float64Array, cell: number, walk: Walk) {
  const { offsets, cells } = walk;
  for (let i = 0; i < offsets.length; i++) {
    sums[(cell + cells[i]) & NO_CARRY] += state[at + offsets[i]];
  }
}

function scatter(state: Float64Array, at: number, sums: Float64Array, cell: number, walk: Walk) {
  const { offsets, cells } = walk;
  for (let i = 0; i < offsets.length; i++) {
    state[at + offsets[i]] += sums[(cell + cells[i]) & NO_CARRY];
  }
}

/** Replaces each sum by what is to be added to the coefficients that went into it. */
function toChanges(
  sums: Float64Array,
  transfers: Readonly<Record<'both' | 're' | 'im', SparseMatrix>>,
  flips: number,
): void {
  const paulis = transfers.both.height;
  const re = new Float64Array(paulis);
  const im = new Float64Array(paulis);
  for (let block = 0, first = 0; first < sums.length; block++, first += paulis * SUM_CELLS) {
    for (let pauli = 0, cell = first; pauli < paulis; pauli++, cell += SUM_CELLS) {
      re[pauli] = sums[cell] - sums[cell + 2];
      im[pauli] = sums[cell + 1] - sums[cell + 3];
    }
    const isDiagonal = block % flips === 0;
    // Off the diagonal, the mirror image changes by as much again.
    const share = (isDiagonal ? 1 : 2) / flips;
    for (let pauli = 0, cell = first; pauli < paulis; pauli++, cell += SUM_CELLS) {
      const newRe = isDiagonal
        ? rowTimes(transfers.both, pauli, re)
        : rowTimes(transfers.re, pauli, re) - rowTimes(transfers.im, pauli, im);
      const newIm = isDiagonal
        ? 0
        : rowTimes(transfers.re, pauli, im) + rowTimes(transfers.im, pauli, re);
      sums[cell] = share * (newRe - re[pauli]);
      sums[cell + 1] = share * (newIm - im[pauli]);
      sums[cell + 2] = -sums[cell];
      sums[cell + 3] = -sums[cell + 1];
    }
  }
}

/** Shrinks every coefficient but those with I on all the qubits. */
function depolarize(
  state: Float64Array,
  qubits: readonly (readonly number[])[],
  idle: readonly number[],
  survival: number,
  onWork: () => void,
): void {
  // A cell counts the qubits that are not I.
  const [inner, outer] = nest([
    ...qubits.map((offsets) => weighted(offsets, [0, 1, 1, 1])),
    ...idle.map((stride) => weighted([0, stride], [0, 0])),
  ]);
  for (let i = 0; i < outer.offsets.length; i++) {
    if (i % 64 === 0) onWork();
    shrink(state, outer.offsets[i], survival, outer.cells[i], inner);
  }
}

function shrink(state: Float64Array, at: number, survival: number, cell: number, walk: Walk) {
  const { offsets, cells } = walk;
  for (let i = 0; i < offsets.length; i++) {
    if (cell + cells[i] !== 0) state[at + offsets[i]] *= survival;
  }
}

function weighted(offsets: readonly number[], weights: readonly number[]): Walk {
  return {
    offsets: Int32Array.from(offsets),
    cells: Int32Array.from(weights, (w) => w * SUM_CELLS),
  };
}

/** Every combination of the walks, as an inner loop over the nearest and an outer one. */
function nest(walks: readonly Walk[]): [inner: Walk, outer: Walk] {
  const nearest = ({ offsets }: Walk): number => Math.min(...offsets.subarray(1));
  let inner = weighted([0], [0]);
  let outer = inner;
  for (const walk of walks.toSorted((a, b) => nearest(a) - nearest(b))) {
    if (inner.offsets.length < INNER_LENGTH) inner = combined(inner, walk);
    else outer = combined(outer, walk);
  }
  return [inner, outer];
}

function combined(fast: Walk, slow: Walk): Walk {
  const { length } = fast.offsets;
  const offsets = new Int32Array(length * slow.offsets.length);
  const cells = new Int32Array(offsets.length);
  for (let i = 0; i < offsets.length; i++) {
    const round = Math.floor(i / length);
    offsets[i] = fast.offsets[i % length] + slow.offsets[round];
    cells[i] = (fast.cells[i % length] + slow.cells[round]) & NO_CARRY;
  }
  return { offsets, cells };
}

function wireOffsets(layout: Layout, wire: Wire): number[] {
  return subsetSums(bitsOf(wire, 4).map((bit) => strideOf(layout, bit)));
}

function rowTimes(matrix: SparseMatrix, row: number, vector: Float64Array): number {
  const { starts, columns, values } = matrix;
  let sum = 0;
  for (let i = starts[row]; i < starts[row + 1]; i++) sum += values[i] * vector[columns[i]];
  return sum;
}
