// What the editor and the language server say to each other beyond the LSP itself.
import type { RunFailure } from '../report/failure';
import type { Report } from '../report/report';

/** The command of the Mitigate lens. Its one argument is the document's URI as a string. */
export const MITIGATE_COMMAND = 'noisefold.mitigate';

/** A request with `MitigateParams`, answered by `MitigateResult`, and cancelled like any other. */
export const MITIGATE_REQUEST = 'noisefold/mitigate';

/** A notification from the server with `RunProgress`. */
export const PROGRESS_NOTIFICATION = 'noisefold/progress';

export interface MitigateParams {
  /** An open document. Its current text is used, saved or not. */
  readonly uri: string;
  /** Chosen by the client, to tell whose progress is whose. */
  readonly run: number;
}

export type MitigateResult =
  | { readonly status: 'done'; readonly report: Report }
  | { readonly status: 'cancelled' }
  | { readonly status: 'failed'; readonly failure: RunFailure };

export type { RunFailure };

export interface RunProgress {
  readonly run: number;
  /** From 0 to 1. */
  readonly fraction: number;
  readonly message: string;
}
