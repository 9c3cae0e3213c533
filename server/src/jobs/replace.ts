// What a result must never be saved over.
import { existsSync, readFileSync, realpathSync, statSync } from 'node:fs';
import { NoisefoldError } from '../circuit/errors';
import { describeFailure } from '../report/failure';
import { REPORT_FORMAT } from '../report/report';
import { besideSource, openDocument } from './document';
import { readTextFile } from './files';
import { observablePath } from './observables';
import { findGiven } from './resolveOptions';
import { requireOtherFile } from './save';
import type { MitigateJob } from './setUp';

/** Refuses the job's includes, and the file of any observable that it names. */
export function requireUnread(path: string, job: MitigateJob): void {
  // This spares most runs a second reading of their circuit.
  if (!existsSync(path)) return;
  const { source } = job;
  const document = openDocument(source, job);
  for (const file of document.dependencies) requireOtherFile(path, file, 'the circuit includes it');
  const written = document.directives.filter(({ name }) => name === 'observable');
  const observables = [
    observablePath(findGiven(document, job, 'observable'), source),
    ...written.map(({ value = '' }) => besideSource(value, source.path)),
  ];
  for (const file of observables) requireOtherFile(path, file, 'it holds an observable');
}

/** Refuses a damaged or newer report, which may be the only copy of its data. */
export async function requireReplaceable(path: string): Promise<void> {
  if (!isMeantAsReport(path)) return;
  // It loads zod, which would slow the start of every run.
  const { parseReport } = await import('../report/parseReport');
  try {
    parseReport(readTextFile(path, Infinity));
  } catch (error) {
    const isNewer = describeFailure(error).code === 'newer-report';
    const content = isNewer ? 'a report from a newer Noisefold' : 'a report that cannot be read';
    throw new NoisefoldError(
      'unwritable-file',
      `Cannot write ${path}: it holds ${content}, and is left as it is. ` +
        'Choose another name, or move or delete the file.',
    );
  }
}

/** By its name or its text. An empty file has nothing to lose. */
function isMeantAsReport(path: string): boolean {
  try {
    const stats = statSync(path);
    if (!stats.isFile() || stats.size === 0) return false;
    if ([path, realpathSync(path)].some((name) => /\.noisefold\.json$/iu.test(name))) return true;
    // Without its zero bytes, UTF-16 reads as the rest does.
    return FORMAT_FIELD.test(readFileSync(path, 'latin1').replaceAll('\0', ''));
  } catch {
    return false;
  }
}

const FORMAT_FIELD = new RegExp(`"format"\\s*:\\s*"${REPORT_FORMAT}"`, 'u');
