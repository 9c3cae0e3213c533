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

const NONE: readonly number[] = [];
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
  onStep: () => void,
): Block[] {
  const runs = new Set<Run>();
  const latest = new Map<number, Run>();
  for (const gate of gates) {
    onStep();
    const open = latest.get(gate.qubits[0]);
    if (open && open.qubits.length <= 2 && gate.qubits.every((q) => latest.get(q) === open)) {
      open.gates.push(gate);
      continue;
    }
    const qubits = transferQubits(gate);
    const absorbed: Run[] = [];
    let joining = NONE;
    for (const qubit of qubits) {
      const previous = latest.get(qubit);
      if (!previous && !live.has(qubit)) joining = joining.concat(qubit);
      // A wide gate takes in no others: they would fill its sparse matrix.
      if (previous?.qubits.length !== 1 || qubits.length > 2) continue;
      absorbed.push(previous);
      joining = joining.concat(previous.joining);
    }
    const run = { qubits, gates: absorbed.flatMap((single) => single.gates).concat(gate), joining };
    for (const single of absorbed) runs.delete(single);
    runs.add(run);
    for (const qubit of qubits) latest.set(qubit, run);
  }
  const leaving = [...live].flatMap((qubit) => {
    const exit = latest.has(qubit) ? undefined : exitOf(qubit);
    return exit ? blockOf({ qubits: [qubit], gates: [], joining: [] }, [exit]) : [];
  });
  const fused = [...runs].map((run) => {
    onStep();
    const exits = run.qubits.map((qubit) =>
      latest.get(qubit) === run ? exitOf(qubit) : undefined,
    );
    return blockOf(run, exits);
  });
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
  // Joined with `concat` and copied with `slice`, arrays have no spare room, which would otherwise
  // be most of a long circuit's plan.
  const inputs = NONE.concat(
    ...qubits.map((qubit) => bitsOf(qubit, joining.includes(qubit) ? 1 : 4)),
  );
  const outputs =
    joining.length === 0 && !exits.some(Boolean)
      ? inputs
      : NONE.concat(...qubits.map((qubit, wire) => bitsOf(qubit, exits[wire]?.height ?? 4)));
  return { qubits, gates: gates.slice(), joining, exits, inputs, outputs };
}

function after(first: SparseMatrix | undefined, second: SparseMatrix): SparseMatrix {
  return first ? sparseProduct(second, first) : second;
}
