import type { Command } from 'commander';
import { readTextFile } from '../jobs/files';
import { rerun } from '../jobs/rerun';
import { parseReport } from '../report/parseReport';
import { splitRepeat } from '../report/repeat';
import type { StoredReport } from '../report/workflows';
import { addCommand, reportFailure, type ReportFlags } from './command';
import { describeWarning, toJson } from './output';
import { withProgressBar } from './progress';
import { requireSafeOut, restateHelp, saveReport } from './reportOutput';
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
  await requireSafeOut({ out }, path);
  const job = { report: parseReport(readTextFile(path)), timeLimit };
  const result = await withProgressBar((onProgress) => rerun(job, onProgress));
  const { report, differences } = splitRepeat(result);
  process.stdout.write(json ? toJson(report) : describe(report));
  for (const difference of differences) console.error(describeWarning(difference));
  if (!differences.some(({ code }) => code === 'other-numbers')) {
    console.error('note: The numbers are the same as in the report.');
  }
  await saveReport(report, out);
}

function describe(report: StoredReport): string {
  if (report.kind === 'zne') return summarize(report);
  return `${freshRun(`at the end of the ${report.kind}`, report).join('\n')}\n`;
}
