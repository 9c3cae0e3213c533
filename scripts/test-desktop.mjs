// Runs the extension-host suites in desktop VS Code, which it downloads. The argument is a version.
import { runTests } from '@vscode/test-electron';
import { bundleHostTests } from './bundle.mjs';
import { ROOT } from './tools.mjs';

await runTests({
  version: process.argv[2] ?? 'stable',
  extensionDevelopmentPath: ROOT,
  extensionTestsPath: await bundleHostTests(),
  launchArgs: ['--disable-extensions'],
});
