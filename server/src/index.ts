// The library. Every name here is a promise to its users, so there are few.
import { NoisefoldError } from './circuit/errors';
import { type CheckResult, checkSource } from './jobs/check';
import { openDocument, type Source } from './jobs/document';
import { foldDocument, type FoldResult } from './jobs/fold';
import { isOptionName, OPTION_NAMES } from './jobs/options';
import { readScaleFactor } from './jobs/optionValues';
import { Runner } from './jobs/runner';
import type { Report } from './report/report';

export { NoisefoldError };
export type { CheckResult, FoldResult, Report };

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
  readonly shots?: number | 'exact';
  readonly seed?: number;
  readonly engine?: string;
  /** As `{ theta: 0.5 }` or `'theta=pi/2'`. */
  readonly input?: Readonly<Record<string, InputValue>> | string | readonly string[];
  /** Aborting it rejects the run with the signal's reason. */
  readonly signal?: AbortSignal;
  /** `fraction` goes from 0 to 1. */
  readonly onProgress?: (progress: { fraction: number; message: string }) => void;
}

export interface CheckOptions extends SourceOptions {
  readonly syntaxOnly?: boolean;
}

export interface FoldOptions extends SourceOptions, Pick<MitigateOptions, 'scaling' | 'input'> {
  readonly scale: number;
}

/** Simulates OpenQASM under noise on a worker thread, and extrapolates to zero noise. */
export async function mitigate(qasm: string, options: MitigateOptions = {}): Promise<Report> {
  const { path, signal, onProgress, ...overrides } = options;
  refuseUnknown(overrides);
  return runner.run(
    'mitigate',
    { source: sourceOf(qasm, path), overrides },
    { signal, onProgress },
  );
}

/** The diagnostics of OpenQASM and its directives, and the size of its circuit. */
export function check(qasm: string, options: CheckOptions = {}): CheckResult {
  return checkSource(sourceOf(qasm, options.path), options.syntaxOnly);
}

/** The circuit with its noise scaled by `options.scale`, as OpenQASM. */
export function fold(qasm: string, options: FoldOptions): FoldResult {
  const { path, scale, ...overrides } = { ...options };
  refuseUnknown(overrides);
  const requested = readScaleFactor(String(scale ?? ''));
  return foldDocument(openDocument(sourceOf(qasm, path), { overrides }), { overrides }, requested);
}

const runner = new Runner();

function sourceOf(text: string, path: string | undefined): Source {
  if (typeof text === 'string') return { text, path };
  throw new TypeError(`Expected OpenQASM as a string, but found ${typeof text}.`);
}

/** A misspelt option would otherwise give a result for the default without a word. */
function refuseUnknown(options: object): void {
  const unknown = Object.keys(options).find((name) => !isOptionName(name));
  if (unknown === undefined) return;
  throw new NoisefoldError(
    'bad-option',
    `${unknown} is not an option. The options are ${OPTION_NAMES.join(', ')}.`,
  );
}
