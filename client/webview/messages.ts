// What the extension and the result page say to each other.
import type { Failed, Overrides } from '../../server/src/lsp/protocol';
import type { Basis, Refit, RunChoices, RunReport } from '../../server/src/lsp/protocol';
import type { Diagram } from '../../server/src/report/diagram';
import type { Figure, FigureOptions } from '../../server/src/report/figure';
import type { FinishedWork } from '../../server/src/report/finished';
import type { Report } from '../../server/src/report/report';
import type { Simulation } from '../../server/src/report/simulation';

/** The kinds of run that have a panel: what each is called, and what it reads. */
export const PANELS = {
  mitigate: { title: 'Mitigate', reads: 'circuit' },
  simulate: { title: 'Simulate', reads: 'circuit' },
  profile: { title: 'Profile', reads: 'circuit' },
  compare: { title: 'Compare', reads: 'circuit' },
  sweep: { title: 'Sweep', reads: 'circuit' },
  optimize: { title: 'Optimize', reads: 'circuit' },
  extrapolate: { title: 'Extrapolate', reads: 'table' },
  plan: { title: 'Plan', reads: 'circuit' },
  collect: { title: 'Collect', reads: 'plan' },
} as const;

export type PanelKind = keyof typeof PANELS;
export type PanelReport = RunReport<PanelKind>;

export type { Overrides, Refit };

/** The extension's one message: all that the page shows. The page saves it for a reload. */
export interface PageState {
  readonly uri: string;
  /** The name of the file or the plan's folder, without the folder that holds it. */
  readonly name: string;
  readonly kind: PanelKind;
  /** Those of the latest run, which "Run again" repeats. */
  readonly choices: RunChoices<PanelKind>;
  readonly run: RunState;
  /**
   * Set for a stored result: a `*.noisefold.json`, or a run of the history. "Run again" repeats it
   * from its own copy of the source. It has no overrides, no live mode and nothing to adopt.
   */
  readonly stored?: 'file' | 'history';
  /** What the controls have changed. They beat the file's directives until written or cleared. */
  readonly overrides?: Overrides;
  /** The source, a file that it reads or a setting differs from what the run used. */
  readonly stale?: boolean;
  /** Whether an edit starts a run. */
  readonly live?: boolean;
  /** Set where the user has taken a profile's heat out of the editor. */
  readonly isHeatOff?: boolean;
  /** What came of writing this run's finding, or the overrides, into the file. */
  readonly adoption?: Adoption;
  /** Set while a refit is under way, or if it failed. `run` keeps the report from before it. */
  readonly refit?: Loading | Failed;
  /** Absent until `loadOutcomes`, and again after each run. */
  readonly outcomes?: Loaded<Simulation>;
  /** Of the point `index`. Absent until `loadDiagram`, and again after each run. */
  readonly diagram?: Loaded<Diagram> & { readonly index: number };
  /** What came of the latest export, save, repeat or opening of a circuit, in a sentence. */
  readonly notice?: Notice;
  /** Runs of the history in one figure. The page shows this alone, and ignores `run`. */
  readonly overlay?: RunOverlay;
  /** Why a stored result cannot be read. The page shows this alone, with no button to run. */
  readonly unreadable?: Failed['failure'];
  /** The extension's own, which the page only saves. */
  readonly record?: RunRecord;
}

/** What ties a run to its entry in the history, and to the text that it read. */
export interface RunRecord {
  readonly id: string;
  readonly time: number;
  readonly basis?: Basis;
  readonly overrides?: Overrides;
  readonly isLive?: boolean;
  readonly isRefitted?: boolean;
}

export type RunState =
  | { readonly status: 'done'; readonly report: PanelReport }
  | (UnfinishedRun & { readonly partial?: FinishedWork });

type UnfinishedRun =
  /** It waits for the server, or for other runs to end. */
  | { readonly status: 'queued' }
  | { readonly status: 'running'; readonly fraction: number; readonly message: string }
  | { readonly status: 'cancelled' }
  | Failed;

export type Adoption = { readonly status: 'written' | 'unchanged' } | Failed;

interface Loading {
  readonly status: 'loading';
}

export type Loaded<Value> = Loading | { readonly status: 'done'; readonly value: Value } | Failed;

export interface Notice {
  readonly severity: 'info' | 'error';
  readonly message: string;
}

export interface RunOverlay {
  readonly figure: Figure;
  /** In the order of the figure's series. */
  readonly runs: readonly (Pick<
    Report,
    'mitigated' | 'unmitigated' | 'ideal' | 'idealError' | 'options'
  > & {
    /** Its number in the figure's legend, the file's name and the time of the run. */
    readonly label: string;
  })[];
}

/** `figure` is an id, by default that of the report's first figure. */
export type Export =
  | { readonly format: 'svg'; readonly figure?: string }
  | { readonly format: 'csv' | 'html' }
  /** Only the page can draw pixels. A message carries the bytes as they are. */
  | { readonly format: 'png'; readonly figure?: string; readonly bytes: Uint8Array };

export type PageMessage =
  /** The page has loaded. Messages sent to it before were lost. */
  | { readonly type: 'ready' }
  /**
   * Any choices replace those of the same name in the latest run. Any overrides replace all those
   * in force, so `{}` goes back to the file's own options.
   */
  | {
      readonly type: 'run';
      readonly choices?: RunChoices<PanelKind>;
      readonly overrides?: Overrides;
    }
  | { readonly type: 'cancel' }
  | { readonly type: 'live'; readonly live: boolean }
  | { readonly type: 'heat'; readonly isOn: boolean }
  /** `line` counts from 1. A stored result shows its own copy of the source. */
  | { readonly type: 'reveal'; readonly line: number }
  /** Write the winner, or the optimum, into the file. */
  | { readonly type: 'adopt' }
  /** Write these, or else the overrides in force, into the file as directives. See `adoption`. */
  | { readonly type: 'writeOptions'; readonly overrides?: Overrides }
  | ({ readonly type: 'refit' } & Refit)
  /** Open the circuit of the point `index`, alone or as a diff against the original. */
  | { readonly type: 'openFolded'; readonly index: number; readonly diff?: boolean }
  | { readonly type: 'loadOutcomes' }
  | { readonly type: 'loadDiagram'; readonly index: number }
  /** Replaces all the options of the figure with this id, in the report's `figureOptions`. */
  | { readonly type: 'figureOptions'; readonly figure: string; readonly options: FigureOptions }
  /** These two ask where to write. See `notice`. */
  | ({ readonly type: 'export' } & Export)
  | { readonly type: 'save' }
  /** These two act on the plan that the page shows. */
  | { readonly type: 'openNote' }
  | { readonly type: 'collect' };

export type Send = (message: PageMessage) => void;
