// What the editor and the language server say to each other beyond the LSP itself.
import type { TextEdit } from 'vscode-languageserver';
import type { Diagram } from '../report/diagram';
import type { RunFailure } from '../report/failure';
import type { Figure } from '../report/figure';
import type { FinishedWork } from '../report/finished';
import type { FoldChoice, FoldedView } from '../report/folded';
import type { PlanSummary } from '../report/plan';
import type { Profile } from '../report/profile';
import type { Report } from '../report/report';
import type { Simulation } from '../report/simulation';
import type { SweepOffer } from '../report/sweepOffer';
import type { ComparisonReport, OptimizationReport, SweepReport } from '../report/workflows';
import type { StoredReport } from '../report/workflows';

/** Each takes the URI of what it acts on, then its choices. */
export const COMMANDS = {
  mitigate: 'noisefold.mitigate',
  simulate: 'noisefold.simulate',
  profile: 'noisefold.profile',
  showFolded: 'noisefold.showFolded',
  compare: 'noisefold.compare',
  sweep: 'noisefold.sweep',
  optimize: 'noisefold.optimize',
  extrapolate: 'noisefold.extrapolate',
  plan: 'noisefold.plan',
  collect: 'noisefold.collect',
} as const;

/** Each kind of run: what the user chooses for it beyond the options, and what it gives. */
interface Runs {
  mitigate: { choices: { readonly observable?: ObservableChoice }; report: Report };
  simulate: { choices: object; report: Simulation };
  profile: { choices: { readonly observable?: ObservableChoice }; report: Profile };
  listFolds: { choices: object; report: readonly FoldChoice[] };
  viewFolded: { choices: { readonly scale: string }; report: FoldedView };
  compare: { choices: object; report: ComparisonReport };
  listSweeps: { choices: object; report: readonly SweepOffer[] };
  sweep: { choices: SweepChoices; report: SweepReport };
  optimize: { choices: OptimizeChoices; report: OptimizationReport };
  extrapolate: { choices: FitChoices; report: Report };
  plan: { choices: { readonly folder?: string }; report: PlanSummary };
  collect: { choices: FitChoices; report: Report };
}

// The choices are named, and read, like the flags of the command line.

interface SweepChoices {
  readonly over?: string;
  readonly from?: string | number;
  readonly to?: string | number;
  readonly steps?: number;
}

interface OptimizeChoices {
  readonly over?: string | readonly string[];
  readonly maximize?: boolean;
  readonly maxEvaluations?: number;
}

interface FitChoices {
  readonly fit?: string;
  readonly asymptote?: string | number;
}

export type RunKind = keyof Runs;
export type RunChoices<Kind extends RunKind> = Runs[Kind]['choices'];
export type RunReport<Kind extends RunKind> = Runs[Kind]['report'];

/** A request with `RunParams`, answered by `RunResult`, and cancelled like any other. */
export function runRequest(kind: RunKind): string {
  return `noisefold/${kind}`;
}

/** Each job that needs a report only, and no file: what it takes, and what it gives. */
interface ReportJobs {
  refit: { job: OnReport & Refit; result: StoredReport };
  rerun: { job: OnReport; result: StoredReport };
  foldedOfPoint: { job: OnPoint; result: { readonly original: string; readonly folded: string } };
  outcomesOf: { job: OnReport; result: Simulation };
  diagramOf: { job: OnPoint; result: Diagram };
  overlayRuns: { job: { readonly reports: readonly StoredReport[] }; result: Figure };
}

interface OnReport {
  readonly report: StoredReport;
}

interface OnPoint extends OnReport {
  readonly index: number;
}

/** What is left out stays as the report has it. Each list is whole, not a change. */
export interface Refit {
  readonly fit?: string;
  /** Indices into the report's points. */
  readonly dropped?: readonly number[];
  /** Models, written as for the `fit` option. */
  readonly overlays?: readonly string[];
}

export type ReportJobName = keyof ReportJobs;
export type ReportJob<Name extends ReportJobName> = ReportJobs[Name]['job'];
export type ReportJobValue<Name extends ReportJobName> = ReportJobs[Name]['result'];

/** A request with `ReportJobParams`, answered by the `Outcome` of the job. */
export const REPORT_JOB_REQUEST = 'noisefold/reportJob';

export interface ReportJobParams<Name extends ReportJobName> {
  readonly name: Name;
  readonly job: ReportJob<Name>;
  readonly run: number;
}

/** A notification from the server with `RunStart`, before any progress. */
export const START_NOTIFICATION = 'noisefold/start';

export interface RunStart {
  readonly run: number;
  readonly basis: Basis;
}

/** What a run read. Its result is stale while these files and the settings have another digest. */
export interface Basis {
  /** The paths of the files besides the source. */
  readonly files: readonly string[];
  readonly digest: string;
}

/** A request with `BasisParams`, answered by their digest as it stands, or null without a source. */
export const DIGEST_REQUEST = 'noisefold/digest';

export interface BasisParams extends Pick<Basis, 'files'> {
  readonly uri: string;
  /** Of a table that is open. */
  readonly text?: string;
}

/** A notification from the server: a document, a file that one reads, or a setting has changed. */
export const CHANGE_NOTIFICATION = 'noisefold/change';

/** A notification from the client with `{ results: LensResult[] }`, the latest first. */
export const RESULTS_NOTIFICATION = 'noisefold/results';

/** A mitigated value for a lens to show. */
export interface LensResult {
  readonly uri: string;
  readonly observable?: ObservableChoice;
  readonly value: string;
  readonly basis: Basis;
  /** Whether options or a refit in the panel made it other than what the file gives. */
  readonly isAdjusted: boolean;
}

/** A notification from the server with `RunProgress`. */
export const PROGRESS_NOTIFICATION = 'noisefold/progress';

/** A request with `{ uri }`, answered by whether an open circuit includes that file. */
export const IS_INCLUDED_REQUEST = 'noisefold/isIncluded';

/** A request with `AdoptParams`, answered by `AdoptResult`. The client makes the edits. */
export const ADOPT_REQUEST = 'noisefold/adopt';

export interface RunParams<Kind extends RunKind> {
  /** An open circuit, whose current text is used, saved or not; or a table; or a plan's folder. */
  readonly uri: string;
  /** The text of a table. The server is told of circuits only. */
  readonly text?: string;
  /** Chosen by the client, to tell whose progress is whose. */
  readonly run: number;
  readonly choices?: RunChoices<Kind>;
  readonly overrides?: Overrides;
}

/** An observable directive, with enough about it to find it again after an edit. */
export interface ObservableChoice {
  readonly text: string;
  /** From 0, among the file's `count` observable directives. */
  readonly index: number;
  readonly count: number;
}

export type RunResult<Kind extends RunKind> = Outcome<RunReport<Kind>>;

export type Outcome<Value> =
  { readonly status: 'done'; readonly report: Value } | { readonly status: 'cancelled' } | Failed;

export interface Failed {
  readonly status: 'failed';
  readonly failure: RunFailure;
}

/** What a file can take over: a comparison's winner, the panel's options, or an optimum. */
export type Finding =
  | { readonly directives: Overrides; readonly observable?: ObservableChoice }
  | { readonly inputs: Readonly<Record<string, number>> };

export interface AdoptParams {
  readonly uri: string;
  readonly finding: Finding;
}

/** The edits are for this version of the document. There are none if it holds the finding. */
export type AdoptResult =
  | { readonly status: 'done'; readonly version: number; readonly edits: readonly TextEdit[] }
  | Failed;

export type { RunFailure, StoredReport };

export interface RunProgress {
  readonly run: number;
  /** From 0 to 1. */
  readonly fraction: number;
  readonly message: string;
  /** Set while it waits for other runs to end. */
  readonly queued?: boolean;
  /** Absent where it has not changed. */
  readonly partial?: FinishedWork;
}

/** Values by option name, each written as in a directive. */
export type Overrides = Readonly<Record<string, string>>;
