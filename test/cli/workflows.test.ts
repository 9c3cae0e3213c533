import { chmodSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { noisefold } from '../support/cli';
import { temporaryFolder } from '../support/temporaryFolder';

const HYDROGEN = 'examples/hydrogen.qasm';
const EXACT = ['--shots', 'exact'];

it.each([
  ['compare', 'comparison', EXACT, /uses the ideal value.*add --write.*noisefold\.scaling: /su],
  [
    'sweep',
    'sweep',
    ['--from', '-pi', '--to', 'pi', '--steps', '4'],
    /-3\.14159 .*lowest.*Mitigated/su,
  ],
  [
    'optimize',
    'optimization',
    ['--over', 'theta', '--maximize'],
    /The maximum is 0\.3.*noisefold\.input: theta=/su,
  ],
])(
  '%s prints text, and saves what --json prints',
  (command, kind, flags, pattern) => {
    const out = join(temporaryFolder(), 'report.json');
    const { status, stdout, stderr } = noisefold(command, HYDROGEN, ...flags, '--out', out);
    expect([status, stderr]).toEqual([0, '']);
    expect(stdout.replaceAll('\n', ' ')).toMatch(pattern);
    const report = noisefold(command, HYDROGEN, ...flags, '--json').json();
    expect(report).toMatchObject({ format: 'noisefold-report', kind, [kind]: {} });
    expect(JSON.parse(readFileSync(out, 'utf8'))).toEqual(report);
  },
  30_000,
);

it('writes the winner, and keeps the mark, line endings and mode of the file', () => {
  const path = join(temporaryFolder(), 'ghz.qasm');
  const text = `\ufeff// noisefold.fit: linear\n${readFileSync('examples/ghz.qasm', 'utf8')}`;
  writeFileSync(path, text.replaceAll('\n', '\r\n'));
  chmodSync(path, 0o640);
  const { mode } = statSync(path);
  const winner = noisefold('compare', path, ...EXACT, '--write', '--json').json();
  const written = readFileSync(path, 'utf8');
  expect(written).toMatch(/^\ufeff\/\/ noisefold.fit: (?!linear)/u);
  expect(written).not.toMatch(/[^\r]\n/u);
  expect(statSync(path).mode).toBe(mode);
  expect(noisefold('mitigate', path, ...EXACT, '--json').json().options).toEqual(winner.options);
}, 30_000);

it('gives the report, but leaves a file in another encoding as it is', () => {
  const path = join(temporaryFolder(), 'bell.qasm');
  const bytes = Buffer.from(`// café\n${readFileSync('examples/bell.qasm', 'utf8')}`, 'latin1');
  writeFileSync(path, bytes);
  const { status, stderr, json } = noisefold('compare', path, ...EXACT, '--write', '--json');
  expect([status, json().kind]).toEqual([1, 'comparison']);
  expect(stderr).toContain('not in UTF-8');
  expect(readFileSync(path)).toEqual(bytes);
}, 30_000);

it.each([
  [['sweep', HYDROGEN, '--from', 'half'], 2, 'bad-usage'],
  [['sweep', HYDROGEN, '--steps', '2.5'], 2, 'bad-usage'],
  [['optimize', HYDROGEN, '--max-evaluations', '0'], 2, 'bad-usage'],
  [['optimize', HYDROGEN, '--over', 'theta,phi'], 1, 'unknown-input'],
  [['sweep', 'examples/bell.qasm'], 1, 'no-inputs'],
  [['compare', 'absent.qasm'], 1, 'unreadable-file'],
])('refuses %j', (args, status, code) => {
  const result = noisefold(...args, '--json');
  expect([result.status, result.json().error.code]).toEqual([status, code]);
});
