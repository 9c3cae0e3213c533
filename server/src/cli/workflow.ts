// What `compare`, `sweep` and `optimize` do alike.
import type { Command } from 'commander';
import type { OptionInput } from '../jobs/configuration';
import type { MitigateJob, Progress } from '../jobs/mitigate';
import { OPTION_NAMES } from '../jobs/options';
import { formatCount } from '../report/format';
import type { WorkflowReport } from '../report/workflows';
import { addCommand, type ReportFlags } from './command';
import { toJson } from './output';
import { withProgressBar } from './progress';
import { jobOfFile, saveReport } from './reportOutput';
import { summarize } from './summary';

export interface WorkflowFlags extends ReportFlags, OptionInput {}

export function addWorkflowCommand(program: Command, name: string, description: string): Command {
  const command = addCommand(program, `${name} <file>`, description, OPTION_NAMES);
  return command.option('--out <file>', 'Save the report as JSON.');
}

/** Runs the job on a file, prints its report, and then saves it. */
export async function runWorkflow<Result extends WorkflowReport>(
  path: string,
  flags: WorkflowFlags,
  run: (job: MitigateJob, onProgress: (progress: Progress) => void) => Promise<Result>,
  describe: (report: Result) => readonly (readonly string[])[],
): Promise<Result> {
  const job = await jobOfFile(path, flags);
  const report = await withProgressBar((onProgress) => run(job, onProgress));
  const blocks = describe(report).filter((block) => block.length > 0);
  const text = blocks.map((block) => `${block.join('\n')}\n`).join('\n');
  process.stdout.write(flags.json ? toJson(report) : text);
  await saveReport(report, flags.out);
  return report;
}

/** The run that a workflow's report holds, as `mitigate` prints it. */
export function freshRun(title: string, report: WorkflowReport): string[] {
  return [`A fresh run ${title}:`, '', summarize(report).trimEnd()];
}

export function describeShots(shots: number, share: string): string {
  return shots > 0 ? `${formatCount(shots)} shots ${share}` : 'exact values';
}
