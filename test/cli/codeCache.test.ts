import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { runWithCache } from '../../server/src/cli/codeCache';
import { temporaryFolder } from '../support/temporaryFolder';

/** A bundle that writes a word beside itself. */
function bundleIn(folder: string) {
  const [path, cache] = ['bundle.js', 'bundle.cache'].map((name) => join(folder, name));
  function run(word: string) {
    writeFileSync(path, `require('node:fs').writeFileSync(__dirname + '/said', '${word}');`);
    const compiled = runWithCache(path, cache)();
    return { compiled, said: readFileSync(join(folder, 'said'), 'utf8') };
  }
  return { cache, run };
}

it('never runs the bytecode of another bundle of the same length', () => {
  const { cache, run } = bundleIn(temporaryFolder());
  writeFileSync(cache, run('old').compiled);
  expect(run('new').said).toBe('new');
  expect(run('old').said).toBe('old');
});

it('runs with a cache that is empty or cut short', () => {
  const { cache, run } = bundleIn(temporaryFolder());
  const { compiled } = run('one');
  for (const length of [0, 20, compiled.length - 40]) {
    writeFileSync(cache, compiled.subarray(0, length));
    expect(run('one').said).toBe('one');
  }
});
