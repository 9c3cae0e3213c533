import { join } from 'node:path';
import { Worker } from 'node:worker_threads';
import { NoisefoldError } from '../circuit/errors';
import type { JobName, JobOf, ResultOf } from './jobTable';
import type { Progress } from './mitigate';
import { Turns } from './turns';
import type { WorkerReply, WorkerRequest } from './workerMessages';

export interface RunControl {
  /** Aborting it rejects the run with the signal's reason. */
  readonly signal?: AbortSignal;
  readonly onProgress?: (progress: Progress) => void;
}

/** A worker that has not stopped this long after a cancel is ended. */
const GRACE_MS = 200;

/** WebAssembly memory never shrinks, so a worker whose run grew the process this much is ended. */
const MAX_GROWTH_BYTES = 300 * 2 ** 20;

/** Each simulation takes every core and much memory, so more at once would gain nothing. */
const MOST_AT_ONCE = 3;

/** The other jobs are short, and never wait. */
const LONG_JOBS: readonly JobName[] = [
  'mitigate',
  'simulate',
  'profile',
  'compare',
  'sweep',
  'optimize',
  'rerun',
  'outcomesOf',
];

/** Runs jobs on worker threads, and keeps one warm. An idle one never holds the process open. */
export class Runner {
  private idle: Worker | undefined;
  private readonly turns = new Turns(MOST_AT_ONCE);

  constructor(
    private readonly createWorker = (): Worker =>
      // The caller's own flags, such as --input-type, are not meant for this script.
      new Worker(join(__dirname, 'worker.js'), { execArgv: [] }),
  ) {}

  /** Starts a worker ahead of the first run. */
  warm(): void {
    if (!this.idle) this.keep(this.start());
  }

  async run<Name extends JobName>(
    name: Name,
    job: JobOf<Name>,
    control: RunControl = {},
  ): Promise<ResultOf<Name>> {
    const work = () => this.runNow(name, job, control);
    if (!LONG_JOBS.includes(name)) return work();
    return this.turns.take(work, control.signal, () =>
      control.onProgress?.({ fraction: 0, message: 'Waiting for other runs', queued: true }),
    );
  }

  private async runNow<Name extends JobName>(
    name: Name,
    job: JobOf<Name>,
    control: RunControl,
  ): Promise<ResultOf<Name>> {
    control.signal?.throwIfAborted();
    const worker = this.idle ?? this.start();
    this.idle = undefined;
    worker.ref();
    const sizeBefore = process.memoryUsage.rss();
    const outcome = await exchange(worker, name, job, control);
    const bloated = process.memoryUsage.rss() - sizeBefore > MAX_GROWTH_BYTES;
    if (outcome.type === 'lost' || bloated || this.idle) void worker.terminate();
    else this.keep(worker);
    control.signal?.throwIfAborted();
    if (outcome.type === 'done') return outcome.result;
    if (outcome.type === 'lost') throw outcome.error;
    const { code, message, line } = outcome.failure;
    throw new NoisefoldError(code, message, line);
  }

  private start(): Worker {
    const worker = this.createWorker();
    // A crash during a run is reported by that run; an idle worker is simply replaced.
    worker.on('error', () => {});
    worker.on('exit', () => {
      if (this.idle === worker) this.idle = undefined;
    });
    return worker;
  }

  private keep(worker: Worker): void {
    worker.unref();
    this.idle = worker;
  }
}

type Outcome<Result> =
  | Exclude<WorkerReply<Result>, { type: 'progress' }>
  | { readonly type: 'lost'; readonly error: unknown };

function exchange<Name extends JobName>(
  worker: Worker,
  name: Name,
  job: JobOf<Name>,
  { signal, onProgress }: RunControl,
): Promise<Outcome<ResultOf<Name>>> {
  return new Promise((resolve) => {
    const cancelled = new Int32Array(new SharedArrayBuffer(4));
    let timer: NodeJS.Timeout | undefined;

    const finish = (outcome: Outcome<ResultOf<Name>>): void => {
      clearTimeout(timer);
      signal?.removeEventListener('abort', onAbort);
      worker.off('message', onMessage).off('error', onError).off('exit', onExit);
      resolve(outcome);
    };
    const abandon = (error: unknown): void => finish({ type: 'lost', error });
    const onMessage = (reply: WorkerReply<ResultOf<Name>>): void => {
      try {
        if (reply.type !== 'progress') finish(reply);
        else if (!signal?.aborted) onProgress?.(reply.progress);
      } catch (error) {
        abandon(error);
      }
    };
    const onError = ({ message }: Error): void => abandon(crashed(message));
    const onExit = (code: number): void => abandon(crashed(`exit code ${code}`));
    const onAbort = (): void => {
      Atomics.store(cancelled, 0, 1);
      timer = setTimeout(() => abandon(signal?.reason), GRACE_MS);
    };

    worker.on('message', onMessage).on('error', onError).on('exit', onExit);
    signal?.addEventListener('abort', onAbort);
    try {
      worker.postMessage({ name, job, cancelled } satisfies WorkerRequest<Name>);
    } catch (error) {
      abandon(error);
    }
  });
}

function crashed(reason: string): NoisefoldError {
  return new NoisefoldError(
    'worker-crashed',
    `The simulation stopped unexpectedly (${reason}). Run it again to start a fresh one.`,
  );
}
