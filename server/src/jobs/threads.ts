import { availableParallelism } from 'node:os';
import { join } from 'node:path';
import { serialize } from 'node:v8';
import {
  MessageChannel,
  type MessagePort,
  receiveMessageOnPort,
  Worker,
} from 'node:worker_threads';
import { NoisefoldError } from '../circuit/errors';
import type { ThreadPool } from '../simulate/threadPool';

/** An errand on its way to a thread, with the port for its reports. */
export interface Parcel {
  readonly bytes: Uint8Array;
  readonly signals: Int32Array;
  readonly port: MessagePort;
}

/** Beyond this, threads only wait for memory. */
const MOST_DEFAULT_THREADS = 16;
const MOST_THREADS = 256;

let shared: ThreadPool | undefined;

/** The calling thread's pool. Its threads start when first needed and keep no process alive. */
export function sharedThreadPool(): ThreadPool {
  shared ??= createThreadPool(
    threadCount(process.env.NOISEFOLD_THREADS) - 1,
    join(__dirname, 'kernel-thread.js'),
  );
  return shared;
}

/** `script` is the bundle of kernelThread.ts. */
export function createThreadPool(helpers: number, script: string): ThreadPool {
  const running = new Map<number, Worker>();
  const ended = new WeakSet<Worker>();

  function forget(worker: Worker): void {
    for (const [thread, current] of running) if (current === worker) running.delete(thread);
  }

  function start(thread: number): Worker[] {
    let worker: Worker;
    try {
      worker = new Worker(script, { workerData: thread });
    } catch {
      // The system has no thread to spare, and the caller can do the work alone.
      return [];
    }
    // An error is followed by `exit`, and the engine decides whether any work was lost.
    worker.on('error', () => {});
    worker.on('exit', () => {
      ended.add(worker);
      forget(worker);
    });
    worker.unref();
    running.set(thread, worker);
    return [worker];
  }

  function everyone(): Worker[] {
    const threads = Array.from({ length: helpers }, (_, index) => index + 1);
    return threads.flatMap((thread) => running.get(thread) ?? start(thread));
  }

  return {
    helpers,
    delegate({ order, signals }) {
      // Once for all threads, since this is what takes time in sending it.
      const bytes = serialize(order);
      const ports = everyone().map((worker) => {
        const { port1, port2 } = new MessageChannel();
        worker.postMessage({ bytes, signals, port: port2 } satisfies Parcel, [port2]);
        return port1;
      });
      return {
        take() {
          for (const port of ports) {
            const received = receiveMessageOnPort(port);
            if (received) return received.message;
          }
          return undefined;
        },
        close: () => ports.forEach((port) => port.close()),
      };
    },
    enlist(assignment) {
      const crew = everyone();
      for (const worker of crew) worker.postMessage(assignment);
      return {
        hasLoss: () => crew.some((worker) => ended.has(worker)),
        retire() {
          for (const worker of crew) {
            forget(worker);
            void worker.terminate();
          }
        },
      };
    },
  };
}

/** How many threads simulate, the caller included. */
export function threadCount(setting: string | undefined): number {
  if (!setting?.trim()) return Math.min(availableParallelism(), MOST_DEFAULT_THREADS);
  const count = Number(setting);
  if (Number.isInteger(count) && count >= 1 && count <= MOST_THREADS) return count;
  throw new NoisefoldError(
    'bad-option',
    `NOISEFOLD_THREADS must be a whole number from 1 to ${MOST_THREADS}, but it is "${setting}".`,
  );
}
