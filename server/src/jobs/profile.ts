import { NoisefoldError } from '../circuit/errors';
import { keptInRange } from '../circuit/observable';
import type { Profile } from '../report/profile';
import { REPORT_FORMAT, REPORT_VERSION } from '../report/report';
import type { Cost } from '../simulate/engine';
import { gateShares } from '../simulate/profile/profile';
import { pulseFor } from '../simulate/progress';
import { describeBudget, describeCost, raisesFor } from './budget';
import { OPTION_NAMES, type OptionName, OPTIONS } from './options';
import { biasWarnings, wholeBias } from './profileBias';
import { profileLists } from './profileLists';
import { PROFILE_OPTIONS } from './profileOptions';
import { type Progress, stageOf } from './progress';
import { type MitigateJob, setUp } from './setUp';
import type { Run } from './setUp';
import { engineSettings } from './simulator';
import { withTimeLimit } from './timeLimit';
import { PRODUCT_VERSION } from './version';

/** The shares take a few times as long as the one noisy simulation. */
const SHARES_END = 0.75;

/** Each line's first-order share of the bias, on this thread. `watcher` cancels by throwing. */
export async function runProfile(
  job: MitigateJob,
  watcher: (progress: Progress) => void = () => {},
): Promise<Profile> {
  const onProgress = withTimeLimit(job, watcher);
  onProgress({ fraction: 0, message: 'Reading the circuit' });
  const stage = (message: string, from: number, to: number) =>
    stageOf(onProgress, message, from, to);
  const run = await setUp(withoutMitigation(job), stage('Finding the likeliest outcome', 0, 0));
  const { circuit, observable, description } = run;
  const pulse = pulseFor(stage('Finding each gate’s share', 0, SHARES_END));
  const found = await gateShares(circuit, observable, engineSettings(run), pulse);
  if ('needs' in found) throw overBudget(found.needs, run);
  const whole = await wholeBias(run, found, stage('Simulating with noise', SHARES_END, 1));

  const { bias } = whole;
  const { firstOrder, ...lists } = profileLists(found.shares, circuit, job.source.text);
  const ideal = keptInRange(observable, found.ideal.value);
  const errors = { ideal: found.ideal.error, bias: bias?.error ?? 0, shares: found.error };
  return {
    format: REPORT_FORMAT,
    version: REPORT_VERSION,
    kind: 'profile',
    productVersion: PRODUCT_VERSION,
    ideal,
    noisy: bias ? keptInRange(observable, ideal + bias.value) : null,
    bias: bias ? bias.value : null,
    firstOrder,
    higherOrders: bias ? bias.value - firstOrder : null,
    errors,
    ...lists,
    warnings: [
      ...biasWarnings(whole, { firstOrder, ideal, errors, ...lists }),
      ...description.warnings,
    ],
    observable: description.observable,
    circuit: description.circuit,
    source: description.source,
    options: Object.fromEntries(PROFILE_OPTIONS.map((name) => [name, description.options[name]])),
    method: found.method,
    engine: bias ? whole.engine : null,
  };
}

/** A fault in an option that plays no part is no reason to refuse. */
function withoutMitigation(job: MitigateJob): MitigateJob {
  const used: readonly OptionName[] = PROFILE_OPTIONS;
  const unused = OPTION_NAMES.filter((name) => !used.includes(name));
  const defaults = Object.fromEntries(unused.map((name) => [name, OPTIONS[name].default]));
  return { ...job, overrides: { ...job.overrides, ...defaults } };
}

function overBudget(needs: Cost, { options }: Run): NoisefoldError {
  return new NoisefoldError(
    'over-budget',
    `The profile needs ${describeCost(needs)}, which does not fit ${describeBudget(options)}. ` +
      `Raise ${raisesFor(needs, options)}, or choose an observable whose light cone holds ` +
      'fewer qubits and gates.',
  );
}
