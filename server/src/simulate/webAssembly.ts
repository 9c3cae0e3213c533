// What all the engines need of WebAssembly: their kernels, and a shared memory to bind them to.
import { NoisefoldError } from '../circuit/errors';
import { MAXIMUM_PAGES } from './kernels.generated';

export interface Memory {
  readonly buffer: SharedArrayBuffer;
  grow(pages: number): number;
}

/** For the error where memory is refused: who asked, and the last of the remedies. */
export interface Purpose {
  readonly subject: string;
  readonly remedy: string;
}

// TypeScript declares WebAssembly only together with the browser's globals.
declare const WebAssembly: {
  Module: new (bytes: Uint8Array) => object;
  Memory: new (limits: { initial: number; maximum: number; shared: true }) => Memory;
  Instance: new (kernels: object, imports: object) => { exports: unknown };
};

export const PAGE_BYTES = 2 ** 16;

export const MOST_MEMORY_BYTES = MAXIMUM_PAGES * PAGE_BYTES;

const compiled = new Map<Uint8Array, object>();

/** A memory of at least this size: the given one, grown if need be, or else a new one. */
export function memoryWith(bytes: number, { subject, remedy }: Purpose, given?: Memory): Memory {
  const pages = Math.max(1, Math.ceil(bytes / PAGE_BYTES));
  try {
    const memory =
      given ?? new WebAssembly.Memory({ initial: pages, maximum: MAXIMUM_PAGES, shared: true });
    const lacking = pages - memory.buffer.byteLength / PAGE_BYTES;
    if (lacking > 0) memory.grow(lacking);
    return memory;
  } catch (error) {
    if (!(error instanceof RangeError)) throw error;
    throw new NoisefoldError(
      'out-of-memory',
      `${subject} needs ${Math.ceil(bytes / 2 ** 20)} MiB of memory, which the system refused. ` +
        `Close other programs, lift any limit on virtual memory, or ${remedy}.`,
    );
  }
}

/** Each module is compiled once, when it is first needed. */
export function compileKernels(bytes: Uint8Array): object {
  if (!compiled.has(bytes)) compiled.set(bytes, new WebAssembly.Module(bytes));
  return compiled.get(bytes)!;
}

/** The functions of a compiled module, working on this memory. */
export function bindKernels(kernels: object, memory: object): unknown {
  return new WebAssembly.Instance(kernels, { env: { memory } }).exports;
}
