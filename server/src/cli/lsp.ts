import { createRequire } from 'node:module';
import type { Command } from 'commander';

export function addLspCommand(program: Command): void {
  program
    .command('lsp')
    .description('Start the language server, for editors other than VS Code.')
    .requiredOption('--stdio', 'Talk over standard input and output.')
    .option('--clientProcessId <id>', 'Exit when this process does.')
    // The server is a bundle of its own, so that the other commands do not pay for loading it.
    .action(() => void createRequire(__filename)('./server.js'));
}
