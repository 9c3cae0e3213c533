import type { Command } from 'commander';
import { saveTextFile } from '../jobs/save';
import type { Report } from '../report/report';
import type { StoredReport } from '../report/workflows';
import { type CommonFlags, reportFailure } from './command';
import { toJson } from './output';
import { summarize } from './summary';

export interface ReportFlags extends CommonFlags {
  readonly out?: string;
}

/** The report is printed first, so that a failed save does not lose it. */
export async function printAndSave(report: Report, { json, out }: ReportFlags): Promise<void> {
  process.stdout.write(json ? toJson(report) : summarize(report));
  await saveReport(report, out);
}

/** Does nothing without a path. A failure adds no JSON to what has been printed. */
export async function saveReport(report: StoredReport, out: string | undefined): Promise<void> {
  if (out !== undefined) await reportFailure(out, {}, () => saveTextFile(out, toJson(report)));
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
