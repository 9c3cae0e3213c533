// Orders blocks so that the state grows late and a tile goes through many at once, and gives each
// qubit its position: the bit of an amplitude's index.
import { NoisefoldError } from '../../circuit/errors';
import type { Wire } from '../steps/steps';
import type { Block } from './blocks';
import { bitCount, LOW_BITS, maskOf, TILE_BITS } from './passes';

/** 2²⁶ amplitudes take 1 GiB, and a WebAssembly memory here holds less than twice that. */
export const VECTOR_QUBIT_LIMIT = 26;

export interface Order {
  readonly placed: readonly { readonly block: Block; readonly positions: readonly number[] }[];
  /** Of the qubits that are in the state at the end. */
  readonly positionOf: ReadonlyMap<Wire, number>;
  readonly width: number;
}

export function orderBlocks(blocks: readonly Block[], onWork: () => void): Order {
  const waiting = queuesOf(blocks);
  const positionOf = new Map<Wire, number>();
  const freed: number[] = [];
  const written = new Set<Wire>();
  const isDone = new Uint8Array(blocks.length);
  const placed: Order['placed'][number][] = [];
  let width = 0;
  let tile = LOW_BITS;
  let earliest = 0;

  /** The tile with the block's qubits, or 0 unless it can run on the qubits in the state. */
  function tileWith(index: number): number {
    const { qubits, reads } = blocks[index];
    let mask = tile;
    for (const qubit of qubits) {
      const position = positionOf.get(qubit);
      if (position === undefined || waiting.get(qubit)!.at(-1) !== index) return 0;
      mask |= 1 << position;
    }
    return reads.every((record) => written.has(record)) ? mask : 0;
  }

  function choose(): number {
    while (isDone[earliest]) earliest++;
    let best = earliest;
    let fewest = Infinity;
    for (const qubit of positionOf.keys()) {
      const index = waiting.get(qubit)!.at(-1);
      const mask = index === undefined ? 0 : tileWith(index);
      if (mask === tile) return index!;
      if (mask === 0) continue;
      const bits = bitCount(mask);
      if (bits < fewest || (bits === fewest && index! < best)) [best, fewest] = [index!, bits];
    }
    return best;
  }

  while (placed.length < blocks.length) {
    if (placed.length % 64 === 0) onWork();
    const index = choose();
    const block = blocks[index];
    const positions = block.qubits.map((qubit) => {
      waiting.get(qubit)!.pop();
      if (!positionOf.has(qubit)) positionOf.set(qubit, freed.pop() ?? width++);
      return positionOf.get(qubit)!;
    });
    if (width > VECTOR_QUBIT_LIMIT) throw tooWide(`more than ${VECTOR_QUBIT_LIMIT}`, block.line);
    tile |= maskOf(positions);
    if (bitCount(tile) > TILE_BITS) tile = LOW_BITS | maskOf(positions);
    if (block.kind !== 'gates' && block.record !== undefined) written.add(block.record);
    if (block.kind === 'collapse' && block.fate === 'freed') {
      positionOf.delete(block.qubits[0]);
      freed.push(positions[0]);
    }
    isDone[index] = 1;
    placed.push({ block, positions });
  }
  return { placed, positionOf, width };
}

export function tooWide(qubits: number | string, line: number | undefined): NoisefoldError {
  return new NoisefoldError(
    'too-wide',
    `What is read depends on ${qubits} qubits at once, but a state vector holds at most ` +
      `${VECTOR_QUBIT_LIMIT}. Read fewer qubits, or use a narrower or shallower circuit.`,
    line,
  );
}

/** For each qubit, the indices of its blocks, from last to first. */
function queuesOf(blocks: readonly Block[]): Map<Wire, number[]> {
  const queues = new Map<Wire, number[]>();
  for (let index = blocks.length - 1; index >= 0; index--) {
    for (const qubit of blocks[index].qubits) {
      if (!queues.has(qubit)) queues.set(qubit, []);
      queues.get(qubit)!.push(index);
    }
  }
  return queues;
}
