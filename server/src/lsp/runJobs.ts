import { URI, Utils } from 'vscode-uri';
import { NoisefoldError } from '../circuit/errors';
import { asText, type OptionInput, overridesIn } from '../jobs/configuration';
import { besideSource } from '../jobs/document';
import type { JobOf } from '../jobs/jobTable';
import type { MitigateJob } from '../jobs/mitigate';
import { OPTION_NAMES } from '../jobs/options';
import { findObservable } from './observableChoice';
import type { Overrides, RunChoices, RunKind } from './protocol';
import { looksLikeFile, type OpenFile } from './workspace';

/** What a request is about. */
export interface Target {
  readonly uri: string;
  readonly settings: OptionInput;
  /** Undefined unless it is an open circuit. */
  readonly file: OpenFile | undefined;
  /** Of a table. */
  readonly text?: string;
  readonly overrides?: Overrides;
}

/** How the target and the user's choices make the job of each kind of run. */
export const JOBS: {
  [Kind in RunKind]: (target: Target, choices: Partial<RunChoices<Kind>>) => JobOf<Kind>;
} = {
  mitigate: observableJob,
  simulate: circuitJob,
  profile: observableJob,
  listFolds: circuitJob,
  viewFolded: (target, { scale = '' }) => ({ ...circuitJob(target), scale: String(scale) }),
  compare: circuitJob,
  listSweeps: circuitJob,
  sweep: (target, { over, from, to, steps }) => ({
    ...circuitJob(target),
    over,
    from: asText(from),
    to: asText(to),
    steps,
  }),
  optimize: (target, { over, maximize, maxEvaluations }) => ({
    ...circuitJob(target),
    over: asText(over)?.match(/[^\s,]+/gu) ?? undefined,
    maximize,
    maxEvaluations,
  }),
  extrapolate: ({ uri, settings, overrides, text = '' }, { fit, asymptote }) => ({
    source: { text },
    name: nameOf(uri),
    settings,
    overrides: { fit, asymptote, ...overrides },
  }),
  plan: (target, { folder }) => {
    if (!folder) throw new NoisefoldError('bad-usage', 'Name the folder to write the plan to.');
    const job = circuitJob(target);
    return { ...job, folder: besideSource(folder, job.source.path) };
  },
  collect: ({ uri, overrides }, { fit, asymptote }) => ({
    folder: URI.parse(uri).fsPath,
    overrides: { fit, asymptote, ...overrides },
  }),
};

export function requireOpen(file: OpenFile | undefined): OpenFile {
  if (file) return file;
  throw new NoisefoldError('not-open', 'Open the file as OpenQASM, and run it again.');
}

/** The file that an override names lies beside the circuit, as it would in a directive. */
export function observableFile({ source }: OpenFile, observable = ''): string | undefined {
  return looksLikeFile(observable) ? besideSource(observable, source.path) : undefined;
}

function observableJob(target: Target, { observable }: RunChoices<'mitigate'>): MitigateJob {
  return {
    ...circuitJob(target),
    observableDirective:
      observable && findObservable(requireOpen(target.file).directives, observable),
  };
}

function circuitJob({ uri, settings, file, overrides = {} }: Target): MitigateJob {
  const open = requireOpen(file);
  const observable = observableFile(open, overrides.observable) ?? overrides.observable;
  return {
    source: open.source,
    name: nameOf(uri),
    settings,
    overrides: overridesIn({ ...overrides, observable }, OPTION_NAMES, []),
  };
}

function nameOf(uri: string): string {
  return Utils.basename(URI.parse(uri));
}
