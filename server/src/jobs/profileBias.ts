// The whole bias beside a profile's shares, and how well they explain it.
import { NoisefoldError } from '../circuit/errors';
import type { Approximation, Backend, Monitor } from '../circuit/executor';
import { combineTerms, observableRange } from '../circuit/observable';
import { meanOf, sum } from '../numerics/vector';
import type { Profile } from '../report/profile';
import { formatShare } from '../report/profileText';
import type { ReportWarning } from '../report/report';
import type { GateShares } from '../simulate/profile/profile';
import type { Run } from './setUp';
import { engineSettings, simulatorFor } from './simulator';

export type WholeBias =
  | { readonly bias: Approximation; readonly engine: string | null }
  | { readonly bias?: undefined; readonly refusal: string };

/** It is only compared with the shares, so it need be no closer than this part of their sizes. */
const ENOUGH = 0.02;

/** Beyond this part of the bias or of the shares' sum, higher orders are worth a warning. */
const MOST_HIGHER = 0.25;

/** Of the ideal value, or of 1, a difference that may be all rounding. */
const ROUNDING = 1e-11;

export async function wholeBias(run: Run, found: GateShares, monitor: Monitor): Promise<WholeBias> {
  if (found.bias) return { bias: found.bias, engine: null };
  const { circuit, options } = run;
  const enough = ENOUGH * Math.min(Math.abs(sum([...found.shares.values()])), 1);
  const tolerance =
    options.tolerance === 'auto'
      ? Math.max(engineSettings(run).tolerance, enough)
      : options.tolerance;
  const exact: Run = { ...run, options: { ...options, shots: 'exact', tolerance } };
  try {
    const { engine, backend } = simulatorFor(exact, [{ circuits: [circuit] }], monitor);
    const { value, error } = await valueOn(backend, run, monitor);
    return { bias: { value: value - found.ideal.value, error }, engine };
  } catch (error) {
    if (!(error instanceof NoisefoldError && ['too-wide', 'over-budget'].includes(error.code))) {
      throw error;
    }
    return { refusal: error.message.split('\n')[0] };
  }
}

export function biasWarnings(
  whole: WholeBias,
  { firstOrder, ideal, errors, lines }: Pick<Profile, 'firstOrder' | 'ideal' | 'errors' | 'lines'>,
): ReportWarning[] {
  if (!whole.bias) {
    const message =
      'The noisy value is out of reach, so nothing shows how much of the bias the shares ' +
      `explain. ${whole.refusal}`;
    return [{ code: 'no-bias', message }];
  }
  const { value: bias } = whole.bias;
  const doubt = 2 * errors.bias + errors.shares + ROUNDING * Math.max(1, Math.abs(ideal));
  const most = MOST_HIGHER * Math.max(Math.abs(bias), Math.abs(firstOrder));
  if (Math.abs(bias - firstOrder) <= most + doubt) return [];
  const message = lines.every((line) => line.bias === 0)
    ? `No line has a share, yet the bias is ${formatShare(bias)}: it takes errors at several gates together.`
    : `First order explains the bias poorly: the shares add up to ${formatShare(firstOrder)}, ` +
      `but the bias is ${formatShare(bias)}. Errors at different gates act on one another here, ` +
      'so taking away a line’s noise would change the bias by more or less than its share.';
  return [{ code: 'higher-orders', message }];
}

async function valueOn(
  backend: Backend,
  { circuit, observable }: Run,
  monitor: Monitor,
): Promise<Approximation> {
  const { terms } = observable;
  const task = { circuit, products: terms.map(({ product }) => product) };
  if ('approximate' in backend) {
    const [results] = await backend.approximate([task], monitor);
    const values = results.map(({ value }) => value);
    const errors = results.map(({ error }, index) => error * Math.abs(terms[index].coefficient));
    return { value: combineTerms(observable, values), error: sum(errors) };
  }
  const { replicas = 1, grain = 0 } = backend;
  const results = await backend.expect!(new Array(replicas).fill(task), monitor);
  const { value, stderr } = meanOf(results.map((each) => combineTerms(observable, each)));
  const [low, high] = observableRange(observable);
  return { value, error: Math.hypot(stderr, grain * (high - low)) };
}
