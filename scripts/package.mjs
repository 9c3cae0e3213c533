// Packs the built extension into noisefold.vsix, or into the file that the argument names.
import { runTool } from './tools.mjs';

const packed = runTool('@vscode/vsce', 'vsce', [
  'package',
  '--no-dependencies',
  // The project has no public address, so the README's links stay relative.
  '--allow-missing-repository',
  '--no-rewrite-relative-links',
  '--out',
  process.argv[2] ?? 'noisefold.vsix',
]);
process.exitCode = packed ? 0 : 1;
