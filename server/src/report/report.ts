import type { ReportData } from './data';
import type { Figure, FigureOptions } from './figure';

export const REPORT_FORMAT = 'noisefold-report';
export const REPORT_VERSION = 1;

/** The result of a zero-noise extrapolation. It is plain JSON, and users store it. */
export interface Report {
  readonly format: typeof REPORT_FORMAT;
  readonly version: typeof REPORT_VERSION;
  readonly kind: 'zne';
  readonly productVersion: string;
  /** The noiseless value, or null where it is unknown. No estimate depends on it. */
  readonly ideal: number | null;
  /** How far truncation may have moved `ideal`. Absent where that is exact. */
  readonly idealError?: number;
  readonly unmitigated: Estimate;
  readonly mitigated: MitigatedEstimate;
  readonly points: readonly ReportPoint[];
  readonly fit: ReportFit;
  /** With the observable's constant, they add up to the whole. */
  readonly terms: readonly ReportTerm[];
  readonly warnings: readonly ReportWarning[];
  /** Null where values came in, from a table or a caller's executor. */
  readonly observable: ReportObservable | null;
  /** Null for a table of values. */
  readonly circuit: ReportCircuit | null;
  /** The OpenQASM, or the table. */
  readonly source: ReportSource;
  /** Every option as it was used, defaults included, in a form that the library accepts. */
  readonly options: Readonly<Record<string, OptionValue>>;
  /** Null for a table of values. */
  readonly seed: number | null;
  /** The simulator. Null where the data were measured elsewhere. */
  readonly engine: string | null;
  readonly engineChoice?: EngineChoice;
  readonly figures: readonly Figure[];
  /** The raw data, which are all that a refit needs. The earliest reports have none. */
  readonly data?: ReportData;
  /** The indices of the points that the fit leaves out. */
  readonly dropped?: readonly number[];
  /** Other fits to the same points. */
  readonly overlays?: readonly ReportOverlay[];
  /** By the id of a figure. */
  readonly figureOptions?: Readonly<Record<string, FigureOptions>>;
}

/** The report of a circuit whose observable Noisefold read itself. */
export interface CircuitReport extends Report {
  readonly points: readonly CircuitPoint[];
  readonly observable: ReportObservable;
  readonly circuit: ReportCircuit;
  readonly seed: number;
}

export type OptionValue =
  string | number | boolean | readonly (string | number)[] | Readonly<Record<string, number>>;

export interface Estimate {
  readonly value: number;
  /** One standard error. */
  readonly stderr: number;
}

export interface MitigatedEstimate extends Estimate {
  /** 95 %. Like `stderr`, it covers shot noise and the doubt about the model. */
  readonly interval: readonly [low: number, high: number];
  /** The part of `stderr` that the points' own errors explain, were the model right. */
  readonly statisticalError: number;
}

export interface ReportPoint extends Estimate {
  readonly requested: number;
  /** The factor that scaling achieved. The fit uses this one. */
  readonly scale: number;
  /** How far the noise that the observable feels may be from `scale`, in one deviation. */
  readonly scaleDoubt: number;
  /** The draws of a random scaling, or rows of a long table, that were averaged, and otherwise 1. */
  readonly repeats: number;
  /** 0 for an exact value. Null, like the three sizes, for a table of values. */
  readonly shots: number | null;
  /** From propagation: how far the terms that it dropped may have moved the value. It is in `stderr`. */
  readonly truncation?: number;
  readonly gates: number | null;
  readonly twoQubitGates: number | null;
  readonly depth: number | null;
}

export interface CircuitPoint extends ReportPoint {
  readonly shots: number;
  readonly gates: number;
  readonly twoQubitGates: number;
  readonly depth: number;
}

/** A point of a run that is under way, with the shots taken so far. */
export type FinishedPoint = Pick<
  CircuitPoint,
  'requested' | 'scale' | 'value' | 'stderr' | 'shots'
>;

export interface ReportFit {
  /** The model that was fitted, written as for the `fit` option. Never `auto`. */
  readonly model: string;
  /** Why this model, in a sentence. */
  readonly reason: string;
  /** Empty where the terms were fitted apart. */
  readonly parameters: Readonly<Record<string, number>>;
  /** Whether the curve is a sum of fits to the observable's terms. */
  readonly perTerm: boolean;
  /** Each point's value less the curve's, dropped points included. */
  readonly residuals: readonly number[];
  /** Null where the fit leaves no freedom, or the points have no errors of their own. */
  readonly reducedChiSquare: number | null;
}

export interface ReportOverlay extends MitigatedEstimate {
  /** As it was asked for, written as for the `fit` option. */
  readonly model: string;
  /** Another than `model` where that is `auto`, or has failed. */
  readonly fitted: string;
}

/** One term's part of the observable. Each value includes the coefficient. */
export interface ReportTerm {
  readonly term: string;
  readonly coefficient: number;
  readonly ideal: number | null;
  readonly unmitigated: Estimate;
  /** The doubt about the model is known for the whole only. */
  readonly mitigated: Pick<MitigatedEstimate, 'value' | 'statisticalError'>;
}

export interface EngineChoice {
  /** Why this engine, in a sentence. */
  readonly reason: string;
  /** Of each engine that was asked. */
  readonly estimates: readonly EngineEstimate[];
}

export type EngineEstimate = { readonly engine: string } & (
  | {
      readonly seconds: number;
      readonly bytes: number;
      readonly error: number;
      readonly width: number;
    }
  | { readonly refusal: string }
);

export interface ReportWarning {
  readonly code: string;
  readonly message: string;
}

export interface ReportObservable {
  readonly text: string;
  readonly origin: 'given' | 'likeliest-outcome' | 'first-qubit';
  /** What it measures and why it was chosen, in a few words. */
  readonly description: string;
}

export interface ReportCircuit {
  readonly qubits: number;
  readonly gates: number;
  readonly twoQubitGates: number;
  readonly depth: number;
}

export interface ReportSource {
  /** The file's name, without its folder. */
  readonly name: string;
  readonly text: string;
  /** The text of each included file, by its path from the source's folder. */
  readonly includes?: Readonly<Record<string, string>>;
}
