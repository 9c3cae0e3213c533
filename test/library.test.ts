// These use the built library, as a user's program would.
import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { expect, it } from 'vitest';
import { OPTION_NAMES } from '../server/src/jobs/options';
import { noisefold } from './support/cli';
import { BELL } from './support/sources';

const library: typeof import('../server/src/index') = createRequire(import.meta.url)('noisefold');
const path = 'examples/ghz.qasm';
const text = readFileSync(path, 'utf8');

it('gives what the command line gives', async () => {
  expect(await library.mitigate(text, { path, scaleFactors: [1, 2, 4], seed: 3 })).toEqual(
    noisefold('mitigate', path, '--scale-factors', '1,2,4', '--seed', '3', '--json').json(),
  );
  expect(library.fold(text, { scale: 3, scaling: 'all' })).toEqual(
    noisefold('fold', path, '--scale', '3', '--scaling', 'all', '--json').json(),
  );
  expect([{ file: path, ...library.check(text) }]).toEqual(
    noisefold('check', path, '--json').json(),
  );
});

it('can be imported, and lets the program end', () => {
  const program = `import { mitigate } from 'noisefold';
    console.log((await mitigate(${JSON.stringify(BELL)}, { observable: '3*ZZ' })).ideal);`;
  const output = execFileSync(process.execPath, ['--input-type=module', '-e', program]);
  expect(Number(output.toString().replace(/\p{Cc}\[\d+m/gu, ''))).toBeCloseTo(3, 12);
});

it('refuses a misspelt option', async () => {
  const run = library.mitigate(BELL, { shot: 5 } as never);
  await expect(run).rejects.toBeInstanceOf(library.NoisefoldError);
  await expect(run).rejects.toThrow(/shot is not an option/);
});

it('declares a type for every option', () => {
  const declarations = readFileSync('dist/types/index.d.ts', 'utf8');
  for (const name of OPTION_NAMES) expect(declarations).toContain(`readonly ${name}?:`);
});
