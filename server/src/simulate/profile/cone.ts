// The part of a unitary circuit that some terms can feel, as blocks of gates on few qubits.
import type { Gate } from '../../circuit/circuit';
import type { Term } from '../../circuit/observable';

export interface Cone {
  /** The qubits of blocks and terms are numbered anew, from 0 up to this. */
  readonly width: number;
  readonly blocks: readonly Block[];
  readonly terms: readonly Term[];
}

/** Gates that follow one another on the same two or three qubits, or one wider gate. */
export interface Block {
  readonly qubits: readonly number[];
  readonly members: readonly Member[];
}

export interface Member {
  readonly gate: Gate;
  /** Its place among the circuit's gates. */
  readonly index: number;
  /** Which of the block's qubits are the gate's. */
  readonly places: readonly number[];
}

/** A block's environment has 16 to this power numbers. */
const WIDEST_BLOCK = 3;

/** Whether it is too wide to have an environment. */
export function isWide({ qubits }: Pick<Block, 'qubits'>): boolean {
  return qubits.length > WIDEST_BLOCK;
}

export function coneOf(gates: readonly Gate[], terms: readonly Term[]): Cone {
  const positions = new Map<number, number>();
  const positionOf = (qubit: number): number => {
    if (!positions.has(qubit)) positions.set(qubit, positions.size);
    return positions.get(qubit)!;
  };
  const renumbered = terms.map(({ coefficient, product }) => ({
    coefficient,
    product: product.map(({ qubit, operator }) => ({ qubit: positionOf(qubit), operator })),
  }));
  const inside: Placed[] = [];
  for (let index = gates.length - 1; index >= 0; index--) {
    const gate = gates[index];
    if (!gate.qubits.some((qubit) => positions.has(qubit))) continue;
    inside.push({ gate, index, qubits: gate.qubits.map(positionOf) });
  }
  return { width: Math.max(2, positions.size), blocks: fuse(inside.reverse()), terms: renumbered };
}

/** A gate, and where it acts. */
interface Placed extends Omit<Member, 'places'> {
  readonly qubits: readonly number[];
}

export function fuse(gates: readonly Placed[]): Block[] {
  const runs: { qubits: readonly number[]; gates: Placed[] }[] = [];
  const open = new Map<number, (typeof runs)[number]>();
  // Gates on one qubit that wait for a block to join.
  const waiting = new Map<number, Placed[]>();
  const start = (qubits: readonly number[], own: readonly Placed[]): void => {
    const earlier = qubits.flatMap((qubit) => waiting.get(qubit) ?? []);
    const run = { qubits, gates: [...earlier, ...own] };
    runs.push(run);
    for (const qubit of qubits) {
      waiting.delete(qubit);
      open.set(qubit, run);
    }
  };
  // The kernels take pairs, so a qubit on its own borrows a partner.
  const settle = (qubits: Iterable<number>): void => {
    for (const qubit of qubits) {
      if (!waiting.has(qubit)) continue;
      const partner = [...waiting.keys()].find((other) => other !== qubit);
      start([qubit, partner ?? (qubit === 0 ? 1 : 0)], []);
    }
  };

  for (const placed of gates) {
    const { qubits } = placed;
    const run = open.get(qubits[0]);
    if (isWide(placed.gate)) {
      settle(qubits);
      start(qubits, [placed]);
      for (const qubit of qubits) open.delete(qubit);
    } else if (run && qubits.every((qubit) => open.get(qubit) === run)) run.gates.push(placed);
    else if (qubits.length > 1) start(qubits, [placed]);
    else if (!waiting.get(qubits[0])?.push(placed)) waiting.set(qubits[0], [placed]);
  }
  settle([...waiting.keys()]);

  return runs.map((run) => ({
    qubits: run.qubits,
    members: run.gates.map(({ gate, index, qubits }) => ({
      gate,
      index,
      places: qubits.map((qubit) => run.qubits.indexOf(qubit)),
    })),
  }));
}
