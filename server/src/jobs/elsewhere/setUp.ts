// What a run on someone else's machine settles first.
import { NoisefoldError } from '../../circuit/errors';
import type { Monitor } from '../../circuit/executor';
import type { Shots } from '../../mitigation/measure';
import type { Version } from '../../qasm/syntax/tree';
import { openDocument } from '../document';
import { OPTION_NAMES, type OptionName } from '../options';
import { type MitigateJob, setUp, type SetUp } from '../setUp';

const SIMULATOR_OPTIONS: readonly string[] = [
  'noise',
  'engine',
  'timeLimit',
] satisfies OptionName[];

/** The options that count where the noise is real. */
export const ELSEWHERE_OPTIONS = OPTION_NAMES.filter((name) => !SIMULATOR_OPTIONS.includes(name));

export interface SetUpElsewhere extends SetUp {
  /** The source's version of OpenQASM. */
  readonly version: Version;
}

export async function setUpElsewhere(job: MitigateJob, monitor?: Monitor): Promise<SetUpElsewhere> {
  // What the file says of a simulator has no bearing here, even where it is faulty.
  const overrides = { ...job.overrides, noise: 'none', engine: 'auto', timeLimit: 'none' };
  const run = await setUp({ ...job, overrides }, monitor);
  const options = Object.fromEntries(
    Object.entries(run.description.options).filter(([name]) => !SIMULATOR_OPTIONS.includes(name)),
  );
  const { version } = openDocument(job.source, job, true).analysis;
  return { ...run, version, description: { ...run.description, options } };
}

export function requireCounted(shots: Shots): Exclude<Shots, 'exact'> {
  if (shots !== 'exact') return shots;
  throw new NoisefoldError(
    'conflicting-options',
    'Counts come from shots, so "exact" will not do here. Give a number of shots.',
  );
}
