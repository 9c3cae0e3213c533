import type { Command } from 'commander';
import { readTextFile } from '../jobs/files';
import { runMitigation } from '../jobs/mitigate';
import { OPTION_NAMES } from '../jobs/options';
import type { OptionInput } from '../jobs/configuration';
import { requireOtherFile } from '../jobs/save';
import { addCommand, reportFailure } from './command';
import { withProgressBar } from './progress';
import { printAndSave, type ReportFlags } from './reportOutput';

type Flags = ReportFlags & OptionInput;

export function addMitigateCommand(program: Command): void {
  const description = 'Simulate a circuit under noise and extrapolate to zero noise.';
  addCommand(program, 'mitigate <file>', description, OPTION_NAMES)
    .option('--out <file>', 'Save the report as JSON.')
    .action((path: string, flags: Flags) =>
      reportFailure(path, flags, async () => {
        const { out } = flags;
        if (out !== undefined) requireOtherFile(out, path);
        const job = { source: { text: readTextFile(path), path }, overrides: flags };
        const report = await withProgressBar((onProgress) => runMitigation(job, onProgress));
        await printAndSave(report, flags);
      }),
    );
}
