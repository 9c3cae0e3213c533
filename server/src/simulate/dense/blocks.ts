// Fuses gates into blocks. Planning needs only their shapes, so a matrix is built when its block
// is about to run, and a long circuit never holds them all.
import type { Gate } from '../../circuit/circuit';
import {
  scaledIdentity,
  sparseFromRows,
  type SparseMatrix,
  sparseProduct,
  tensorProduct,
} from '../../numerics/sparseMatrix';
import { type Bit, bitsOf } from './layout';
import { transferQubits, type Transfers } from './transfer';

/** A run of gates on one qubit or one pair, or a single wider gate. */
export interface Block {
  readonly qubits: readonly number[];
  readonly gates: readonly Gate[];
  /** The qubits that join the state here, as |0⟩. */
  readonly joining: readonly number[];
  /** For each qubit, its readout matrix if it leaves the circuit here. */
  readonly exits: readonly (SparseMatrix | undefined)[];
  /** The index bits of the matrix's columns and of its rows, least significant first. */
  readonly inputs: readonly Bit[];
  readonly outputs: readonly Bit[];
}

interface Run {
  readonly qubits: readonly number[];
  readonly gates: Gate[];
  readonly joining: readonly number[];
}

const ZERO_STATE = sparseFromRows([[1], [0], [0], [1]]);
const UNCHANGED = scaledIdentity(4, () => 1);

/**
 * `live` are the qubits in the state beforehand. `exitOf` gives the readout matrix of a qubit that
 * is finished with after these gates.
 */
export function fuse(
  gates: readonly Gate[],
  live: ReadonlySet<number>,
  exitOf: (qubit: number) => SparseMatrix | undefined,
): Block[] {
  const runs = new Set<Run>();
  const latest = new Map<number, Run>();
  for (const gate of gates) {
    const open = latest.get(gate.qubits[0]);
    if (open && open.qubits.length <= 2 && gate.qubits.every((q) => latest.get(q) === open)) {
      open.gates.push(gate);
      continue;
    }
    const qubits = transferQubits(gate);
    const previous = qubits.flatMap((qubit) => latest.get(qubit) ?? []);
    // A wide gate takes in no others: they would fill its sparse matrix.
    const absorbed = qubits.length === 2 ? previous.filter((run) => run.qubits.length === 1) : [];
    const run = {
      qubits,
      gates: [...absorbed.flatMap((single) => single.gates), gate],
      joining: [
        ...absorbed.flatMap((single) => single.joining),
        ...qubits.filter((qubit) => !live.has(qubit) && !latest.has(qubit)),
      ],
    };
    for (const single of absorbed) runs.delete(single);
    runs.add(run);
    for (const qubit of qubits) latest.set(qubit, run);
  }
  const leaving = [...live].flatMap((qubit) => {
    const exit = latest.has(qubit) ? undefined : exitOf(qubit);
    return exit ? blockOf({ qubits: [qubit], gates: [], joining: [] }, [exit]) : [];
  });
  const fused = [...runs].map((run) =>
    blockOf(
      run,
      run.qubits.map((qubit) => (latest.get(qubit) === run ? exitOf(qubit) : undefined)),
    ),
  );
  return [...leaving, ...fused];
}

/** `onGate` is called for each gate, since one block can hold a whole long circuit. */
export function blockMatrix(block: Block, transfers: Transfers, onGate: () => void): SparseMatrix {
  const { qubits } = block;
  let total: SparseMatrix | undefined;
  // One-qubit matrices are multiplied while they are small, and enter the total together.
  const pending = qubits.map((qubit) => (block.joining.includes(qubit) ? ZERO_STATE : undefined));
  const settle = (): void => {
    if (!pending.some(Boolean)) return;
    total = after(total, tensorProduct(pending.map((matrix) => matrix ?? UNCHANGED)));
    pending.fill(undefined);
  };
  for (const gate of block.gates) {
    onGate();
    if (gate.qubits.length === 1) {
      const wire = qubits.indexOf(gate.qubits[0]);
      pending[wire] = after(pending[wire], transfers(gate));
    } else {
      settle();
      total = after(total, transfers(gate));
    }
  }
  block.exits.forEach((exit, wire) => {
    if (exit) pending[wire] = after(pending[wire], exit);
  });
  settle();
  return total!;
}

function blockOf({ qubits, gates, joining }: Run, exits: Block['exits']): Block {
  const inputs: Bit[] = [];
  const outputs: Bit[] = [];
  qubits.forEach((qubit, wire) => {
    if (!joining.includes(qubit)) inputs.push(...bitsOf(qubit, 4));
    outputs.push(...bitsOf(qubit, exits[wire]?.height ?? 4));
  });
  return { qubits, gates, joining, exits, inputs, outputs };
}

function after(first: SparseMatrix | undefined, second: SparseMatrix): SparseMatrix {
  return first ? sparseProduct(second, first) : second;
}
