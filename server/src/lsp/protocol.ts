// What the editor and the language server say to each other beyond the LSP itself.
import type { RunFailure } from '../report/failure';
import type { FoldChoice, FoldedView } from '../report/folded';
import type { Report } from '../report/report';
import type { Simulation } from '../report/simulation';

/** The commands of the lenses. Each takes the document's URI as a string, then its choices. */
export const COMMANDS = {
  mitigate: 'noisefold.mitigate',
  simulate: 'noisefold.simulate',
  showFolded: 'noisefold.showFolded',
} as const;

/** Each kind of run: what the user chooses for it beyond the options, and what it gives. */
interface Runs {
  mitigate: { choices: { readonly observable?: ObservableChoice }; report: Report };
  simulate: { choices: object; report: Simulation };
  listFolds: { choices: object; report: readonly FoldChoice[] };
  viewFolded: { choices: { readonly scale: string }; report: FoldedView };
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

export interface RunParams<Kind extends RunKind> {
  /** An open document. Its current text is used, saved or not. */
  readonly uri: string;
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
  | { readonly status: 'failed'; readonly failure: RunFailure };

export type { RunFailure };

export interface RunProgress {
  readonly run: number;
  /** From 0 to 1. */
  readonly fraction: number;
  readonly message: string;
}
