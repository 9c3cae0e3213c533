// Ctrl-C for a run on the main thread, which is too busy to call a signal handler.
import { Worker } from 'node:worker_threads';

export interface InterruptWatch {
  isInterrupted(): boolean;
  stop(): void;
}

const [STOPPED, INTERRUPTED] = [0, 1];

/** `breakOnSigint` works on any thread. Once it has fired, a second Ctrl-C ends the process. */
const WATCHER = `
  globalThis.flags = require('node:worker_threads').workerData;
  try {
    require('node:vm').runInThisContext('Atomics.wait(flags, ${STOPPED}, 0)', { breakOnSigint: true });
  } catch {
    Atomics.store(flags, ${INTERRUPTED}, 1);
  }`;

export function watchForInterrupt(): InterruptWatch {
  const flags = new Int32Array(new SharedArrayBuffer(8));
  try {
    new Worker(WATCHER, { eval: true, workerData: flags }).on('error', () => {}).unref();
  } catch {
    // The system has no thread to spare, so Ctrl-C ends the process at once.
  }
  const isInterrupted = (): boolean => Atomics.load(flags, INTERRUPTED) === 1;
  return {
    isInterrupted,
    stop() {
      Atomics.store(flags, STOPPED, 1);
      Atomics.notify(flags, STOPPED);
      // A shell leaves its loop only if the command died of the signal.
      if (isInterrupted()) process.once('exit', () => process.kill(process.pid, 'SIGINT'));
    },
  };
}
