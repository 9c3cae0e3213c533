// What the jobs that are made of many runs have in common.
import { NoisefoldError } from '../circuit/errors';
import type { Monitor } from '../circuit/executor';
import { sum } from '../numerics/vector';
import type { Report } from '../report/report';
import type { OptionInput } from './configuration';
import { type MitigateJob, runMitigation } from './mitigate';
import type { ResolvedOptions } from './options';

export function overridden(job: MitigateJob, overrides: OptionInput): MitigateJob {
  return { ...job, overrides: { ...job.overrides, ...overrides } };
}

/** A whole run of `mitigate`, as one stage of a longer job. */
export function mitigateAsStage(job: MitigateJob, stage: Monitor): Promise<Report> {
  return runMitigation(job, ({ fraction }) => stage.progress(fraction));
}

/** What one run with these options spends. */
export function shotsPerRun({ shots }: Pick<ResolvedOptions, 'shots'>): number {
  if (shots === 'exact') return 0;
  return typeof shots === 'number' ? shots : sum(shots);
}

/** The number, from a flag or a job, if it is whole and within the limits. */
export function requireCount(
  given: string | number,
  least: number,
  most: number,
  noun: string,
): number {
  const count = Number(given);
  if (Number.isInteger(count) && count >= least && count <= most) return count;
  const message = `Expected a whole number of ${noun} from ${least} to ${most}, but found "${given}".`;
  throw new NoisefoldError('bad-option', message);
}
