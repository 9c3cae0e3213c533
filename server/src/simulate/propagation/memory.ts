// The WebAssembly memory of the runs, and the kernels bound to it.
import { NoisefoldError } from '../../circuit/errors';
import { MAXIMUM_PAGES, PAULI_KERNELS } from '../kernels.generated';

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

// TypeScript declares WebAssembly only together with the browser's globals.
declare const WebAssembly: {
  Module: new (bytes: Uint8Array) => object;
  Memory: new (limits: { initial: number; maximum: number; shared: true }) => Memory;
  Instance: new (module: object, imports: object) => { exports: Kernels };
};

interface Memory {
  readonly buffer: SharedArrayBuffer;
  grow(pages: number): number;
}

const PAGE_BYTES = 2 ** 16;

export const MOST_BYTES = (MAXIMUM_PAGES - 1) * PAGE_BYTES;

let compiled: object | undefined;

// A memory cannot shrink, so it is left to the collector, and used again for as long as it exists.
let last: WeakRef<Kernels> | undefined;
const memories = new WeakMap<Kernels, Memory>();

/** It has at least this much memory, whose contents are arbitrary. The next call takes it over. */
export function machineWith(bytes: number): Machine {
  try {
    const kernels = last?.deref() ?? instantiate();
    const memory = memories.get(kernels)!;
    const lacking = Math.ceil((bytes - memory.buffer.byteLength) / PAGE_BYTES);
    if (lacking > 0) memory.grow(lacking);
    const { buffer } = memory;
    return { kernels, words: new Int32Array(buffer), numbers: new Float64Array(buffer) };
  } catch (error) {
    if (!(error instanceof RangeError)) throw error;
    throw new NoisefoldError(
      'out-of-memory',
      `Propagation needs ${Math.ceil(bytes / 2 ** 20)} MiB of memory, which the system refused. ` +
        'Close other programs, lift any limit on virtual memory, or allow a larger error.',
    );
  }
}

function instantiate(): Kernels {
  compiled ??= new WebAssembly.Module(PAULI_KERNELS);
  const memory = new WebAssembly.Memory({ initial: 1, maximum: MAXIMUM_PAGES, shared: true });
  const kernels = new WebAssembly.Instance(compiled, { env: { memory } }).exports;
  memories.set(kernels, memory);
  last = new WeakRef(kernels);
  return kernels;
}
