// What the extension and the result page say to each other.
import type { Failed, RunChoices, RunReport, RunResult } from '../../server/src/lsp/protocol';

/** The kinds of run that have a panel: what each is called, and what it reads. */
export const PANELS = {
  mitigate: { title: 'Mitigate', reads: 'circuit' },
  simulate: { title: 'Simulate', reads: 'circuit' },
  compare: { title: 'Compare', reads: 'circuit' },
  sweep: { title: 'Sweep', reads: 'circuit' },
  optimize: { title: 'Optimize', reads: 'circuit' },
  extrapolate: { title: 'Extrapolate', reads: 'table' },
  plan: { title: 'Plan', reads: 'circuit' },
  collect: { title: 'Collect', reads: 'plan' },
} as const;

export type PanelKind = keyof typeof PANELS;
export type PanelReport = RunReport<PanelKind>;

/** The extension's one message: all that the page shows. The page saves it for a reload. */
export interface PageState {
  readonly uri: string;
  /** The name of the file or the plan's folder, without the folder that holds it. */
  readonly name: string;
  readonly kind: PanelKind;
  /** Those of the latest run, which "Run again" repeats. */
  readonly choices: RunChoices<PanelKind>;
  readonly run: RunState;
  /** What came of writing this run's finding into the file, if that was asked for. */
  readonly adoption?: Adoption;
}

export type RunState =
  | { readonly status: 'running'; readonly fraction: number; readonly message: string }
  | RunResult<PanelKind>;

export type Adoption = { readonly status: 'written' | 'unchanged' } | Failed;

export type PageMessage =
  /** The page has loaded. Messages sent to it before were lost. */
  | { readonly type: 'ready' }
  /** Any choices replace those of the same name in the latest run. */
  | { readonly type: 'run'; readonly choices?: RunChoices<PanelKind> }
  | { readonly type: 'cancel' }
  /** `line` counts from 1. */
  | { readonly type: 'reveal'; readonly line: number }
  /** Write the winner, or the optimum, into the file. */
  | { readonly type: 'adopt' }
  /** These two act on the plan that the page shows. */
  | { readonly type: 'openNote' }
  | { readonly type: 'collect' };

export type Send = (message: PageMessage) => void;
