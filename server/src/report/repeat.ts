import type { ReportWarning } from './report';
import type { StoredReport } from './workflows';

interface Repeat {
  /** As it is to be stored. */
  readonly report: StoredReport;
  /** How it differs from the report that was repeated. They are untrue of the new one. */
  readonly differences: readonly ReportWarning[];
}

/** Parts the result of `rerun` into what is kept and what is only said. */
export function splitRepeat(result: StoredReport): Repeat {
  const differences = result.warnings.filter(({ code }) => DIFFERENCES.includes(code));
  const warnings = result.warnings.filter((warning) => !differences.includes(warning));
  return { report: { ...result, warnings }, differences };
}

const DIFFERENCES = ['other-version', 'other-numbers'];
