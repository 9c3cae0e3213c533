// The matrix of a block. A qubit has its four Pauli coefficients, and a record has two components:
// the parts of the state in which it is 0 and 1.
import {
  buildSparse,
  scaledIdentity,
  sparseFromRows,
  type SparseMatrix,
  sparseProduct,
} from '../../numerics/sparseMatrix';
import { isRecord, type Step, type Wire } from '../steps/steps';
import { type Block, isSweep } from './blocks';
import { Chain } from './chain';
import type { Transfers } from './transfer';

const QUBIT = { zero: sparseFromRows([[1], [0], [0], [1]]) };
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

/** A block's matrix is its core, and then channels on single qubits that would have filled that. */
export interface Factors {
  readonly core: SparseMatrix;
  readonly turns: readonly { readonly qubit: Wire; readonly matrix: SparseMatrix }[];
}

/** A turn by itself takes as long as this many more entries in the core of a pair. */
const TURN_ENTRIES = 44;

const identities = new Map<number, SparseMatrix>();

/** `onStep` is called for each step, since one block can hold a whole long circuit. */
export function factoring(transfers: Transfers, onStep: () => void): (block: Block) => Factors {
  const run = new RunProduct(transfers, onStep);
  return (block) => {
    const { steps, reads, exits } = block;
    if (steps[0]?.kind === 'logic') return { core: logicMatrix(block, steps[0].holds), turns: [] };
    if (reads.length === 0) return run.factors(block, steps);
    const cases = [0, 1].map((value) => {
      const running = steps.filter(({ when }) => (when ?? value) === value);
      return run.factors(block, running).core;
    });
    return { core: guardedMatrix(cases, exits.at(-1) ?? RECORD.same), turns: [] };
  };
}

/** At least as many as the block's matrix has entries and empty rows together. */
export function mostTerms({ steps, reads, inputs, outputs }: Block): number {
  if (isSweep(steps[0])) return 0;
  if (steps[0]?.kind === 'logic') return 2 ** reads.length + 2 ** outputs.length;
  return 2 ** (inputs.length + outputs.length);
}

class RunProduct {
  private readonly total = new Chain();
  /** One-wire matrices are multiplied while they are small, and enter the total together. */
  private readonly pending: Chain[] = [];

  constructor(
    private readonly transfers: Transfers,
    private readonly onStep: () => void,
  ) {}

  /** On the wires that the block may change. A block that reads a record gets no turns. */
  factors(block: Block, steps: readonly Step[]): Factors {
    const { total, pending } = this;
    const wires = block.wires.slice(0, block.wires.length - block.reads.length);
    wires.forEach((wire, place) => {
      pending[place] ??= new Chain();
      if (block.joining.includes(wire)) pending[place].multiply(kindOf(wire).zero);
      else if (block.classical.includes(wire)) pending[place].multiply(FROM_CLASSICAL);
    });
    for (const step of steps) {
      this.onStep();
      const matrix = stepMatrix(step, this.transfers);
      if (step.wires.length === 1) pending[wires.indexOf(step.wires[0])].multiply(matrix);
      else {
        this.settle(wires);
        total.multiply(matrix);
      }
    }
    const turns = this.takeTurns(block);
    wires.forEach((_, place) => {
      const exit = block.exits[place];
      if (exit) pending[place].multiply(exit);
    });
    this.settle(wires);
    return { core: total.peek() ? total.take() : identityOn(wires.map(sizeOf)), turns };
  }

  private settle(wires: readonly Wire[]): void {
    const { total, pending } = this;
    let stride = 1;
    for (let place = 0; place < wires.length; place++) {
      const matrix = pending[place].peek();
      if (matrix) {
        if (!total.peek()) {
          total.multiply(
            identityOn(wires.map((wire, i) => pending[i].peek()?.width ?? sizeOf(wire))),
          );
        }
        total.multiply(matrix, stride);
        pending[place].clear();
      }
      stride *= matrix?.height ?? sizeOf(wires[place]);
    }
  }

  private takeTurns({ wires, exits }: Block): Factors['turns'] {
    const core = this.total.peek();
    if (!core || wires.length !== 2 || wires.some(isRecord)) return [];
    let entries = core.starts[core.height];
    const turns = [];
    for (let place = 0; place < 2; place++) {
      const matrix = this.pending[place].peek();
      if (!matrix || exits[place]) continue;
      const filled = Math.min((entries * matrix.starts[4]) / 4, 15 * core.width);
      if (filled - entries <= TURN_ENTRIES) entries = filled;
      else turns.push({ qubit: wires[place], matrix: this.pending[place].take() });
    }
    return turns;
  }
}

function identityOn(sizes: readonly number[]): SparseMatrix {
  const size = sizes.reduce((product, one) => product * one, 1);
  if (!identities.has(size))
    identities.set(
      size,
      scaledIdentity(size, () => 1),
    );
  return identities.get(size)!;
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

function sizeOf(wire: Wire): number {
  return isRecord(wire) ? 2 : 4;
}
