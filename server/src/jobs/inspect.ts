// What else a stored report can tell.
import type { Simulation } from '../report/simulation';
import { viewFolded } from './foldedView';
import type { Progress } from './progress';
import { runSimulation } from './simulate';
import { jobOfReport, pointAt, type PointJob, type ReportJob, requireSimulated } from './stored';

/** A point's circuit (its first draw) and the plain one, printed alike so that a diff is small. */
export function foldedOfPoint({ report, index }: PointJob): { original: string; folded: string } {
  const job = jobOfReport(report);
  const textAt = (scale: number): string => viewFolded({ ...job, scale: String(scale) }).text;
  return { folded: textAt(pointAt(report, index).requested), original: textAt(1) };
}

/** The outcomes of the plain circuit, without noise and under that of the run. */
export async function outcomesOf(
  { report }: ReportJob,
  onProgress?: (progress: Progress) => void,
): Promise<Simulation> {
  requireSimulated(report, 'there is no noise model to simulate its outcomes with');
  return runSimulation(jobOfReport(report), onProgress);
}
