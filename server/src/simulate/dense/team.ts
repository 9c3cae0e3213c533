// Shares the tiles of a pass between threads. A tile comes out the same whoever computes it, so
// threads simply take the next one, and the caller does them all if no helper turns up.
import { NoisefoldError } from '../../circuit/errors';
import type { Assignment, Crew, ThreadPool } from '../threadPool';
import { TILE_BITS } from './passes';
import { bindWorkspace, isLarge, releaseWorkspace, type Workspace } from './workspace';

// The first words of the memory. TICKET holds the session above the count of tiles not yet taken:
// one atomic step then both takes a tile and shuts out a helper that is late from an earlier run.
const TICKET = 0;
const UNFINISHED = 1;
// A helper is bundled apart from the caller, so it is told where things are and assumes no sizes.
const PROGRAM = 2;
const SCRATCH = 3;
const SCRATCH_BYTES = 4;

const SESSION_SHIFT = 16;
const TILES_MASK = 2 ** SESSION_SHIFT - 1;
const SESSIONS = 2 ** 15 - 1;

const CONTROL_BYTES = 4096;
/** With some to spare, so that the same row of two tiles does not compete for one set of the cache. */
const TILE_BYTES = 8 * 2 ** TILE_BITS + 1152;

/** A helper holds a tile for far less than this, unless it has died or is starved of time. */
const PATIENCE_MS = 10;
const GRACE_MS = 250;

let lastSession = 0;

/** The size of the start of the memory: the control words and two tiles for each thread. */
export function teamBytes(threads: number): number {
  return CONTROL_BYTES * (1 + Math.ceil((threads * 2 * TILE_BYTES) / CONTROL_BYTES));
}

/** What a helper thread does with an assignment. It returns when the run is over. */
export function help({ kernels, memory, session }: Assignment, thread: number): void {
  const workspace = bindWorkspace(kernels, memory);
  const { words } = workspace;
  while (Atomics.load(words, TICKET) >> SESSION_SHIFT === session) {
    if (takeTile(workspace, session, thread)) continue;
    Atomics.wait(words, TICKET, session << SESSION_SHIFT);
  }
}

/** The caller's side of a run. It owns the workspace until `disband`. */
export class Team {
  private readonly session = (lastSession = (lastSession % SESSIONS) + 1);
  private readonly crew?: Crew;

  constructor(
    private readonly workspace: Workspace,
    program: number,
    pool: ThreadPool | undefined,
  ) {
    const { words, kernels, memory } = workspace;
    words[PROGRAM] = program;
    words[SCRATCH] = CONTROL_BYTES;
    words[SCRATCH_BYTES] = TILE_BYTES;
    Atomics.store(words, TICKET, this.session << SESSION_SHIFT);
    this.crew = pool?.enlist({ kernels, memory, session: this.session });
  }

  /**
   * Runs tiles of the written program until none is left to take, telling `onTile` the share taken.
   * Helpers may still be busy with their last ones: see `isBusy`.
   */
  work(tiles: number, onTile: (share: number) => void): void {
    const { words } = this.workspace;
    Atomics.store(words, UNFINISHED, tiles);
    Atomics.store(words, TICKET, (this.session << SESSION_SHIFT) | tiles);
    if (this.crew && tiles > 1) Atomics.notify(words, TICKET, tiles - 1);
    while (takeTile(this.workspace, this.session, 0)) {
      onTile(1 - (Atomics.load(words, TICKET) & TILES_MASK) / tiles);
    }
  }

  /** Whether a tile is still unfinished after a short wait. */
  isBusy(): boolean {
    const { words } = this.workspace;
    const unfinished = Atomics.load(words, UNFINISHED);
    if (unfinished > 0) Atomics.wait(words, UNFINISHED, unfinished, PATIENCE_MS);
    return Atomics.load(words, UNFINISHED) > 0;
  }

  /** Waits for a slow helper through the event loop, which is where a death is reported. */
  async waitForHelpers(onWait: () => void): Promise<void> {
    if (await this.drain(onWait)) return;
    throw new NoisefoldError(
      'thread-lost',
      'A simulation thread stopped in the middle of its work. Run again; if it recurs, set the ' +
        'environment variable NOISEFOLD_THREADS to 1.',
    );
  }

  async disband(): Promise<void> {
    const { words } = this.workspace;
    const untaken = Atomics.exchange(words, TICKET, 0) & TILES_MASK;
    Atomics.sub(words, UNFINISHED, untaken);
    Atomics.notify(words, TICKET);
    if (await this.drain(() => {})) releaseWorkspace(this.workspace);
    if (isLarge(this.workspace)) this.crew?.retire();
  }

  /** False if a helper died, perhaps with a tile in its hands. */
  private async drain(onWait: () => void): Promise<boolean> {
    let lossSeenAt = Infinity;
    while (this.isBusy()) {
      onWait();
      // The one that died may have held nothing, and then the others are about to finish.
      if (this.crew?.hasLoss()) lossSeenAt = Math.min(lossSeenAt, performance.now());
      if (performance.now() - lossSeenAt > GRACE_MS) return false;
      await new Promise((resolve) => setTimeout(resolve));
    }
    return true;
  }
}

function takeTile({ words, runTile }: Workspace, session: number, thread: number): boolean {
  for (;;) {
    const ticket = Atomics.load(words, TICKET);
    const untaken = ticket & TILES_MASK;
    if (ticket >> SESSION_SHIFT !== session || untaken === 0) return false;
    if (Atomics.compareExchange(words, TICKET, ticket, ticket - 1) !== ticket) continue;
    const scratch = words[SCRATCH] + 2 * thread * words[SCRATCH_BYTES];
    // The negative counts upwards in the bits that the kernel reads, the way memory is fastest.
    runTile(words[PROGRAM], -untaken, scratch, words[SCRATCH_BYTES]);
    if (Atomics.sub(words, UNFINISHED, 1) === 1 && thread > 0) Atomics.notify(words, UNFINISHED);
    return true;
  }
}
