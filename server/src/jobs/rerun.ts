// A stored run, repeated from the report alone.
import type { Report, ReportWarning } from '../report/report';
import type { StoredReport, WorkflowRequest } from '../report/workflows';
import { NoisefoldError } from '../circuit/errors';
import { runComparison } from './compare';
import { asText } from './configuration';
import { type MitigateJob, type Progress, runMitigation } from './mitigate';
import { runOptimization } from './optimize';
import { refit } from './refit';
import { jobOfReport, type ReportJob, requireSimulated } from './stored';
import { runSweep } from './sweep';
import { PRODUCT_VERSION } from './version';

export interface RerunJob extends ReportJob {
  /** It beats that of the report. */
  readonly timeLimit?: string;
}

/** Its first warnings say whether the version or any number differs: see `splitRepeat`. */
export async function rerun(
  { report, timeLimit }: RerunJob,
  onProgress: OnProgress = () => {},
): Promise<StoredReport> {
  requireSimulated(report, 'it cannot be run again here. It can still be shown and refitted');
  const jobWith = (options: Report['options']): MitigateJob => {
    const job = jobOfReport(report, options);
    // A default observable is chosen again, so that the run knows it for one.
    const observable = report.observable?.origin === 'given' ? options.observable : undefined;
    const overrides = { ...options, observable, timeLimit: timeLimit ?? options.timeLimit };
    return { ...job, overrides };
  };
  const fresh = revisedLike(report, await repeat(report, jobWith, onProgress));
  const isSameObservable = fresh.observable?.text === report.observable?.text;
  return {
    ...report,
    ...fresh,
    observable: isSameObservable ? report.observable : fresh.observable,
    warnings: [...versionWarnings(report), ...numberWarnings(report, fresh), ...fresh.warnings],
  };
}

type OnProgress = (progress: Progress) => void;

async function repeat(
  report: StoredReport,
  jobWith: (options: Report['options']) => MitigateJob,
  onProgress: OnProgress,
): Promise<StoredReport> {
  if (report.kind === 'zne') {
    const { options, data } = report;
    const measured = data?.adaptive ? { ...options, fit: 'adaptive-exp' } : options;
    return runMitigation(jobWith(measured), onProgress);
  }
  const { options, over, from, to, steps, maxEvaluations } = requireRequest(report.request);
  const job = jobWith(options);
  if (report.kind === 'sweep') {
    return runSweep({ ...job, over: report.sweep.input, from, to, steps }, onProgress);
  }
  if (report.kind === 'optimization') {
    const maximize = report.optimization.goal === 'maximum';
    return runOptimization({ ...job, over, maximize, maxEvaluations }, onProgress);
  }
  // The winner takes along the options that came from outside the file, which here are all.
  const carried = Object.keys(report.comparison.directives);
  return runComparison({ ...job, carried }, onProgress);
}

function requireRequest(request: WorkflowRequest | undefined): WorkflowRequest {
  if (request) return request;
  const message = 'This report does not hold the choices of its workflow. Run its source again.';
  throw new NoisefoldError('no-data', message);
}

/** With the fit, dropped points and overlays that the user had settled on. */
function revisedLike(report: StoredReport, fresh: StoredReport): StoredReport {
  const { dropped = [], overlays = [] } = report;
  const fit = asText(report.options.fit);
  const isRevised = fit !== fresh.options.fit || dropped.length + overlays.length > 0;
  // Another version may crown another strategy, which the old choices were not made for.
  const isSameDesign = ['scaling', 'scaleFactors'].every(
    (name) => asText(report.options[name]) === asText(fresh.options[name]),
  );
  if (!isRevised || !isSameDesign) return { ...fresh, ...(isRevised && UNREVISED) };
  return refit({ report: fresh, fit, dropped, overlays: overlays.map(({ model }) => model) });
}

const UNREVISED = { dropped: [], overlays: [] };

function versionWarnings({ productVersion }: StoredReport): ReportWarning[] {
  if (productVersion === PRODUCT_VERSION) return [];
  const message =
    `The report was made by Noisefold ${productVersion}, and this is ${PRODUCT_VERSION}. ` +
    'Numbers may differ between versions.';
  return [{ code: 'other-version', message }];
}

const RESULTS = [
  'mitigated',
  'unmitigated',
  'ideal',
  'points',
  'terms',
  'overlays',
  'comparison',
  'sweep',
  'optimization',
];

function numberWarnings(stored: StoredReport, fresh: StoredReport): ReportWarning[] {
  const [difference] = RESULTS.flatMap((field) =>
    differences(Reflect.get(stored, field), Reflect.get(fresh, field), field),
  );
  if (!difference) return [];
  const message = `The numbers differ from those of the report: ${difference}.`;
  return [{ code: 'other-numbers', message }];
}

/** Machines may round the last digits of a sine or a logarithm in different ways. */
const ROUNDING = 1e-9;

function differences(stored: unknown, fresh: unknown, place: string): string[] {
  if (typeof stored === 'number' && typeof fresh === 'number') {
    const isSame = Math.abs(stored - fresh) <= ROUNDING * Math.max(1e-3, Math.abs(stored));
    return isSame ? [] : [`${place} was ${stored}, and is ${fresh}`];
  }
  if (!isObject(stored) || !isObject(fresh)) return [];
  if (Array.isArray(stored) && Array.isArray(fresh) && stored.length !== fresh.length) {
    return [`${place} had ${stored.length} entries, and has ${fresh.length}`];
  }
  return Object.entries(stored).flatMap(([key, entry]) =>
    differences(entry, fresh[key], Array.isArray(stored) ? `${place}[${key}]` : `${place}.${key}`),
  );
}

function isObject(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null;
}
