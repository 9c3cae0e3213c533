// The WebAssembly memory of the runs, and the kernels bound to it.
import { PAULI_KERNELS } from '../kernels.generated';
import {
  bindKernels,
  compileKernels,
  type Memory,
  memoryWith,
  MOST_MEMORY_BYTES,
  PAGE_BYTES,
} from '../webAssembly';

/** server/kernels/pauli.ts documents them. A truth value is 0 or 1. */
export interface Kernels {
  reset(start: number, end: number, capacity: number, planes: number, cut: number): void;
  aim(place: number, slot: number): void;
  choose(from: number, to: number, takesAll: number): void;
  clear(from: number, to: number, size: number): void;
  gather(from: number, to: number): number;
  join(from: number, to: number): void;
  scatter(from: number, to: number, drifts: number): number;
  pack(from: number, to: number): void;
  total(): number;
  weigh(): number;
}

export interface Machine {
  readonly kernels: Kernels;
  /** Two views of the whole memory. */
  readonly words: Int32Array;
  readonly numbers: Float64Array;
}

/** Where the kernels keep their counts among the words, and their sums among the numbers. */
export const COUNTS = { length: 4, holes: 5, chosen: 6, groups: 7, mixed: 8, copied: 9 };
export const SUMS = { dropped: 0, droppedSquares: 1, largest: 5, droppedDiagonal: 6 };

/** The address at which the kernels look for a step's table. */
export const TABLE_START = 16384;

export const MOST_BYTES = MOST_MEMORY_BYTES - PAGE_BYTES;

const PURPOSE = { subject: 'Propagation', remedy: 'allow a larger error' };

// A memory cannot shrink, so it is left to the collector, and used again for as long as it exists.
let last: WeakRef<Kernels> | undefined;
const memories = new WeakMap<Kernels, Memory>();

/** It has at least this much memory, whose contents are arbitrary. The next call takes it over. */
export function machineWith(bytes: number): Machine {
  const known = last?.deref();
  const memory = memoryWith(bytes, PURPOSE, known && memories.get(known));
  const kernels = known ?? instantiate(memory);
  const { buffer } = memory;
  return { kernels, words: new Int32Array(buffer), numbers: new Float64Array(buffer) };
}

function instantiate(memory: Memory): Kernels {
  const kernels = bindKernels(compileKernels(PAULI_KERNELS), memory) as Kernels;
  memories.set(kernels, memory);
  last = new WeakRef(kernels);
  return kernels;
}
