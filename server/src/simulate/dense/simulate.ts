// Carries out the plan for a batch of circuits.
import type { NoiseModel } from '../../noise/model';
import type { Pulse } from '../progress';
import type { ThreadPool } from '../threadPool';
import { factoring } from './blockMatrix';
import { isSweep } from './blocks';
import type { Layout } from './layout';
import { costOf, type Goal, planBatch, type Stage } from './plan';
import { programBytes, writeProgram } from './program';
import type { FinalState } from './readout';
import { sweep } from './sweeps';
import { Team, teamBytes } from './team';
import { transfersUnder } from './transfer';
import { acquireWorkspace } from './workspace';

export interface Request extends Goal {
  /** Called in order with the circuit's final state, which is overwritten afterwards. */
  readonly readers: readonly ((state: FinalState) => void)[];
}

/** About as much work as is done while a thread starts. */
const THREADED_COST = 2 ** 25;

const ALIGNMENT = 4096;

let previous: Promise<unknown> = Promise.resolve();

/** Batches take turns, so that they share one memory and never compete for the same helpers. */
export function simulate(...batch: Parameters<typeof simulateNow>): Promise<void> {
  const run = previous.then(() => simulateNow(...batch));
  previous = run.catch(() => {});
  return run;
}

async function simulateNow(
  requests: readonly Request[],
  noise: NoiseModel,
  pool: ThreadPool | undefined,
  pulse: Pulse,
): Promise<void> {
  if (requests.length === 0) return;
  const stages = planBatch(requests, () => pulse(0));
  const threads = divisibleCost(stages) >= THREADED_COST ? pool : undefined;
  const { program, trunk, branch, end } = allot(stages, 1 + (threads?.helpers ?? 0));
  const workspace = acquireWorkspace(end);
  const team = new Team(workspace, program, threads);
  const total = costOf(stages) || 1;
  let done = 0;
  const stillWorking = (): void => pulse(done / total);
  const factorsOf = factoring(transfersUnder(noise, stillWorking), stillWorking);
  const stateAt = (address: number, layout: Layout): Float64Array =>
    workspace.numbers.subarray(address / 8, address / 8 + 2 ** layout.length);
  try {
    for (const { onTrunk, start, passes, reaches } of stages) {
      if (start.length === 0) workspace.numbers[trunk / 8] = 1;
      const destination = onTrunk ? trunk : branch;
      let source = trunk;
      for (const pass of passes) {
        const [step] = pass.blocks[0].steps;
        if (isSweep(step)) {
          const state = stateAt(destination, pass.before);
          if (source !== destination) state.set(stateAt(source, pass.before));
          sweep(state, pass.before, step, stillWorking);
        } else {
          const factors = pass.blocks.map(factorsOf);
          writeProgram(workspace, { program, source, destination }, pass, factors);
          team.work(2 ** pass.outer.length, (share) => pulse((done + share * pass.cost) / total));
          if (team.isBusy()) await team.waitForHelpers(stillWorking);
        }
        done += pass.cost;
        source = destination;
      }
      if (!reaches) continue;
      const layout = passes.at(-1)?.after ?? start;
      const values = stateAt(source, layout);
      for (const read of reaches.readers) {
        stillWorking();
        read({ values, layout, readout: reaches.readout });
      }
    }
  } finally {
    await team.disband();
  }
}

/** The cost of the passes that have more than one tile. */
function divisibleCost(stages: readonly Stage<Request>[]): number {
  const passes = stages.flatMap((stage) => stage.passes);
  return passes.reduce((sum, { outer, cost }) => sum + (outer.length > 0 ? cost : 0), 0);
}

/** The addresses of the parts of the memory. */
export function allot(
  stages: readonly Stage<Request>[],
  threads: number,
): Record<'program' | 'trunk' | 'branch' | 'end', number> {
  let programSize = 0;
  let trunkSize = 8;
  let branchSize = 0;
  for (const { onTrunk, passes } of stages) {
    for (const pass of passes) {
      const stateSize = 8 * 2 ** pass.after.length;
      programSize = Math.max(programSize, programBytes(pass));
      if (onTrunk) trunkSize = Math.max(trunkSize, stateSize);
      else branchSize = Math.max(branchSize, stateSize);
    }
  }
  const program = teamBytes(threads);
  const trunk = program + aligned(programSize);
  const branch = trunk + aligned(trunkSize);
  return { program, trunk, branch, end: branch + branchSize };
}

function aligned(bytes: number): number {
  return Math.ceil(bytes / ALIGNMENT) * ALIGNMENT;
}
