import { type Command, Option } from 'commander';
import { formatFile, type FormatResult, hasGuessedEncoding } from '../jobs/format';
import { addCommand, type CommonFlags } from './command';
import { describeDiagnostic, printJson } from './output';

interface Flags extends CommonFlags {
  readonly write?: boolean;
  readonly check?: boolean;
}

export function addFormatCommand(program: Command): void {
  addCommand(program, 'format <files...>', 'Print an OpenQASM file with its white space tidied.')
    .option('--write', 'Rewrite the files in place.')
    .addOption(
      new Option('--check', 'List the files that would change, and fail if any.').conflicts(
        'write',
      ),
    )
    .action((files: string[], flags: Flags, command: Command) => {
      const { write = false, check = false, json = false } = flags;
      if (files.length > 1 && !write && !check && !json) {
        command.error('error: Only one file can be printed. For several, add --write or --check.');
      }
      const results = files.map((file) => {
        const result = formatFile(file, write);
        if (result.diagnostics.length > 0 || (check && result.changed)) process.exitCode = 1;
        if (!json) describe(file, result, flags);
        const { qasm, ...summary } = result;
        if (write || check) return { file, ...summary };
        if (qasm !== null && hasGuessedEncoding(file)) {
          console.error(`note: ${file} is not in UTF-8. Its text was read as Windows-1252.`);
        }
        return { file, ...summary, qasm };
      });
      if (json) printJson(results);
    });
}

function describe(file: string, result: FormatResult, { write, check }: Flags): void {
  for (const diagnostic of result.diagnostics) console.error(describeDiagnostic(file, diagnostic));
  if (!write && !check) process.stdout.write(result.qasm ?? '');
  else if (result.changed) console.log(`${file}: ${write ? 'formatted' : 'not formatted'}`);
}
