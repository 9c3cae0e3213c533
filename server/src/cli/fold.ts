import type { Command } from 'commander';
import { openDocument } from '../jobs/document';
import { readTextFile } from '../jobs/files';
import { FOLD_OPTIONS, foldDocument } from '../jobs/fold';
import { readScaleFactor } from '../jobs/optionValues';
import type { OptionInput } from '../jobs/configuration';
import { formatValue } from '../report/format';
import { addCommand, type CommonFlags, flagReader, reportFailure } from './command';
import { describeWarning, toJson } from './output';

interface Flags extends CommonFlags, OptionInput {
  readonly scale: number;
}

export function addFoldCommand(program: Command): void {
  addCommand(program, 'fold <file>', 'Print a circuit with its noise scaled.', FOLD_OPTIONS)
    .requiredOption('--scale <factor>', 'The noise scale factor.', flagReader(readScaleFactor))
    .action((path: string, flags: Flags) =>
      reportFailure(path, flags, () => {
        const configuration = { overrides: flags };
        const document = openDocument({ text: readTextFile(path), path }, configuration);
        const result = foldDocument(document, configuration, flags.scale);
        process.stdout.write(flags.json ? toJson(result) : result.qasm);
        if (flags.json) return;
        for (const warning of result.warnings) console.error(describeWarning(warning));
        if (result.scale !== result.requested) {
          console.error(`note: The scale factor achieved is ${formatValue(result.scale, 0)}.`);
        }
      }),
    );
}
