// Shares the blocks of a course between threads. An environment comes out the same whoever finds
// it, and serves only its own block's gates, so the order in which they arrive does not show.
import type { Errand, ThreadPool } from '../threadPool';
import { type Course, environmentsOn, vectorsNeeded } from './faults';
import { KEPT_BYTES, vectorBytes, Vectors } from './vectors';

type Report = readonly [block: number, environment: Float64Array];

const NEXT_BLOCK = 0;
const IS_OVER = 1;

/** Less work is done before a thread has started. */
const THREADED_SECONDS = 0.05;

/** Copying a course of more blocks for the threads would hold up a cancel. */
const MOST_SENT = 2000;

const OVER = new Error('The profile is over.');

/** Each thread has vectors of its own, so they must be too small to count in the budget. */
export function isWorthSharing(course: Course, seconds: number): boolean {
  const isSmall = vectorBytes(course.width, vectorsNeeded(course)) <= KEPT_BYTES;
  return isSmall && course.unitaries.length <= MOST_SENT && seconds >= THREADED_SECONDS;
}

/** Gives the environment of each block that has faults, once. `find` is the caller's own way. */
export function shareBlocks(
  course: Course,
  threads: ThreadPool | undefined,
  find: (block: number) => Float64Array,
  onEnvironment: (...report: Report) => void,
): void {
  const signals = new Int32Array(new SharedArrayBuffer(8));
  const mailbox = threads?.helpers ? threads.delegate?.({ order: course, signals }) : undefined;
  const lacking = new Set([...course.faults.keys()].filter((block) => course.faults[block] > 0));
  const give = (...[block, environment]: Report): void => {
    if (lacking.delete(block)) onEnvironment(block, environment);
  };
  try {
    while (lacking.size > 0) {
      // With none left to take, it does a helper's block again rather than trust it to be alive.
      const block = takeBlock(course, signals) ?? [...lacking][0];
      give(block, find(block));
      for (let report; (report = mailbox?.take() as Report | undefined);) give(...report);
    }
  } finally {
    Atomics.store(signals, IS_OVER, 1);
    mailbox?.close();
  }
}

export function isCourse(order: object): order is Course {
  return 'unitaries' in order;
}

/** What a helper thread does with an errand whose order is a course. */
export function helpProfile({ order, signals }: Errand, send: (report: Report) => void): void {
  const course = order as Course;
  const onWork = (): void => {
    if (Atomics.load(signals, IS_OVER)) throw OVER;
  };
  try {
    const vectors = new Vectors(course.width, vectorsNeeded(course), onWork);
    const find = environmentsOn(vectors, course, onWork);
    for (let block; (block = takeBlock(course, signals)) !== undefined;) send([block, find(block)]);
  } catch (error) {
    if (error !== OVER) throw error;
  }
}

function takeBlock({ faults }: Course, signals: Int32Array): number | undefined {
  for (let block; (block = Atomics.add(signals, NEXT_BLOCK, 1)) < faults.length;) {
    if (faults[block] > 0) return block;
  }
  return undefined;
}
