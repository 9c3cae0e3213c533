// What the editor and the language server say to each other beyond the LSP itself.
import type { TextEdit } from 'vscode-languageserver';
import type { RunFailure } from '../report/failure';
import type { Figure } from '../report/figure';
import type { FoldChoice, FoldedView } from '../report/folded';
import type { PlanSummary } from '../report/plan';
import type { Report, ReportPoint } from '../report/report';
import type { Simulation } from '../report/simulation';
import type { SweepOffer } from '../report/sweepOffer';
import type { ComparisonReport, OptimizationReport, SweepReport } from '../report/workflows';

/** Each takes the URI of what it acts on, then its choices. */
export const COMMANDS = {
  mitigate: 'noisefold.mitigate',
  simulate: 'noisefold.simulate',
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
}

/** An observable directive, with enough about it to find it again after an edit. */
export interface ObservableChoice {
  readonly text: string;
  /** From 0, among the file's `count` observable directives. */
  readonly index: number;
  readonly count: number;
}

export type RunResult<Kind extends RunKind> =
  | { readonly status: 'done'; readonly report: RunReport<Kind> }
  | { readonly status: 'cancelled' }
  | Failed;

export interface Failed {
  readonly status: 'failed';
  readonly failure: RunFailure;
}

/** What a run found that a file can take over: a comparison's winner, or an optimum. */
export type Finding =
  | { readonly directives: Readonly<Record<string, string>> }
  | { readonly inputs: Readonly<Record<string, number>> };

export interface AdoptParams {
  readonly uri: string;
  readonly finding: Finding;
}

/** The edits are for this version of the document. There are none if it holds the finding. */
export type AdoptResult =
  | { readonly status: 'done'; readonly version: number; readonly edits: readonly TextEdit[] }
  | Failed;

export type { RunFailure };

export interface RunProgress {
  readonly run: number;
  /** From 0 to 1. */
  readonly fraction: number;
  readonly message: string;
}

/** The points that a run has finished. */
export interface PartialResult {
  readonly points: readonly Pick<ReportPoint, 'requested' | 'scale' | 'value' | 'stderr'>[];
  readonly figure: Figure;
}

/** Values by option name, each written as in a directive. */
export type Overrides = Readonly<Record<string, string>>;
