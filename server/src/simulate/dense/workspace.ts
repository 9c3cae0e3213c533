// The WebAssembly memory of a run, and the kernels bound to it.
import { NoisefoldError } from '../../circuit/errors';
import { TILE_KERNELS, MAXIMUM_PAGES } from '../kernels.generated';

export interface Workspace {
  readonly kernels: object;
  readonly memory: object;
  readonly runTile: RunTile;
  /** Two views of the whole memory. */
  readonly words: Int32Array;
  readonly numbers: Float64Array;
}

type RunTile = (program: number, tile: number, scratch: number, scratchBytes: number) => void;

interface Memory {
  readonly buffer: SharedArrayBuffer;
  grow(pages: number): number;
}

// TypeScript declares WebAssembly only together with the browser's globals.
declare const WebAssembly: {
  Module: new (bytes: Uint8Array) => object;
  Memory: new (limits: { initial: number; maximum: number; shared: true }) => Memory;
  Instance: new (kernels: object, imports: object) => { exports: { runTile: RunTile } };
};

const PAGE_BYTES = 2 ** 16;

/** A memory cannot shrink, so one above this size is not held on to. */
const LARGE_BYTES = 2 ** 26;

let compiled: object | undefined;

// The collector is slow to free a memory. Using it again for as long as it exists keeps a series
// of runs from holding several.
let spare: { deref(): object | undefined } | undefined;

/** A workspace of at least this size, for the caller alone. Its contents are arbitrary. */
export function acquireWorkspace(bytes: number): Workspace {
  const pages = Math.ceil(bytes / PAGE_BYTES);
  let memory = spare?.deref() as Memory | undefined;
  try {
    memory ??= new WebAssembly.Memory({ initial: pages, maximum: MAXIMUM_PAGES, shared: true });
    const lacking = pages - memory.buffer.byteLength / PAGE_BYTES;
    if (lacking > 0) memory.grow(lacking);
  } catch (error) {
    if (!(error instanceof RangeError)) throw error;
    throw new NoisefoldError(
      'out-of-memory',
      `The simulation needs ${Math.ceil(bytes / 2 ** 20)} MiB of memory, which the system ` +
        'refused. Close other programs, lift any limit on virtual memory, or use fewer qubits.',
    );
  }
  spare = undefined;
  compiled ??= new WebAssembly.Module(TILE_KERNELS);
  return bindWorkspace(compiled, memory);
}

/** Offers the memory to the next run. No thread may still be writing to it. */
export function releaseWorkspace(workspace: Workspace): void {
  const { memory } = workspace;
  spare = isLarge(workspace) ? new WeakRef(memory) : { deref: () => memory };
}

export function isLarge(workspace: Workspace): boolean {
  return workspace.words.byteLength > LARGE_BYTES;
}

export function bindWorkspace(kernels: object, memory: object): Workspace {
  const { runTile } = new WebAssembly.Instance(kernels, { env: { memory } }).exports;
  const { buffer } = memory as Memory;
  return {
    kernels,
    memory,
    runTile,
    words: new Int32Array(buffer),
    numbers: new Float64Array(buffer),
  };
}
