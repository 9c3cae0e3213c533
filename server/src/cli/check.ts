import type { Command } from 'commander';
import { type CheckResult, checkSource } from '../jobs/check';
import type { OptionInput } from '../jobs/configuration';
import { describeFailure } from '../report/failure';
import { readTextFile } from '../jobs/files';
import { addCommand, type CommonFlags } from './command';
import { count, describeDiagnostic, printJson } from './output';

interface Flags extends CommonFlags, OptionInput {
  readonly syntaxOnly?: boolean;
}

export function addCheckCommand(program: Command): void {
  addCommand(program, 'check <files...>', 'Report what is wrong with OpenQASM files.', ['input'])
    .option('--syntax-only', 'Check the grammar alone.')
    .action((files: string[], flags: Flags) => {
      const results = files.map((file) => ({ file, ...checkFile(file, flags) }));
      if (results.some((result) => errorCount(result) > 0)) process.exitCode = 1;
      if (flags.json) printJson(results);
      else process.stdout.write(results.map((result) => describe(result.file, result)).join(''));
    });
}

/** A file that cannot be read is one more diagnostic, so that the others are still checked. */
function checkFile(path: string, flags: Flags): CheckResult {
  try {
    return checkSource({ text: readTextFile(path), path }, flags.syntaxOnly, { overrides: flags });
  } catch (error) {
    const { code, message } = describeFailure(error);
    const diagnostics = [{ code, severity: 'error', message, line: 1, column: 1 } as const];
    return { qubits: null, gates: null, depth: null, diagnostics };
  }
}

function describe(file: string, result: CheckResult): string {
  const { qubits, gates, depth, diagnostics } = result;
  const errors = errorCount(result);
  const size =
    qubits === null || gates === null
      ? ''
      : `, ${count(qubits, 'qubit')}, ${count(gates, 'gate')}, depth ${depth}`;
  const lines = diagnostics.map((diagnostic) => `${describeDiagnostic(file, diagnostic)}\n`);
  return `${lines.join('')}${file}: ${errors > 0 ? count(errors, 'error') : 'no errors'}${size}\n`;
}

function errorCount({ diagnostics }: CheckResult): number {
  return diagnostics.filter(({ severity }) => severity === 'error').length;
}
