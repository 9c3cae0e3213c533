import type { Command } from 'commander';
import { readTextFile } from '../jobs/files';
import { runMitigation } from '../jobs/mitigate';
import { OPTION_NAMES } from '../jobs/options';
import type { OptionInput } from '../jobs/configuration';
import { requireOtherFile, saveTextFile } from '../jobs/save';
import { addCommand, type CommonFlags, reportFailure } from './command';
import { toJson } from './output';
import { withProgressBar } from './progress';
import { summarize } from './summary';

interface Flags extends CommonFlags, OptionInput {
  readonly out?: string;
}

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
        // The result is printed first, so that a failed save does not lose it.
        process.stdout.write(flags.json ? toJson(report) : summarize(report));
        if (out !== undefined)
          await reportFailure(out, {}, () => saveTextFile(out, toJson(report)));
      }),
    );
}
