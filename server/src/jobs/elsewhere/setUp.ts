// What a run on someone else's machine settles first.
import { NoisefoldError } from '../../circuit/errors';
import type { Monitor } from '../../circuit/executor';
import type { Shots } from '../../mitigation/measure';
import type { Version } from '../../qasm/syntax/tree';
import { openDocument } from '../document';
import { OPTION_NAMES, type OptionName, OPTIONS } from '../options';
import { type MitigateJob, setUp, type SetUp } from '../setUp';

/** With values that ask nothing of a simulator. */
const WITHOUT_SIMULATOR = {
  noise: 'none',
  engine: OPTIONS.engine.default,
  tolerance: OPTIONS.tolerance.default,
  timeBudget: OPTIONS.timeBudget.default,
  memoryBudget: OPTIONS.memoryBudget.default,
  timeLimit: 'none',
} satisfies Partial<Record<OptionName, string>>;

const SIMULATOR_OPTIONS = Object.keys(WITHOUT_SIMULATOR);

/** The options that count where the noise is real. */
export const ELSEWHERE_OPTIONS = OPTION_NAMES.filter((name) => !SIMULATOR_OPTIONS.includes(name));

export interface SetUpElsewhere extends SetUp {
  /** The source's version of OpenQASM. */
  readonly version: Version;
}

export async function setUpElsewhere(job: MitigateJob, monitor?: Monitor): Promise<SetUpElsewhere> {
  // What the file says of a simulator has no bearing here, even where it is faulty.
  const overrides = { ...job.overrides, ...WITHOUT_SIMULATOR };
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
