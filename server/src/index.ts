// The library. Every name here is a promise to its users, so there are few.
import { NoisefoldError } from './circuit/errors';
import { type CheckResult, checkSource } from './jobs/check';
import { overridesIn } from './jobs/configuration';
import { openDocument, type Source } from './jobs/document';
import { ELSEWHERE_OPTIONS } from './jobs/elsewhere/setUp';
import { requireExecutor } from './jobs/executor/calls';
import { runWithExecutor } from './jobs/executor/execute';
import { extrapolatePoints } from './jobs/extrapolate';
import { FIT_OPTIONS } from './jobs/fitOptions';
import { FOLD_OPTIONS, foldDocument, type FoldResult } from './jobs/fold';
import { formatText } from './jobs/format';
import { OPTION_NAMES } from './jobs/options';
import { readScaleFactor } from './jobs/optionValues';
import { PROFILE_OPTIONS } from './jobs/profileOptions';
import { Runner } from './jobs/runner';
import type { Profile } from './report/profile';
import type { CircuitPoint, CircuitReport, Report } from './report/report';

export { NoisefoldError };
export type { CheckResult, FoldResult, Profile, Report };

interface SourceOptions {
  /** Where the source is saved. Includes are found beside it. */
  readonly path?: string;
}

type InputValue = number | boolean | string | readonly number[];

/** Each beats the directive of the same name in the source. */
export interface MitigateOptions extends SourceOptions {
  readonly observable?: string;
  readonly noise?: string;
  readonly scaling?: string;
  readonly scaleFactors?: readonly number[] | string;
  readonly fit?: string;
  readonly asymptote?: number | 'auto' | 'none';
  readonly shots?: number | readonly number[] | 'exact';
  readonly repeats?: number | 'auto';
  readonly foldGates?: 'all' | 'two-qubit';
  /** As `{ single: 0.999, cx: 0.99 }`. */
  readonly fidelities?: Readonly<Record<string, number>> | string;
  readonly layers?: readonly number[] | string;
  readonly parameterVariance?: number;
  readonly seed?: number;
  readonly engine?: string;
  readonly tolerance?: number | 'auto';
  /** In seconds on one core. A run estimated to need more is rejected with the code `over-budget`. */
  readonly timeBudget?: number;
  /** In gigabytes. */
  readonly memoryBudget?: number;
  /** In seconds. A run that takes longer is rejected with the code `time-limit`. */
  readonly timeLimit?: number | 'none';
  /** As `{ theta: 0.5 }` or `'theta=pi/2'`. */
  readonly input?: Readonly<Record<string, InputValue>> | string | readonly string[];
  /** Aborting it rejects the run with the signal's reason. */
  readonly signal?: AbortSignal;
  /** `fraction` goes from 0 to 1. A simulated run gives the `points` that it has finished. */
  readonly onProgress?: (progress: {
    fraction: number;
    message: string;
    queued?: boolean;
    points?: readonly Pick<CircuitPoint, 'requested' | 'scale' | 'value' | 'stderr' | 'shots'>[];
  }) => void;
}

export interface CheckOptions extends SourceOptions, Pick<MitigateOptions, 'input'> {
  readonly syntaxOnly?: boolean;
}

export interface FoldOptions
  extends
    SourceOptions,
    Pick<
      MitigateOptions,
      'scaling' | 'foldGates' | 'fidelities' | 'layers' | 'parameterVariance' | 'seed' | 'input'
    > {
  readonly scale: number;
}

export type ExecuteOptions = Omit<
  MitigateOptions,
  'noise' | 'engine' | 'tolerance' | 'timeBudget' | 'memoryBudget' | 'timeLimit'
>;

export type ProfileOptions = Pick<
  MitigateOptions,
  | 'path'
  | 'observable'
  | 'noise'
  | 'input'
  | 'engine'
  | 'seed'
  | 'tolerance'
  | 'timeBudget'
  | 'memoryBudget'
  | 'timeLimit'
  | 'signal'
  | 'onProgress'
>;

export type ExtrapolateOptions = Pick<MitigateOptions, 'fit' | 'asymptote'>;

/**
 * Runs OpenQASM for so many `shots` (0 where they are `exact`). `scale` is the factor achieved.
 * It gives a value, or the counts where the option `observable` is set.
 */
export type Executor = (
  qasm: string,
  run: { shots: number; scale: number },
) => ExecutorResult | PromiseLike<ExecutorResult>;

type ExecutorResult = number | Value | Counts | { readonly counts: Counts };

interface Value {
  readonly value: number;
  /** One standard error. */
  readonly stderr?: number;
}

/** Shots by bit string, with bit 0 rightmost. */
type Counts = Readonly<Record<string, number>> | ReadonlyMap<string, number>;

/** Simulates OpenQASM under noise on a worker thread, and extrapolates to zero noise. */
export async function mitigate(
  qasm: string,
  options: MitigateOptions = {},
): Promise<CircuitReport> {
  const overrides = overridesIn(options, OPTION_NAMES, ['path', 'signal', 'onProgress']);
  const { path, signal, onProgress } = options;
  const job = { source: sourceOf(qasm, path), overrides };
  return runner.run('mitigate', job, {
    signal,
    onProgress: ({ table: _table, figure: _figure, ...promised }) => onProgress?.(promised),
  });
}

/** Each line's, qubit's and gate type's first-order share of the bias, found on a worker thread. */
export async function profile(qasm: string, options: ProfileOptions = {}): Promise<Profile> {
  const overrides = overridesIn(options, PROFILE_OPTIONS, ['path', 'signal', 'onProgress']);
  const { path, signal, onProgress } = options;
  return runner.run('profile', { source: sourceOf(qasm, path), overrides }, { signal, onProgress });
}

/** Runs the scaled circuits through an executor, one at a time, and extrapolates to zero noise. */
export async function executeWithZne(
  qasm: string,
  executor: Executor,
  options: ExecuteOptions = {},
): Promise<Report> {
  return mitigateExecutor(executor, options)(qasm);
}

/** `executeWithZne` with this executor and these options, for any circuit. */
export function mitigateExecutor(
  executor: Executor,
  options: ExecuteOptions = {},
): (qasm: string) => Promise<Report> {
  requireExecutor(executor);
  const overrides = overridesIn(options, ELSEWHERE_OPTIONS, ['path', 'signal', 'onProgress']);
  const { path, signal, onProgress } = options;
  return async (qasm) =>
    runWithExecutor({ source: sourceOf(qasm, path), overrides }, executor, { signal, onProgress });
}

/** Fits values that were measured at scale factors, and carries the fit to zero noise. */
export function extrapolate(
  points: readonly (Value & { readonly scale: number })[],
  options: ExtrapolateOptions = {},
): Report {
  return extrapolatePoints(points, { overrides: overridesIn(options, FIT_OPTIONS, []) });
}

/** The diagnostics of OpenQASM and its directives, and the size of its circuit. */
export function check(qasm: string, options: CheckOptions = {}): CheckResult {
  const overrides = overridesIn(options, ['input'], ['path', 'syntaxOnly']);
  return checkSource(sourceOf(qasm, options.path), options.syntaxOnly, { overrides });
}

/** The circuit with its noise scaled by `options.scale`, as OpenQASM. */
export function fold(qasm: string, options: FoldOptions): FoldResult {
  const overrides = overridesIn(options, FOLD_OPTIONS, ['path', 'scale']);
  const requested = readScaleFactor(String(options.scale ?? ''));
  const document = openDocument(sourceOf(qasm, options.path), { overrides });
  return foldDocument(document, { overrides }, requested);
}

/** The same OpenQASM in a tidy layout, with its comments. It throws on a syntax error. */
export function format(qasm: string): string {
  return formatText(sourceOf(qasm, undefined).text);
}

const runner = new Runner();

function sourceOf(text: string, path: string | undefined): Source {
  if (typeof text === 'string') return { text, path };
  throw new TypeError(`Expected OpenQASM as a string, but found ${typeof text}.`);
}
