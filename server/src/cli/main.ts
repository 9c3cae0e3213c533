import { Command, type CommanderError } from 'commander';
import { PRODUCT_VERSION } from '../jobs/version';
import { addCheckCommand } from './check';
import { BAD_USAGE } from './command';
import { addCompareCommand } from './compare';
import { addExtrapolateCommand } from './extrapolate';
import { addFoldCommand } from './fold';
import { addFormatCommand } from './format';
import { addLspCommand } from './lsp';
import { addMitigateCommand } from './mitigate';
import { addOptimizeCommand } from './optimize';
import { addSweepCommand } from './sweep';
import { printJson } from './output';

const program = new Command('noisefold')
  .description('Zero-noise extrapolation for OpenQASM.')
  .version(PRODUCT_VERSION)
  .showHelpAfterError('Add --help to see the usage.')
  .exitOverride();

async function main(): Promise<void> {
  addMitigateCommand(program);
  addCompareCommand(program);
  addSweepCommand(program);
  addOptimizeCommand(program);
  addExtrapolateCommand(program);
  // These load zod, which would slow the start of every `mitigate`.
  if (process.argv[2] !== 'mitigate') {
    (await import('./profile')).addProfileCommand(program);
    (await import('./plan')).addPlanCommand(program);
    (await import('./collect')).addCollectCommand(program);
    (await import('./show')).addShowCommand(program);
    (await import('./rerun')).addRerunCommand(program);
  }
  addCheckCommand(program);
  addFoldCommand(program);
  addFormatCommand(program);
  addLspCommand(program);
  await program.parseAsync();
}

// A reader that stops early, such as `head`, is no failure.
process.stdout.on('error', (error: NodeJS.ErrnoException) => {
  if (error.code !== 'EPIPE') console.error(`error: Cannot write the output: ${error.message}`);
  process.exit(error.code === 'EPIPE' ? process.exitCode : 1);
});

main().catch(({ exitCode, message }: CommanderError) => {
  if (exitCode === 0) return;
  process.exitCode = BAD_USAGE;
  if (process.argv.includes('--json')) {
    printJson({ error: { code: 'bad-usage', message: message.replace(/^error: /u, '') } });
  }
});
