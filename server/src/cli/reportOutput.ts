import type { Command } from 'commander';
import type { OptionInput } from '../jobs/configuration';
import { readTextFile } from '../jobs/files';
import { requireReplaceable, requireUnread } from '../jobs/replace';
import { requireOtherFile, saveTextFile } from '../jobs/save';
import type { MitigateJob } from '../jobs/setUp';
import type { Report } from '../report/report';
import type { StoredReport } from '../report/workflows';
import { reportFailure, type ReportFlags } from './command';
import { toJson } from './output';
import { summarize } from './summary';

/** The job of a circuit's file, once it is sure that `--out` would destroy nothing. */
export async function jobOfFile(
  path: string,
  flags: ReportFlags & OptionInput,
): Promise<MitigateJob> {
  const job = { source: { text: readTextFile(path), path }, overrides: flags };
  if (flags.out !== undefined) requireUnread(flags.out, job);
  await requireSafeOut(flags, path);
  return job;
}

/** Refuses an `--out` that is the command's input, or a report that cannot be read. */
export async function requireSafeOut({ out }: ReportFlags, input: string): Promise<void> {
  if (out === undefined) return;
  requireOtherFile(out, input);
  await requireReplaceable(out);
}

/** The report is printed first, so that a failed save does not lose it. */
export async function printAndSave(report: Report, { json, out }: ReportFlags): Promise<void> {
  process.stdout.write(json ? toJson(report) : summarize(report));
  await saveReport(report, out);
}

/** Does nothing without a path. A failure adds no JSON to what has been printed. */
export async function saveReport(report: StoredReport, out: string | undefined): Promise<void> {
  if (out === undefined) return;
  await reportFailure(out, {}, async () => {
    // The file may have changed during the run.
    await requireReplaceable(out);
    saveTextFile(out, toJson(report));
  });
}

/** For a flag whose default here is not that of the option table. */
export function restateHelp(
  command: Command,
  flag: string,
  change: (help: string) => string,
): void {
  const option = command.options.find(({ long }) => long === flag)!;
  option.description = change(option.description);
}
