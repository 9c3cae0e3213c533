// Calls of an executor that a user wrote.
import { setImmediate } from 'node:timers/promises';
import { NoisefoldError } from '../../circuit/errors';
import type { Progress } from '../mitigate';

export type UserExecutor = (qasm: string, run: { shots: number; scale: number }) => unknown;

export interface Watchers {
  readonly signal?: AbortSignal;
  readonly onProgress?: (progress: Progress) => void;
}

/** Runs one circuit. `fraction` is the share of the whole run that is done before it. */
export type Call = (
  qasm: string,
  shots: number,
  scale: number,
  fraction: number,
) => Promise<unknown>;

/** Whatever the executor throws passes through as it is. */
export function callsOf(executor: UserExecutor, { signal, onProgress }: Watchers): Call {
  return async (qasm, shots, scale, fraction) => {
    onProgress?.({ fraction, message: 'Running the circuits' });
    // Without a turn of the event loop, nothing could abort a synchronous executor.
    if (signal) await setImmediate();
    signal?.throwIfAborted();
    let onAbort = (): void => {};
    try {
      return await new Promise((resolve, reject) => {
        onAbort = () => reject(signal?.reason);
        signal?.addEventListener('abort', onAbort);
        Promise.resolve(executor(qasm, { shots, scale })).then(resolve, reject);
      });
    } finally {
      signal?.removeEventListener('abort', onAbort);
    }
  };
}

export function requireExecutor(executor: unknown): void {
  if (typeof executor === 'function') return;
  const message = `Expected a function as the executor, but found ${typeof executor}.`;
  throw new NoisefoldError('bad-executor', message);
}

export function badResult(scale: number, fault: string): NoisefoldError {
  const message = `In the executor's result at scale factor ${Number(scale.toFixed(3))}: ${fault}`;
  return new NoisefoldError('bad-executor', message);
}
