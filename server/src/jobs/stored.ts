// From a stored report back to its circuit, without any file.
import { NoisefoldError } from '../circuit/errors';
import type { Report, ReportPoint } from '../report/report';
import type { StoredReport } from '../report/workflows';
import { type CircuitDocument, openDocument } from './document';
import type { MitigateJob } from './setUp';

export interface ReportJob {
  readonly report: StoredReport;
}

export interface PointJob extends ReportJob {
  /** Into the report's points. */
  readonly index: number;
}

/** The circuit, with the inputs that the run gave it. */
export function documentOfReport(report: StoredReport): CircuitDocument {
  const job = jobOfReport(report);
  return openDocument(job.source, job);
}

/** The report's own source, with options that beat its directives. */
export function jobOfReport(
  { circuit, source, options: used }: StoredReport,
  options: Report['options'] = used,
): MitigateJob {
  if (!circuit) {
    throw new NoisefoldError('no-circuit', 'This report is of a table, so it has no circuit.');
  }
  const { name, text, includes = {} } = source;
  return { source: { text, includes }, name, overrides: options };
}

export function pointAt({ points }: StoredReport, index: number): ReportPoint {
  if (Number.isInteger(index) && index >= 0 && index < points.length) return points[index];
  const message = `Expected the index of a point, from 0 to ${points.length - 1}, but found ${index}.`;
  throw new NoisefoldError('bad-option', message);
}

/** `consequence` ends the sentence that says where the data came from. */
export function requireSimulated({ engine, circuit }: StoredReport, consequence: string): void {
  if (engine !== null) return;
  const origin = circuit ? 'were measured elsewhere' : 'come from a table';
  throw new NoisefoldError(
    'not-simulated',
    `The data of this report ${origin}, so ${consequence}.`,
  );
}
