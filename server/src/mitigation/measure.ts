import type { Circuit } from '../circuit/circuit';
import { NoisefoldError } from '../circuit/errors';
import type { Executor, Monitor } from '../circuit/executor';
import { combineTerms, type Observable } from '../circuit/observable';
import { apportion } from '../numerics/rounding';
import { norm, sum } from '../numerics/vector';
import type { Estimate, ReportCounts } from '../report/report';
import { estimateGroup } from './counts';
import { formatProbes, groupTerms } from './grouping';

/** The total for a whole run. */
export type Shots = number | 'exact';

export interface Measurement extends Estimate {
  /** 0 for an exact value. */
  readonly shots: number;
  readonly counts: readonly ReportCounts[];
}

export interface MeasureRequest {
  readonly circuits: readonly Circuit[];
  readonly observable: Observable;
  readonly shots: Shots;
  readonly seed: number;
}

/** The observable's expectation on each circuit, from one batch. */
export async function measureObservable(
  executor: Executor,
  { circuits, observable, shots, seed }: MeasureRequest,
  monitor?: Monitor,
): Promise<Measurement[]> {
  const { constant, terms } = observable;
  if (terms.length === 0) return circuits.map(() => exactly(constant));
  if (shots === 'exact') {
    if (!executor.expect) {
      throw new NoisefoldError('bad-option', 'This backend needs a number of shots, not "exact".');
    }
    const products = terms.map((term) => term.product);
    const tasks = circuits.map((circuit) => ({ circuit, products }));
    const values = await executor.expect(tasks, monitor);
    return values.map((perTerm) => exactly(combineTerms(observable, perTerm)));
  }

  const groups = groupTerms(terms);
  requireShots(shots, circuits.length, groups.length);
  const sizes = groups.map(({ members }) => norm(members.map((i) => terms[i].coefficient)));
  const budgets = apportion(shots, new Array<number>(circuits.length).fill(1));
  const tasks = circuits.map((circuit, index) => ({
    circuit,
    settings: apportion(budgets[index], sizes, 1).map((share, group) => ({
      probes: groups[group].probes,
      shots: share,
    })),
  }));
  const results = await executor.sample(tasks, seed, monitor);
  return results.map((perGroup, index) => {
    const means = perGroup.map((counts, group) => estimateGroup(terms, groups[group], counts));
    return {
      value: constant + sum(means.map(({ mean }) => mean)),
      stderr: Math.sqrt(sum(means.map(({ variance }) => variance))),
      shots: budgets[index],
      counts: perGroup.map((counts, group) => ({
        basis: formatProbes(groups[group].probes),
        counts: Object.fromEntries(counts),
      })),
    };
  });
}

function exactly(value: number): Measurement {
  return { value, stderr: 0, shots: 0, counts: [] };
}

function requireShots(shots: number, circuits: number, groups: number): void {
  if (shots >= circuits * groups) return;
  throw new NoisefoldError(
    'too-few-shots',
    `${circuits} circuits, each measured in ${groups} ${groups === 1 ? 'basis' : 'bases'}, need ` +
      `at least ${circuits * groups} shots in all, but ${shots} were given.`,
  );
}
