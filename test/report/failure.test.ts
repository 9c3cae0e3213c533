import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';

it('documents every code that the source fails with', () => {
  const reference = readFileSync('docs/diagnostics.md', 'utf8');
  const codes = readdirSync('server/src', { recursive: true, encoding: 'utf8' })
    .filter((name) => name.endsWith('.ts'))
    .map((name) => readFileSync(join('server/src', name), 'utf8'))
    .flatMap((text) => [...text.matchAll(/new NoisefoldError\(\s*'([\w-]+)'/gu)])
    .map(([, code]) => code);
  expect(codes).toContain('too-wide');
  expect(codes.filter((code) => !reference.includes(`| \`${code}\``))).toEqual([]);
});
