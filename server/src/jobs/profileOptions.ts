import type { OptionName } from './options';

/** The options that count in a profile. Those of mitigation play no part. */
export const PROFILE_OPTIONS = [
  'observable',
  'noise',
  'input',
  'engine',
  'seed',
  'tolerance',
  'timeBudget',
  'memoryBudget',
  'timeLimit',
] as const satisfies readonly OptionName[];
