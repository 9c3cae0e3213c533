import type { Command } from 'commander';
import type { OptionInput } from '../jobs/configuration';
import { runExtrapolation } from '../jobs/extrapolate';
import { readTextFile } from '../jobs/files';
import { FIT_OPTIONS } from '../jobs/fitOptions';
import { addCommand, reportFailure, type ReportFlags } from './command';
import { printAndSave, requireSafeOut, restateHelp } from './reportOutput';

export function addExtrapolateCommand(program: Command): void {
  const description = 'Fit a CSV table with the columns scale,value[,stderr] to zero noise.';
  const command = addCommand(program, 'extrapolate <file>', description, FIT_OPTIONS)
    .option('--out <file>', 'Save the report as JSON.')
    .action((path: string, flags: ReportFlags & OptionInput) =>
      reportFailure(path, flags, async () => {
        await requireSafeOut(flags, path);
        const source = { text: readTextFile(path), path };
        return printAndSave(runExtrapolation({ source, overrides: flags }), flags);
      }),
    );
  restateHelp(command, '--asymptote', (help) =>
    help.replace(/, none .*/u, ', or none to fit it. Default: none'),
  );
}
