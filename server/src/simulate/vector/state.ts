// A state vector in WebAssembly memory. Updates wait until it is read, and then run in passes.
import { Team, teamBytes } from '../dense/team';
import { acquireWorkspace, bindWorkspace, type Workspace } from '../dense/workspace';
import { VECTOR_KERNELS } from '../kernels.generated';
import type { Pulse } from '../progress';
import type { ThreadPool } from '../threadPool';
import { compileKernels } from '../webAssembly';
import { LEAST_WIDTH, nextPass, tilesOf } from './passes';
import { AMPLITUDE_BYTES, PROGRAM_BYTES, writePass, writeSums } from './program';
import { Queue } from './queue';
import { type Group, MOST_MEMBERS, NORM, type Sums } from './sums';
import type { Update } from './updates';

export interface Room {
  readonly width: number;
  readonly states: number;
  /** They share the tiles of each pass. */
  readonly threads?: ThreadPool;
}

interface Machine {
  readonly workspace: Workspace;
  readonly team: Team;
  readonly program: number;
  readonly results: number;
  /** Told the share of the waiting updates that is done. */
  readonly pulse: Pulse;
}

const bound = new WeakMap<object, Workspace>();

/** Lends states, each of them |0…0⟩, for as long as `use` runs. */
export async function withStates<Result>(
  room: Room,
  pulse: Pulse,
  use: (states: StateVector[]) => Promise<Result>,
): Promise<Result> {
  const { program, results, addresses, end } = allot(room);
  const workspace = withOwnKernels(acquireWorkspace(end));
  const team = new Team(workspace, program, room.threads);
  const machine = { workspace, team, program, results, pulse };
  try {
    // The second state advances in steps that depend on the threads, and merging would show them.
    return await use(
      addresses.map(
        (address, index) =>
          new StateVector(machine, address, new Queue(index === 0 ? room.width : 0)),
      ),
    );
  } finally {
    await team.disband();
  }
}

export function bytesFor(width: number, states: number): number {
  return allot({ width, states }).end;
}

export class StateVector {
  /** Where the amplitudes are. They come to this state's own address with its next pass. */
  private source = 0;
  private width = 0;

  constructor(
    private readonly machine: Machine,
    private readonly address: number,
    private readonly queue: Queue,
  ) {
    this.reset();
  }

  reset(): void {
    const first = this.address / 8;
    this.machine.workspace.numbers.fill(0, first, first + (2 << LEAST_WIDTH))[first] = 1;
    this.queue.take();
    [this.source, this.width] = [this.address, LEAST_WIDTH];
  }

  /** Becomes a copy of another state, which must then stay as it is while this one is in use. */
  async copy(other: StateVector): Promise<void> {
    await other.settle();
    this.queue.take();
    [this.source, this.width] = [other.source, other.width];
  }

  apply(update: Update): void {
    this.queue.add(update);
  }

  /** The products' expectations, times the square of the state's length. */
  async read({ count, width, passes }: Sums): Promise<number[]> {
    await this.settle(width);
    const { workspace, results } = this.machine;
    const values = new Array<number>(count).fill(0);
    for (const groups of passes) {
      await this.sumTiles(groups);
      let at = results / 8;
      for (let tile = tilesOf(this.width); tile > 0; tile--) {
        for (const { members } of groups) {
          for (const { index, weight } of members)
            values[index] += weight * workspace.numbers[at++];
        }
      }
    }
    return values;
  }

  /** The amplitudes, with real and imaginary parts alternating. Any later pass may change them. */
  async amplitudes(): Promise<Float64Array> {
    await this.settle();
    const first = this.source / 8;
    return this.machine.workspace.numbers.subarray(first, first + (2 << this.width));
  }

  /** The square of the length of each of several equal stretches of the amplitudes. */
  async weights(): Promise<number[]> {
    await this.settle();
    await this.sumTiles(NORM.passes[0]);
    const { workspace, results } = this.machine;
    return Array.from(
      { length: tilesOf(this.width) },
      (_, i) => workspace.numbers[results / 8 + i],
    );
  }

  private async settle(leastWidth = 0): Promise<void> {
    const waiting = this.queue.take();
    const destination = this.address;
    const { workspace, program } = this.machine;
    for (let done = 0; done < waiting.length || this.width < leastWidth;) {
      const pass = nextPass(waiting, done, done < waiting.length ? this.width : leastWidth);
      writePass(workspace, { program, source: this.source, destination }, pass, this.width);
      [this.source, this.width] = [destination, pass.width];
      const share = done / (waiting.length || 1);
      if (!this.runPass(share)) await this.waitForHelpers();
      done += pass.updates.length;
    }
  }

  private sumTiles(groups: readonly Group[]): Promise<void> | undefined {
    const { workspace, program, results } = this.machine;
    const addresses = { program, source: this.source, destination: results };
    writeSums(workspace, addresses, groups, this.width);
    return this.runPass(1) ? undefined : this.waitForHelpers();
  }

  /** False if a helper is still at work. */
  private runPass(share: number): boolean {
    const { team, pulse } = this.machine;
    team.work(tilesOf(this.width), () => pulse(share));
    return !team.isBusy();
  }

  private waitForHelpers(): Promise<void> {
    return this.machine.team.waitForHelpers(() => this.machine.pulse(0));
  }
}

/** The memory is the one that the dense engine uses too, so that only one is ever held. */
function withOwnKernels({ memory, words }: Workspace): Workspace {
  if (bound.get(memory)?.words.length !== words.length) {
    bound.set(memory, bindWorkspace(compileKernels(VECTOR_KERNELS), memory));
  }
  return bound.get(memory)!;
}

function allot({ width, states, threads }: Room) {
  const program = teamBytes(1 + (threads?.helpers ?? 0));
  const results = program + PROGRAM_BYTES;
  const first = results + 8 * MOST_MEMBERS * tilesOf(width);
  const stateBytes = AMPLITUDE_BYTES * 2 ** Math.max(width, LEAST_WIDTH);
  const addresses = Array.from({ length: states }, (_, index) => first + index * stateBytes);
  return { program, results, addresses, end: first + states * stateBytes };
}
