// Installs, builds and runs every check. The last line counts the checks and tests together.
import { existsSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { install, readJson, ROOT, runNode, runTool } from './tools.mjs';

const RESULTS = join(ROOT, 'dist/dev-test-results.json');

const CHECKS = {
  Formatting: () => runTool('prettier', 'prettier', ['--check', '.']),
  Lint: () => runTool('eslint', 'eslint', ['--max-warnings', '0', '.']),
  Types: () => runTool('typescript', 'tsc', ['--project', '.']),
  'Types of the page': () => runTool('typescript', 'tsc', ['--project', 'client/webview']),
  Layers: () => runTool('dependency-cruiser', 'depcruise', ['server/src', 'client']),
  'Generated references': () => runNode('scripts/run.mjs', ['generate-references', '--check']),
};

const failed = [];
let passed = 0;

if (check('Build', () => install() && runNode('scripts/build.mjs'))) {
  for (const [name, run] of Object.entries(CHECKS)) check(name, run);
  runTests();
}

console.log();
for (const name of failed) console.log(`Failed: ${name}`);
console.log(`${passed} passed, ${failed.length} failed`);
process.exitCode = failed.length === 0 ? 0 : 1;

function check(name, run) {
  console.log(`\n> ${name}`);
  const succeeded = run();
  if (succeeded) passed += 1;
  else failed.push(name);
  return succeeded;
}

function runTests() {
  console.log('\n> Tests');
  rmSync(RESULTS, { force: true });
  const reporters = ['--reporter=default', '--reporter=json', `--outputFile.json=${RESULTS}`];
  const succeeded = runTool('vitest', 'vitest', ['run', ...reporters]);
  const files = existsSync(RESULTS) ? readJson(RESULTS).testResults : [];
  const failures = files.flatMap(failuresIn);
  passed += files.flatMap((file) => testsWith('passed', file)).length;
  failed.push(...failures);
  if (!succeeded && failures.length === 0) failed.push('The test run, outside any one test');
}

/** A file that cannot be loaded or set up fails although none of its tests does. */
function failuresIn(file) {
  const names = testsWith('failed', file).map((test) => test.fullName);
  return file.status === 'failed' && names.length === 0 ? [file.name] : names;
}

function testsWith(status, file) {
  return file.assertionResults.filter((test) => test.status === status);
}
