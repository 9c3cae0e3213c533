/** Threads that help the engine. It never waits for one to start, and needs none. */
export interface ThreadPool {
  /** How many threads can help, beside the caller. */
  readonly helpers: number;
  /** Has each thread call `help` (dense/team.ts) with the assignment and its number, from 1. */
  enlist(assignment: Assignment): Crew;
  /** Has each thread run it (vector/share.ts or profile/share.ts), in a memory of its own. */
  delegate?(errand: Errand): Mailbox;
}

/** Jobs that threads take one by one. It survives structured cloning. */
export interface Errand {
  readonly order: object;
  /** In shared memory. */
  readonly signals: Int32Array;
}

/** What threads send back from an errand. It needs no event loop. */
export interface Mailbox {
  /** Undefined while there is nothing. */
  take(): unknown;
  close(): void;
}

/** What a thread needs to join a run. It survives structured cloning. */
export interface Assignment {
  readonly kernels: object;
  readonly memory: object;
  readonly session: number;
}

/** The threads that were given one assignment. */
export interface Crew {
  /** Whether one of them has ended. The news arrives through the event loop. */
  hasLoss(): boolean;
  /** Ends the threads, which is the only sure way to make them let go of the memory. */
  retire(): void;
}
