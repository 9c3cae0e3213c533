// The results of `compare`, `sweep` and `optimize`. Each is a whole report of one fresh run, with a
// section of its own, and its own figure before the run's.
import type { Estimate, MitigatedEstimate, Report } from './report';

export type WorkflowReport = ComparisonReport | SweepReport | OptimizationReport;

/** A report that can be stored, refitted and repeated. */
export type StoredReport = Report | WorkflowReport;

interface WorkflowRun extends Omit<Report, 'kind'> {
  /** The earliest reports have none. */
  readonly request?: WorkflowRequest;
}

/** What a workflow began with, named like its flags. The report's `options` are the fresh run's. */
export interface WorkflowRequest {
  readonly options: Report['options'];
  readonly over?: readonly string[];
  readonly from?: string;
  readonly to?: string;
  readonly steps?: number;
  readonly maxEvaluations?: number;
}

/** The run is the winner's. */
export interface ComparisonReport extends WorkflowRun {
  readonly kind: 'comparison';
  readonly comparison: Comparison;
}

/** The run is at the point with the lowest mitigated value. */
export interface SweepReport extends WorkflowRun {
  readonly kind: 'sweep';
  readonly sweep: Sweep;
}

/** The run is at the optimum. */
export interface OptimizationReport extends WorkflowRun {
  readonly kind: 'optimization';
  readonly optimization: Optimization;
}

export interface Comparison {
  /** What each sample of each strategy spends. 0 for exact values. */
  readonly shots: number;
  /** The winner is first. */
  readonly strategies: readonly RankedStrategy[];
  /** Of all the shots spent on the plain circuit. */
  readonly unmitigated: Score;
  readonly skipped: readonly SkippedStrategy[];
  /** Who won, whether the lead is more than noise, and that the ranking uses the ideal value. */
  readonly verdict: string;
  /** The values, by option, that make a file use the winner. */
  readonly directives: Readonly<Record<string, string>>;
}

export interface Strategy {
  readonly scaling: string;
  /** Empty for `adaptive-exp`, which chooses its own. */
  readonly scaleFactors: readonly number[];
  readonly fit: string;
}

export interface Score {
  /** The root-mean-square distance of the estimate from the ideal value. */
  readonly error: Estimate;
  /** The mean estimate less the ideal value. */
  readonly bias: Estimate;
  /** Of the 95 % interval, averaged over some of the samples. */
  readonly intervalWidth: number;
  readonly samples: number;
}

/** What a comparison knows before it has a winner. The least error is first. */
export interface Standings {
  readonly strategies: readonly ScoredStrategy[];
  readonly unmitigated: Score;
}

export interface ScoredStrategy extends Strategy, Score {
  /** Whether the options ask for this one. */
  readonly configured: boolean;
}

export interface RankedStrategy extends ScoredStrategy {
  /** Whether its error cannot be told from the winner's. True of the winner. */
  readonly tied: boolean;
}

export interface SkippedStrategy {
  /** Such as `identity`, or `right at 1, 3, 5`. */
  readonly name: string;
  readonly reason: string;
}

export interface Sweep {
  /** The name of the input. */
  readonly input: string;
  readonly points: readonly SweepPoint[];
  /** The index of the point with the lowest mitigated value. */
  readonly lowest: number;
  /** Of all points and the fresh run. 0 for exact values. */
  readonly totalShots: number;
}

export interface SweepPoint {
  /** The input's value. */
  readonly at: number;
  readonly ideal: number | null;
  /** As in a report. */
  readonly idealError?: number;
  readonly unmitigated: Estimate;
  readonly mitigated: MitigatedEstimate;
  /** The codes of its warnings. */
  readonly warnings: readonly string[];
}

export interface Optimization {
  readonly goal: 'minimum' | 'maximum';
  /** The optimum: the value of each input that was varied. */
  readonly inputs: Readonly<Record<string, number>>;
  /** Every evaluation, in order. The first is the start. */
  readonly trace: readonly Evaluation[];
  /** False if the limit on evaluations ended the search. */
  readonly converged: boolean;
  /** Of all evaluations and the fresh run. 0 for exact values. */
  readonly totalShots: number;
}

/** A mitigated value. Its error leaves out the doubt about the model. */
export interface Evaluation extends Estimate {
  readonly inputs: Readonly<Record<string, number>>;
}
