import type { ReportWarning } from './report';

/** What `plan` wrote. */
export interface PlanSummary {
  readonly folder: string;
  /** The paths of the manifest, and of the note on how to run the circuits. */
  readonly manifest: string;
  readonly note: string;
  /** Of all circuits together. */
  readonly shots: number;
  readonly circuits: readonly PlannedCircuit[];
  readonly warnings: readonly ReportWarning[];
}

export interface PlannedCircuit {
  readonly name: string;
  /** The names, within the folder, of its OpenQASM and of the file that its counts go to. */
  readonly file: string;
  readonly countsFile: string;
  readonly shots: number;
  /** The factor achieved. */
  readonly scale: number;
  /** As in a report's counts. */
  readonly basis: string;
}
