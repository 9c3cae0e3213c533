// Shares a batch between threads: whole jobs where a state is small, and else the tiles of a pass.
import type { Pulse } from '../progress';
import type { Errand, ThreadPool } from '../threadPool';
import { type Batch, jobCount, type JobResult, jobRunner } from './batch';
import { withStates } from './state';

export interface Resources {
  readonly states: number;
  /** What the batch is expected to take. */
  readonly seconds: number;
  readonly threads?: ThreadPool;
}

interface Order {
  readonly batch: Batch;
  readonly states: number;
}

type Report = readonly [job: number, result: JobResult];

const NEXT_JOB = 0;
const IS_OVER = 1;

/** Beyond this, a state for each thread would not stay in the cache. */
const WIDEST_APART = 18;

/** Less work is done before a thread has started. */
const THREADED_SECONDS = 0.05;

/** Copying a plan of more stages and faults for the threads would hold up a cancel. */
const LARGEST_SENT = 50_000;

const OVER = new Error('The batch is over.');

/** The threads that should share the tiles of a state, if any. */
export function tileThreads(
  width: number,
  { seconds, threads }: Omit<Resources, 'states'>,
): ThreadPool | undefined {
  return width > WIDEST_APART && seconds >= THREADED_SECONDS ? threads : undefined;
}

/** Gives the result of each job, in order. */
export async function runBatch(
  batch: Batch,
  resources: Resources,
  pulse: Pulse,
  onResult: (job: number, result: JobResult) => void,
): Promise<void> {
  const { states, seconds, threads } = resources;
  const { width, stages, hazards } = batch.plan;
  const jobs = jobCount(batch);
  const signals = new Int32Array(new SharedArrayBuffer(8));
  const isSmall = width <= WIDEST_APART && stages.length + hazards.length <= LARGEST_SENT;
  const isApart = isSmall && seconds >= THREADED_SECONDS && jobs > 1;
  const order: Order = { batch, states };
  const mailbox = isApart ? threads?.delegate?.({ order, signals }) : undefined;
  const ready = new Map<number, JobResult>();
  let given = 0;
  const onWork = (): void => pulse((given + ready.size) / jobs);
  try {
    const room = { width, states, threads: tileThreads(width, resources) };
    await withStates(room, onWork, async (own) => {
      const run = jobRunner(batch, own, onWork);
      while (given < jobs) {
        // With none left to take, it does a helper's job again rather than trust it to be alive.
        const taken = Atomics.add(signals, NEXT_JOB, 1);
        const job = taken < jobs ? taken : given;
        ready.set(job, await run(job));
        for (let report; (report = mailbox?.take() as Report | undefined); onWork()) {
          if (report[0] >= given) ready.set(...report);
        }
        for (; ready.has(given); onWork()) {
          onResult(given, ready.get(given)!);
          ready.delete(given++);
        }
      }
    });
  } finally {
    Atomics.store(signals, IS_OVER, 1);
    mailbox?.close();
  }
}

/** What a helper thread does with an errand. */
export async function runErrand(errand: Errand, send: (report: Report) => void): Promise<void> {
  const { signals } = errand;
  const { batch, states } = errand.order as Order;
  const onWork = (): void => {
    if (Atomics.load(signals, IS_OVER)) throw OVER;
  };
  try {
    await withStates({ width: batch.plan.width, states }, onWork, async (own) => {
      const run = jobRunner(batch, own, onWork);
      for (let job; (job = Atomics.add(signals, NEXT_JOB, 1)) < jobCount(batch);) {
        send([job, await run(job)]);
      }
    });
  } catch (error) {
    if (error !== OVER) throw error;
  }
}
