// Another fit to the data of a stored report. Nothing is simulated.
import { NoisefoldError } from '../circuit/errors';
import { splitFinalMeasurements } from '../circuit/measurements';
import { concludeZne, type FitSettings, summaryOf } from '../mitigation/conclude';
import type { Fit } from '../mitigation/fitting/models';
import type { LevelSummary } from '../mitigation/levels';
import { presentFit, type Revision } from '../mitigation/presentFit';
import { restoredTally } from '../mitigation/restoredTally';
import type { ReportData, TermsData, ValuesData } from '../report/data';
import type { CircuitPoint, Report, ReportWarning } from '../report/report';
import { optimizationFigure } from '../report/workflowFigures';
import type { StoredReport } from '../report/workflows';
import { asText } from './configuration';
import { openDocument } from './document';
import { requireFixedFactors } from './fitOptions';
import { FOLD_OPTIONS } from './fold';
import { readAsymptote, readFit } from './optionValues';
import { quantityFor, reportPoints } from './points';
import { requireQubits } from './prepare';
import { resolveOption, resolveOptions } from './resolveOptions';
import { jobOfReport, pointAt, type ReportJob } from './stored';

/** What is left out stays as the report has it. Each list is whole, not a change. */
export interface RefitJob extends ReportJob {
  readonly fit?: string;
  readonly dropped?: readonly number[];
  readonly overlays?: readonly string[];
}

/** Of a workflow, only the fresh run is fitted again. */
export function refit(job: RefitJob): StoredReport {
  const { dropped: droppedBefore = [], overlays: overlaysBefore = [], ...report } = job.report;
  const { data, options } = report;
  if (!data) {
    const message = 'This report does not hold the data for a refit. Run it again first.';
    throw new NoisefoldError('no-data', message);
  }
  const settings: FitSettings = {
    fit: fitFor(data, job.fit ?? asText(options.fit) ?? 'auto'),
    asymptote: readAsymptote(asText(options.asymptote) ?? 'auto'),
  };
  const models = job.overlays ?? overlaysBefore.map(({ model }) => model);
  const revision = {
    dropped: checkedDrops(report, job.dropped ?? droppedBefore),
    overlays: [...new Set(models.map((model) => fitFor(data, model)))],
  };
  const fitted =
    data.type === 'terms'
      ? refitTerms(report, data, settings, revision)
      : refitValues(report, data, settings, revision);
  const revised = { ...report, ...fitted, options: { ...options, fit: settings.fit } };
  if (report.kind === 'zne') return revised;
  const figure =
    report.kind === 'optimization'
      ? optimizationFigure(report.optimization, revised)
      : report.figures[0];
  const warnings = withWorkflowWarnings(report, fitted.warnings);
  return { ...revised, warnings, figures: [figure, ...fitted.figures] };
}

type Refitted = ReturnType<typeof presentFit> &
  Pick<Report, 'warnings'> &
  Partial<Pick<Report, 'points' | 'terms' | 'unmitigated'>>;

function fitFor({ adaptive }: ReportData, text: string): Fit {
  const fit = readFit(text.trim());
  if (!adaptive) requireFixedFactors({ fit });
  return fit;
}

function checkedDrops(report: StoredReport, indices: readonly number[]): number[] {
  for (const index of indices) pointAt(report, index);
  const dropped = [...new Set(indices)].sort((a, b) => a - b);
  if (dropped.length === 0 || report.points.length - dropped.length >= 2) return dropped;
  throw new NoisefoldError('too-few-points', 'A fit needs at least 2 points. Drop fewer.');
}

function refitTerms(
  report: StoredReport,
  { observable, groups, levels: measured, qasm, warnings }: TermsData,
  settings: FitSettings,
  { dropped, overlays }: Required<Revision>,
): Refitted {
  const job = jobOfReport(report);
  const document =
    qasm === undefined ? openDocument(job.source, job) : openDocument({ text: qasm });
  const whole = { ...requireQubits(document), qubits: report.circuit!.qubits };
  const circuit = qasm === undefined ? splitFinalMeasurements(whole).body : whole;
  const noise = report.engine === null ? undefined : resolveOption(document, job, 'noise');
  const scaling = resolveOptions(document, job, FOLD_OPTIONS);

  const points = report.points as readonly CircuitPoint[];
  const plain: LevelSummary = { ...summaryOf(points[0]), requested: 1, scale: 1 };
  const data = {
    levels: measured.map((_, index) => points[index] ?? plain),
    fitted: points.length,
    tallies: measured.map((level) => restoredTally(observable.terms, groups, level)),
  };
  const conclude = (fit: Fit) =>
    concludeZne({ circuit, observable, noise }, { ...scaling, ...settings, fit }, data, dropped);
  const result = conclude(settings.fit);
  const others = overlays.map((asked) => ({ ...conclude(asked), asked }));
  return {
    ...presentFit(result, report.ideal, dropped, others),
    terms: report.terms.map((term, index) => ({ ...term, ...result.terms[index] })),
    warnings: [...result.warnings, ...warnings],
  };
}

function refitValues(
  report: StoredReport,
  { errors, plain, warnings }: ValuesData,
  { fit, asymptote }: FitSettings,
  revision: Revision,
): Refitted {
  const { circuit, source, options, seed } = report;
  const given = report.points.map((point, index) => ({
    ...point,
    stderr: errors[index] ?? undefined,
  }));
  const fresh = reportPoints(
    given,
    { fit, ...revision },
    quantityFor(asymptote),
    { warnings, circuit, source, options, seed },
    plain && { scale: 1, value: plain.value, stderr: plain.stderr ?? undefined },
  );
  const { points, unmitigated, mitigated, figures, dropped, overlays } = fresh;
  return {
    points,
    unmitigated,
    mitigated,
    fit: fresh.fit,
    figures,
    warnings: fresh.warnings,
    ...(dropped && { dropped }),
    ...(overlays && { overlays }),
  };
}

const SEARCH_CODES = ['not-converged', 'default-observable'];

/** What was said of a search, or of a sweep's points, holds whatever the fresh run's fit. */
function withWorkflowWarnings(
  report: StoredReport,
  own: readonly ReportWarning[],
): ReportWarning[] {
  const codes =
    report.kind === 'sweep'
      ? report.sweep.points.flatMap(({ warnings }) => warnings)
      : SEARCH_CODES;
  const kept = report.warnings.filter(({ code }) => codes.includes(code));
  const isSaid = ({ message }: ReportWarning): boolean =>
    kept.some((each) => each.message.endsWith(message));
  return [...kept, ...own.filter((warning) => !isSaid(warning))];
}
