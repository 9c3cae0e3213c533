// The WebAssembly memory of a run, and the kernels bound to it.
import { TILE_KERNELS } from '../kernels.generated';
import { bindKernels, compileKernels, type Memory, memoryWith } from '../webAssembly';

export interface Workspace {
  readonly kernels: object;
  readonly memory: object;
  readonly runTile: RunTile;
  /** Two views of the whole memory. */
  readonly words: Int32Array;
  readonly numbers: Float64Array;
}

type RunTile = (program: number, tile: number, scratch: number, scratchBytes: number) => void;

const PURPOSE = { subject: 'The simulation', remedy: 'use fewer qubits' };

/** A memory cannot shrink, so one above this size is not held on to. */
const LARGE_BYTES = 2 ** 26;

// The collector is slow to free a memory. Using it again for as long as it exists keeps a series
// of runs from holding several.
let spare: { deref(): object | undefined } | undefined;

/** A workspace of at least this size, for the caller alone. Its contents are arbitrary. */
export function acquireWorkspace(bytes: number): Workspace {
  const memory = memoryWith(bytes, PURPOSE, spare?.deref() as Memory | undefined);
  spare = undefined;
  return bindWorkspace(compileKernels(TILE_KERNELS), memory);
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
  const { runTile } = bindKernels(kernels, memory) as { runTile: RunTile };
  const { buffer } = memory as Memory;
  return {
    kernels,
    memory,
    runTile,
    words: new Int32Array(buffer),
    numbers: new Float64Array(buffer),
  };
}
