import type { Command } from 'commander';
import { readTextFile } from '../jobs/files';
import { rerun } from '../jobs/rerun';
import { requireOtherFile } from '../jobs/save';
import { parseReport } from '../report/parseReport';
import type { StoredReport } from '../report/workflows';
import { addCommand, reportFailure } from './command';
import { describeWarning, toJson } from './output';
import { withProgressBar } from './progress';
import { type ReportFlags, restateHelp, saveReport } from './reportOutput';
import { summarize } from './summary';
import { freshRun } from './workflow';

interface Flags extends ReportFlags {
  readonly timeLimit?: string;
}

export function addRerunCommand(program: Command): void {
  const description = 'Repeat the run of a saved report, and say whether the numbers are the same.';
  const command = addCommand(program, 'rerun <report>', description, ['timeLimit'])
    .option('--out <file>', 'Save the new report as JSON.')
    .action((path: string, flags: Flags) => reportFailure(path, flags, () => repeat(path, flags)));
  restateHelp(command, '--time-limit', (help) =>
    help.replace(/Default: .*/u, "Default: the report's"),
  );
}

async function repeat(path: string, { json, out, timeLimit }: Flags): Promise<void> {
  if (out !== undefined) requireOtherFile(out, path);
  const job = { report: parseReport(readTextFile(path)), timeLimit };
  const report = await withProgressBar((onProgress) => rerun(job, onProgress));
  process.stdout.write(json ? toJson(report) : describe(report));
  const notes = report.warnings.filter(({ code }) => DIFFERENCES.includes(code));
  // The summary lists them with the other warnings, but JSON may never be looked at.
  if (json) for (const note of notes) console.error(describeWarning(note));
  if (!notes.some(({ code }) => code === 'other-numbers')) {
    console.error('note: The numbers are the same as in the report.');
  }
  await saveReport(report, out);
}

const DIFFERENCES = ['other-version', 'other-numbers'];

function describe(report: StoredReport): string {
  if (report.kind === 'zne') return summarize(report);
  return `${freshRun(`at the end of the ${report.kind}`, report).join('\n')}\n`;
}
