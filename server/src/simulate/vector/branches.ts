// Runs a noiseless plan once for each way that its measurements can come out.
import { NoisefoldError } from '../../circuit/errors';
import type { Pulse } from '../progress';
import type { ThreadPool } from '../threadPool';
import { sumsSeconds, walkCost } from './cost';
import type { Plan } from './plan';
import { tileThreads } from './share';
import { type StateVector, withStates } from './state';
import { NORM } from './sums';
import { type Records, walk } from './walk';

/** What rounding may leave of an outcome that cannot occur. */
const IMPOSSIBLE = 1e-20;

/** As many branches are followed as take this long, within the two bounds. */
const BRANCHING_SECONDS = 5;
const FEWEST_BRANCHES = 16;
const MOST_BRANCHES = 2 ** 14;

export interface Branching {
  /** No more are followed. It is known only by running whether there are more. */
  readonly most: number;
  /** Of following that many. */
  readonly seconds: number;
}

export function branchingOf(plan: Plan, onWork: () => void): Branching {
  const each = walkCost(plan, false, onWork).seconds + sumsSeconds(NORM, plan.width);
  const affordable = Math.floor(BRANCHING_SECONDS / each);
  const limit = Math.max(FEWEST_BRANCHES, Math.min(MOST_BRANCHES, affordable));
  const most = Math.min(2 ** plan.collapses, limit);
  return { most, seconds: most * each };
}

export function forEachBranch(
  plan: Plan,
  threads: ThreadPool | undefined,
  pulse: Pulse,
  visit: (state: StateVector, records: Records, chance: number) => Promise<void>,
): Promise<void> {
  const { width } = plan;
  const { most, seconds } = branchingOf(plan, () => pulse(0));
  const room = { width, states: 1, threads: tileThreads(width, { seconds, threads }) };
  let done = 0;
  const onWork = (): void => pulse(done);
  return withStates(room, plan.collapses > 0 ? onWork : pulse, async ([state]) => {
    // Each branch is known by its first outcomes. After those it takes 0 wherever it can.
    const branches: number[][] = [[]];
    for (const given of branches) {
      const outcomes: number[] = [];
      let chance = 1;
      const outcomeOf = (zero: number, one: number): number => {
        const isOpen = outcomes.length >= given.length;
        const outcome = isOpen ? Number(zero < IMPOSSIBLE) : given[outcomes.length];
        if (isOpen && outcome === 0 && one >= IMPOSSIBLE) branches.push([...outcomes, 1]);
        if (branches.length > most) throw tooManyBranches(most);
        outcomes.push(outcome);
        chance *= outcome === 0 ? zero : one;
        return outcome;
      };
      state.reset();
      const course = { plan, state, from: 0, firstFault: Infinity, random: () => 0 };
      await visit(state, await walk({ ...course, outcomeOf, onWork }), chance);
      done += chance;
    }
  });
}

function tooManyBranches(most: number): NoisefoldError {
  return new NoisefoldError(
    'too-wide',
    'The exact ideal result is out of reach: the circuit is too wide for a density matrix, and ' +
      `its measurements and resets can come out in more than ${most} ways. ` +
      'Use fewer qubits, or fewer measurements in the middle of the circuit.',
  );
}
