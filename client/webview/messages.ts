// What the extension and the result page say to each other.
import type { RunChoices, RunReport, RunResult } from '../../server/src/lsp/protocol';

/** The kinds of run that have a panel, and what each is called. */
export const PANEL_TITLES = { mitigate: 'Mitigate', simulate: 'Simulate' } as const;

export type PanelKind = keyof typeof PANEL_TITLES;
export type PanelReport = RunReport<PanelKind>;

/** The extension's one message: all that the page shows. The page saves it for a reload. */
export interface PageState {
  readonly uri: string;
  /** The file's name, without its folder. */
  readonly name: string;
  readonly kind: PanelKind;
  /** Those of the latest run, which "Run again" repeats. */
  readonly choices: RunChoices<PanelKind>;
  readonly run: RunState;
}

export type RunState =
  | { readonly status: 'running'; readonly fraction: number; readonly message: string }
  | RunResult<PanelKind>;

export type PageMessage =
  /** The page has loaded. Messages sent to it before were lost. */
  | { readonly type: 'ready' }
  | { readonly type: 'run' }
  | { readonly type: 'cancel' }
  /** `line` counts from 1. */
  | { readonly type: 'reveal'; readonly line: number };
