import { NoisefoldError } from '../circuit/errors';
import type { LevelData, TermsData } from './data';
import { REPORT_FORMAT, REPORT_VERSION } from './report';
import { REPORT_KINDS, reportSchema } from './schema';
import type { StoredReport } from './workflows';

/** Reads a saved report, and keeps the fields that this version does not know. */
export function parseReport(text: string): StoredReport {
  const json = parseJson(text.replace(/^\uFEFF/u, ''));
  if (entryOf(json, 'format') !== REPORT_FORMAT) {
    const message = `This is not a Noisefold report: its "format" is not "${REPORT_FORMAT}".`;
    throw new NoisefoldError('damaged-report', message);
  }
  const version = entryOf(json, 'version');
  if (typeof version === 'number' && version > REPORT_VERSION) {
    throw new NoisefoldError(
      'newer-report',
      `The report has version ${version} of the format, and this Noisefold reads up to ` +
        `${REPORT_VERSION}. Update Noisefold.`,
    );
  }
  if (version !== REPORT_VERSION) throw damaged(faultAt(json, ['version']));
  if (entryOf(json, 'kind') === 'profile') {
    const message = 'This is a noise profile, not a report. Profile its circuit to see it again.';
    throw new NoisefoldError('damaged-report', message);
  }
  const kind = REPORT_KINDS.find((known) => known === entryOf(json, 'kind'));
  if (!kind) throw damaged(`${faultAt(json, ['kind'])}, and must be ${REPORT_KINDS.join(' or ')}`);
  const { error } = reportSchema(kind).safeParse(json);
  if (error) throw damaged(faultAt(json, error.issues[0].path));

  const report = json as StoredReport;
  const fault = inconsistency(report);
  if (fault) throw damaged(fault);
  // The earliest reports have neither.
  const { residuals = [], reducedChiSquare = null } = report.fit;
  return { ...report, fit: { ...report.fit, residuals, reducedChiSquare } };
}

function damaged(fault: string, line?: number): NoisefoldError {
  const message = `The report is damaged: ${fault}. Restore it, or run its source again.`;
  return new NoisefoldError('damaged-report', message, line);
}

function parseJson(text: string): unknown {
  if (text.trim() === '') throw damaged('the file is empty');
  if (!/^\s*[{[]/u.test(text)) {
    const message = 'This is not a Noisefold report: it is not JSON. Save one with --out.';
    throw new NoisefoldError('damaged-report', message);
  }
  try {
    return JSON.parse(text);
  } catch (error) {
    const { message } = error as SyntaxError;
    const position = /at position (\d+)/u.exec(message)?.[1];
    const { length } = text.trimEnd();
    const offset = /end of JSON/u.test(message) ? length : Math.min(length, Number(position));
    // For a stray character, the engine quotes its surroundings and gives no position.
    if (Number.isNaN(offset)) throw damaged(`it is not JSON (${message.replace(/\s+/gu, ' ')})`);
    const line = text.slice(0, offset).split('\n').length;
    throw damaged(
      `${offset === length ? 'it is cut off' : 'it is not JSON'} on line ${line}`,
      line,
    );
  }
}

function entryOf(json: unknown, key: PropertyKey): unknown {
  return typeof json === 'object' && json !== null ? Reflect.get(json, key) : undefined;
}

function faultAt(json: unknown, path: readonly PropertyKey[]): string {
  const steps = path.map((key) => (typeof key === 'number' ? `[${key}]` : `.${String(key)}`));
  const place = steps.join('').slice(1);
  const found = path.reduce(entryOf, json);
  if (found === undefined) return `${place} is missing`;
  const shown = JSON.stringify(found);
  return `${place} cannot be ${shown.length > 40 ? `${shown.slice(0, 40)}…` : shown}`;
}

/** Parts that are each well formed may still not go together, as after an edit by hand. */
function inconsistency(report: StoredReport): string | undefined {
  const { points, dropped = [], data } = report;
  if (dropped.some((index) => index >= points.length)) return 'dropped names no point';
  if (report.kind === 'sweep' && report.sweep.lowest >= report.sweep.points.length) {
    return 'sweep.lowest names no point';
  }
  if (data?.type === 'values' && data.errors.length !== points.length) {
    return 'data.errors does not match the points';
  }
  if (data?.type !== 'terms') return undefined;
  const { levels, observable } = data;
  if (!report.circuit) return 'circuit is missing';
  if (levels.length !== points.length + Number(points.every(({ scale }) => scale !== 1))) {
    return 'data.levels does not match the points';
  }
  if (observable.terms.length !== report.terms.length || !measuresEachTerm(data)) {
    return 'data.groups does not match the terms';
  }
  const odd = levels.findIndex((level) => !isComplete(level, data));
  return odd < 0 ? undefined : `data.levels[${odd}] does not match the terms`;
}

function measuresEachTerm({ groups, observable: { terms } }: TermsData): boolean {
  const listed = groups.flatMap(({ members }) => members).sort((a, b) => a - b);
  if (listed.join() !== [...terms.keys()].join()) return false;
  return groups.every(({ members, probes }) => {
    const probed = new Set(probes.map(({ qubit }) => qubit));
    return members.every((term) => terms[term].product.every(({ qubit }) => probed.has(qubit)));
  });
}

function isComplete(level: LevelData, { groups, observable }: TermsData): boolean {
  if (level.truncation && level.truncation.length !== observable.terms.length) return false;
  if ('values' in level) {
    return level.values.every((draw) => draw.length === observable.terms.length);
  }
  if ('termSamples' in level) {
    return level.termSamples.every(
      (draw) =>
        draw.length === groups.length &&
        draw.every(
          ({ shots, ones }, group) =>
            ones.length === groups[group].members.length && ones.every((count) => count <= shots),
        ),
    );
  }
  return level.samples.every(
    (draw) =>
      draw.length === groups.length &&
      draw.every(
        ({ outcomes, counts }, group) =>
          outcomes.length === counts.length &&
          counts.some((count) => count > 0) &&
          outcomes.every((outcome) => outcome.length === groups[group].probes.length),
      ),
  );
}
