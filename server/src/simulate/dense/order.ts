// A block's cost is the size of the state when it runs, so the order of independent blocks matters.
import type { Block } from './blocks';

interface Entry {
  readonly block: Block;
  /** Sets of qubits, as bit masks. A family has at most `DENSE_QUBIT_LIMIT`, whatever their numbers. */
  readonly wires: number;
  readonly joining: number;
  /** The qubits that join in this block or in one that must precede it. */
  readonly needed: number;
  taken: boolean;
}

/**
 * Greedily keeps the state of a unitary circuit small. Whenever a qubit can be finished without adding another, that
 * comes first. Otherwise all that the present qubits allow is done, and only then is one added:
 * the one that leads soonest to finishing a qubit.
 */
export function narrowestOrder(blocks: readonly Block[], onStep: () => void): Block[] {
  const ordered: Block[] = [];
  let waiting = entriesOf(blocks, onStep);
  let joined = 0;
  const take = (chosen: readonly Entry[]): void => {
    onStep();
    for (const entry of chosen) {
      ordered.push(entry.block);
      joined |= entry.joining;
      entry.taken = true;
    }
    waiting = waiting.filter((entry) => !entry.taken);
  };
  const missing = (entry: Entry): number => countBits(entry.needed & ~joined);

  while (waiting.length > 0) {
    const exits = waiting.filter(({ block }) =>
      block.exits.some((exit) => exit && exit.height < 4),
    );
    const fewest = Math.min(...exits.map(missing));
    const cones = exits
      .filter((exit) => missing(exit) === fewest)
      .map((exit) => coneOf(exit, waiting));
    const [cone] = cones.sort((a, b) => a.length - b.length);
    if (fewest === 0) {
      take(cone);
      continue;
    }
    const joiners = (cone ?? waiting).filter((entry) => entry.joining !== 0);
    take(waiting.filter((entry) => missing(entry) === 0));
    // A block that needs no qubits but its own now has nothing left before it.
    const ready = joiners.filter((entry) => (entry.needed & ~joined) === entry.joining);
    take(ready.sort((a, b) => missing(a) - missing(b)).slice(0, 1));
  }
  return ordered;
}

function entriesOf(blocks: readonly Block[], onStep: () => void): Entry[] {
  const masks = new Map<number, number>();
  const maskOf = (qubits: readonly number[]): number =>
    qubits.reduce((mask, qubit) => {
      if (!masks.has(qubit)) masks.set(qubit, 1 << masks.size);
      return mask | masks.get(qubit)!;
    }, 0);
  const neededOn = new Map<number, number>();
  return blocks.map((block) => {
    onStep();
    const joining = maskOf(block.joining);
    const needed = block.wires.reduce((mask, qubit) => mask | (neededOn.get(qubit) ?? 0), joining);
    for (const qubit of block.wires) neededOn.set(qubit, needed);
    return { block, wires: maskOf(block.wires), joining, needed, taken: false };
  });
}

/** The entry and all that must precede it, in order. */
function coneOf(last: Entry, entries: readonly Entry[]): Entry[] {
  const cone: Entry[] = [];
  let wires = last.wires;
  for (let i = entries.lastIndexOf(last); i >= 0; i--) {
    if ((entries[i].wires & wires) === 0) continue;
    wires |= entries[i].wires;
    cone.push(entries[i]);
  }
  return cone.reverse();
}

function countBits(mask: number): number {
  let count = 0;
  for (let rest = mask; rest !== 0; rest &= rest - 1) count++;
  return count;
}
