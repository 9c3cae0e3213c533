import type { Command } from 'commander';
import { openDocument } from '../jobs/document';
import { readTextFile } from '../jobs/files';
import { foldDocument } from '../jobs/fold';
import { readScaleFactor } from '../jobs/optionValues';
import type { OptionInput } from '../jobs/configuration';
import { formatValue } from '../report/format';
import { addCommand, type CommonFlags, flagReader, reportFailure } from './command';
import { toJson } from './output';

interface Flags extends CommonFlags, OptionInput {
  readonly scale: number;
}

export function addFoldCommand(program: Command): void {
  addCommand(program, 'fold <file>', 'Print a circuit with its noise scaled.', ['scaling', 'input'])
    .requiredOption('--scale <factor>', 'The noise scale factor.', flagReader(readScaleFactor))
    .action((path: string, flags: Flags) =>
      reportFailure(path, flags, () => {
        const configuration = { overrides: flags };
        const document = openDocument({ text: readTextFile(path), path }, configuration);
        const result = foldDocument(document, configuration, flags.scale);
        process.stdout.write(flags.json ? toJson(result) : result.qasm);
        if (!flags.json && result.scale !== result.requested) {
          console.error(`note: The scale factor achieved is ${formatValue(result.scale, 0)}.`);
        }
      }),
    );
}
