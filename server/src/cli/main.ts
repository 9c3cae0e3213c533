import { Command, type CommanderError } from 'commander';
import { PRODUCT_VERSION } from '../jobs/version';
import { BAD_USAGE } from './command';
import { printJson } from './output';

/** In the order of the help. Each is loaded only when needed, so none slows the start of another. */
const COMMANDS: Readonly<Record<string, () => Promise<(program: Command) => void>>> = {
  mitigate: async () => (await import('./mitigate')).addMitigateCommand,
  compare: async () => (await import('./compare')).addCompareCommand,
  sweep: async () => (await import('./sweep')).addSweepCommand,
  optimize: async () => (await import('./optimize')).addOptimizeCommand,
  extrapolate: async () => (await import('./extrapolate')).addExtrapolateCommand,
  profile: async () => (await import('./profile')).addProfileCommand,
  plan: async () => (await import('./plan')).addPlanCommand,
  collect: async () => (await import('./collect')).addCollectCommand,
  show: async () => (await import('./show')).addShowCommand,
  rerun: async () => (await import('./rerun')).addRerunCommand,
  check: async () => (await import('./check')).addCheckCommand,
  fold: async () => (await import('./fold')).addFoldCommand,
  format: async () => (await import('./format')).addFormatCommand,
  lsp: async () => (await import('./lsp')).addLspCommand,
};

const program = new Command('noisefold')
  .description('Zero-noise extrapolation for OpenQASM.')
  .version(PRODUCT_VERSION)
  .showHelpAfterError('Add --help to see the usage.')
  .exitOverride();

async function main(): Promise<void> {
  const named = process.argv[2];
  const needed = Object.hasOwn(COMMANDS, named) ? [COMMANDS[named]] : Object.values(COMMANDS);
  for (const load of needed) (await load())(program);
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
