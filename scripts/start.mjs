// From a fresh clone to a first result and an extension that is ready to install.
import { install, runNode, VSIX } from './tools.mjs';

const EXAMPLE = 'examples/ghz.qasm';

if (!install()) process.exit(1);
step('Building', 'scripts/build.mjs');
step('Packing the extension', 'scripts/package.mjs');
step(`node dist/cli.js mitigate ${EXAMPLE}`, 'dist/cli.js', ['mitigate', EXAMPLE]);

console.log(`
To use Noisefold in VS Code:

  code --install-extension ${VSIX}

or run "Extensions: Install from VSIX..." from the command palette. Then open
${EXAMPLE} and click Mitigate above the circuit.`);

function step(title, script, args) {
  console.log(`\n> ${title}\n`);
  if (!runNode(script, args)) process.exit(1);
}
