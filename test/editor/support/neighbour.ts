import { mkdtempSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';

/**
 * Writes an extension that overlaps ours as Microsoft's QDK does: the same language id and grammar
 * scope, `.qasm` and `.inc` files, a lens and a title button. Gives its folder.
 */
export function writeNeighbour(parent: string): string {
  const folder = mkdtempSync(join(parent, 'neighbour-'));
  for (const [name, text] of Object.entries(FILES)) writeFileSync(join(folder, name), text);
  return folder;
}

const MANIFEST = {
  name: 'neighbour',
  publisher: 'test',
  version: '1.0.0',
  engines: { vscode: '^1.91.0' },
  main: './extension.js',
  activationEvents: ['onLanguage:openqasm'],
  contributes: {
    languages: [{ id: 'openqasm', aliases: ['openqasm', 'QASM'], extensions: ['.qasm', '.inc'] }],
    grammars: [{ language: 'openqasm', scopeName: 'source.openqasm', path: './grammar.json' }],
    commands: [{ command: 'neighbour.run', title: 'Run next door', icon: '$(play)' }],
    menus: {
      'editor/title/run': [{ command: 'neighbour.run', when: 'resourceLangId == openqasm' }],
    },
  },
};

const GRAMMAR = {
  scopeName: 'source.openqasm',
  patterns: [
    { name: 'comment.line', match: '//.*' },
    { name: 'keyword.control', match: '\\b(OPENQASM|include|qreg|creg|measure)\\b' },
  ],
};

const SCRIPT = `
const { CodeLens, commands, languages, Range, window } = require('vscode');
exports.activate = () => {
  const command = { command: 'neighbour.run', title: 'Run next door' };
  commands.registerCommand(command.command, () => window.showInformationMessage('Ran next door'));
  languages.registerCodeLensProvider('openqasm', {
    provideCodeLenses: () => [new CodeLens(new Range(0, 0, 0, 0), command)],
  });
};`;

const FILES = {
  'package.json': JSON.stringify(MANIFEST),
  'grammar.json': JSON.stringify(GRAMMAR),
  'extension.js': SCRIPT,
};
