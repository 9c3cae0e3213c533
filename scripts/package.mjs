// Packs the built extension into a .vsix in the project's folder, or where the argument says.
import { runTool, VSIX } from './tools.mjs';

const packed = runTool('@vscode/vsce', 'vsce', [
  'package',
  '--no-dependencies',
  // The project has no public address, so the README's links stay relative.
  '--allow-missing-repository',
  '--no-rewrite-relative-links',
  '--out',
  process.argv[2] ?? VSIX,
]);
process.exitCode = packed ? 0 : 1;
