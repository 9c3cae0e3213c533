import type { Command } from 'commander';
import { runMitigation } from '../jobs/mitigate';
import { OPTION_NAMES } from '../jobs/options';
import type { OptionInput } from '../jobs/configuration';
import { addCommand, reportFailure, type ReportFlags } from './command';
import { withProgressBar } from './progress';
import { jobOfFile, printAndSave } from './reportOutput';

type Flags = ReportFlags & OptionInput;

export function addMitigateCommand(program: Command): void {
  const description = 'Simulate a circuit under noise and extrapolate to zero noise.';
  addCommand(program, 'mitigate <file>', description, OPTION_NAMES)
    .option('--out <file>', 'Save the report as JSON.')
    .action((path: string, flags: Flags) =>
      reportFailure(path, flags, async () => {
        const job = await jobOfFile(path, flags);
        const report = await withProgressBar((onProgress) => runMitigation(job, onProgress));
        await printAndSave(report, flags);
      }),
    );
}
