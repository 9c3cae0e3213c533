// The matrix of a block. A qubit has its four Pauli coefficients, and a record has two components:
// the parts of the state in which it is 0 and 1.
import {
  buildSparse,
  scaledIdentity,
  sparseFromRows,
  type SparseMatrix,
  sparseProduct,
  tensorProduct,
} from '../../numerics/sparseMatrix';
import { isRecord, type Step, type Wire } from '../steps/steps';
import { type Block, isSweep } from './blocks';
import type { Transfers } from './transfer';

const QUBIT = { zero: sparseFromRows([[1], [0], [0], [1]]), same: scaledIdentity(4, () => 1) };
const RECORD = { zero: sparseFromRows([[1], [0]]), same: scaledIdentity(2, () => 1) };

const FROM_CLASSICAL = sparseFromRows([
  [1, 0],
  [0, 0],
  [0, 0],
  [0, 1],
]);

const NOISELESS = {
  flip: scaledIdentity(4, (pauli) => (pauli < 2 ? 1 : -1)),
  reset: sparseProduct(QUBIT.zero, sparseFromRows([[1, 0, 0, 0]])),
  // The record is 0 beforehand. Outcome ± keeps (I ± Z)/2 of the qubit.
  measure: buildSparse(8, 8, (row, entries) => {
    const pauli = row & 3;
    if (pauli !== 0 && pauli !== 3) return;
    entries[pauli] = 0.5;
    entries[3 - pauli] = row < 4 ? 0.5 : -0.5;
  }),
};

/** `onStep` is called for each step, since one block can hold a whole long circuit. */
export function blockMatrix(block: Block, transfers: Transfers, onStep: () => void): SparseMatrix {
  const { steps, reads, exits } = block;
  if (steps[0]?.kind === 'logic') return logicMatrix(block, steps[0].holds);
  if (reads.length === 0) return runMatrix(block, steps, transfers, onStep);
  const cases = [0, 1].map((value) => {
    const running = steps.filter(({ when }) => (when ?? value) === value);
    return runMatrix(block, running, transfers, onStep);
  });
  return guardedMatrix(cases, exits.at(-1) ?? RECORD.same);
}

/** At least as many as the block's matrix has entries and empty rows together. */
export function mostTerms({ steps, reads, inputs, outputs }: Block): number {
  if (isSweep(steps[0])) return 0;
  if (steps[0]?.kind === 'logic') return 2 ** reads.length + 2 ** outputs.length;
  return 2 ** (inputs.length + outputs.length);
}

/** On the wires that the block may change. */
function runMatrix(
  block: Block,
  steps: readonly Step[],
  transfers: Transfers,
  onStep: () => void,
): SparseMatrix {
  const wires = block.wires.slice(0, block.wires.length - block.reads.length);
  let total: SparseMatrix | undefined;
  // One-wire matrices are multiplied while they are small, and enter the total together.
  const pending = wires.map((wire) => {
    if (block.joining.includes(wire)) return kindOf(wire).zero;
    return block.classical.includes(wire) ? FROM_CLASSICAL : undefined;
  });
  const joined = () => tensorProduct(pending.map((matrix, i) => matrix ?? kindOf(wires[i]).same));
  const settle = (): void => {
    if (!pending.some(Boolean)) return;
    total = after(total, joined());
    pending.fill(undefined);
  };
  for (const step of steps) {
    onStep();
    const matrix = stepMatrix(step, transfers);
    if (step.wires.length === 1) {
      const place = wires.indexOf(step.wires[0]);
      pending[place] = after(pending[place], matrix);
    } else {
      settle();
      total = after(total, matrix);
    }
  }
  wires.forEach((_, place) => {
    const exit = block.exits[place];
    if (exit) pending[place] = after(pending[place], exit);
  });
  settle();
  return total ?? joined();
}

function stepMatrix(step: Step, transfers: Transfers): SparseMatrix {
  switch (step.kind) {
    case 'gate':
      return transfers(step.gate);
    case 'channel':
      return step.matrix;
    case 'flip':
    case 'reset':
    case 'measure':
      return NOISELESS[step.kind];
    default:
      throw new Error(`A ${step.kind} step is never part of a run`);
  }
}

/** Applies `cases[v]` where the record, the most significant wire, is v, and then its own matrix. */
function guardedMatrix(cases: readonly SparseMatrix[], onRecord: SparseMatrix): SparseMatrix {
  const { height, width } = cases[0];
  return buildSparse(height * onRecord.height, 2 * width, (row, entries) => {
    const low = row % height;
    const high = (row - low) / height;
    for (let i = onRecord.starts[high]; i < onRecord.starts[high + 1]; i++) {
      const value = onRecord.columns[i];
      const { starts, columns, values } = cases[value];
      for (let j = starts[low]; j < starts[low + 1]; j++) {
        entries[value * width + columns[j]] = onRecord.values[i] * values[j];
      }
    }
  });
}

/** Each column goes to one row. A record that leaves here has one row, which only weighs it. */
function logicMatrix(block: Block, holds: (values: number) => boolean): SparseMatrix {
  const width = 2 ** block.reads.length;
  const height = 2 ** block.outputs.length;
  const rows = Array.from({ length: height }, (): { column: number; weight: number }[] => []);
  for (let column = 0; column < width; column++) {
    const values = 2 * column + Number(holds(column));
    let row = 0;
    let stride = 1;
    let weight = 1;
    block.exits.forEach((exit, place) => {
      const value = (values >> place) & 1;
      if (exit) weight *= exit.values[exit.columns.indexOf(value)] ?? 0;
      else [row, stride] = [row + value * stride, 2 * stride];
    });
    if (weight !== 0) rows[row].push({ column, weight });
  }
  const starts = [0];
  for (const { length } of rows) starts.push(starts.at(-1)! + length);
  const entries = rows.flat();
  const columns = entries.map(({ column }) => column);
  return { height, width, starts, columns, values: entries.map(({ weight }) => weight) };
}

function kindOf(wire: Wire): typeof QUBIT {
  return isRecord(wire) ? RECORD : QUBIT;
}

function after(first: SparseMatrix | undefined, second: SparseMatrix): SparseMatrix {
  return first ? sparseProduct(second, first) : second;
}
