import * as fs from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { formatText } from '../../server/src/jobs/format';
import { noisefold } from '../support/cli';
import { temporaryFolder } from '../support/temporaryFolder';

const UNTIDY = 'qubit[2]q;cx q[0],q[1];// θ\r\n';
const TIDY = 'qubit[2] q;\r\ncx q[0], q[1]; // θ\r\n';
const FAULTY = 'qubit  q;\nh q[;\n';

function saved(content: string | Buffer): string {
  const path = join(temporaryFolder(), 'circuit.qasm');
  fs.writeFileSync(path, content);
  return path;
}

const read = (path: string) => fs.readFileSync(path, 'utf8');

it('prints one file, and leaves it', () => {
  const file = saved(UNTIDY);
  expect(noisefold('format', file)).toMatchObject({ status: 0, stdout: TIDY, stderr: '' });
  expect(noisefold('format', file, '--json').json()).toEqual([
    { file, changed: true, qasm: TIDY, diagnostics: [] },
  ]);
  expect(read(file)).toBe(UNTIDY);
});

it('lists the files that would change', () => {
  const [tidy, untidy] = [saved(TIDY), saved(UNTIDY)];
  expect(noisefold('format', '--check', tidy)).toMatchObject({ status: 0, stdout: '' });
  expect(noisefold('format', '--check', tidy, untidy)).toMatchObject({
    status: 1,
    stdout: `${untidy}: not formatted\n`,
  });
  expect(read(untidy)).toBe(UNTIDY);
});

it('rewrites only what changes, with its byte-order mark', () => {
  const [tidy, marked] = [saved(TIDY), saved(`\ufeff${UNTIDY}`)];
  fs.utimesSync(tidy, 1, 1);
  expect(noisefold('format', '--write', tidy, marked)).toMatchObject({
    status: 0,
    stdout: `${marked}: formatted\n`,
  });
  expect(read(marked)).toBe(`\ufeff${TIDY}`);
  expect(fs.statSync(tidy).mtimeMs).toBe(1000);
});

it.skipIf(process.platform === 'win32')('keeps permissions and links', () => {
  const file = saved(UNTIDY);
  fs.chmodSync(file, 0o640);
  fs.symlinkSync(file, `${file}.link`);
  noisefold('format', '--write', `${file}.link`);
  expect(read(file)).toBe(TIDY);
  expect(fs.statSync(file).mode & 0o777).toBe(0o640);
  expect(fs.readlinkSync(`${file}.link`)).toBe(file);
});

it.each([
  ['UTF-16', Buffer.from(`\ufeff${UNTIDY}`, 'utf16le')],
  ['Windows-1252', Buffer.from('h  q; // é', 'latin1')],
])('refuses to rewrite %s', (_, bytes) => {
  const file = saved(bytes);
  expect(noisefold('format', '--write', file)).toMatchObject({
    status: 1,
    stderr: expect.stringContaining('Save it as UTF-8'),
  });
  expect(fs.readFileSync(file)).toEqual(bytes);
});

it('says so when it prints text from a guessed code page', () => {
  expect(noisefold('format', saved(Buffer.from('h  q; // é', 'latin1')))).toMatchObject({
    stdout: 'h q; // é\n',
    stderr: expect.stringContaining('read as Windows-1252'),
  });
  const wide = saved(Buffer.from(`\ufeff${UNTIDY}`, 'utf16le'));
  expect(noisefold('format', wide)).toMatchObject({ stdout: TIDY, stderr: '' });
});

it('reports faulty and missing files, and goes on to the next', () => {
  const [faulty, untidy] = [saved(FAULTY), saved(UNTIDY)];
  expect(noisefold('format', faulty)).toMatchObject({
    status: 1,
    stdout: '',
    stderr: expect.stringContaining(`${faulty}:2:5: error: `),
  });
  const run = noisefold('format', '--write', '--json', faulty, `${faulty}.absent`, untidy);
  expect(run.status).toBe(1);
  expect(run.json()).toMatchObject([
    { changed: false, diagnostics: [{ code: 'syntax-error', line: 2, column: 5 }] },
    { changed: false, diagnostics: [{ code: 'unreadable-file' }] },
    { changed: true, diagnostics: [] },
  ]);
  expect([read(faulty), read(untidy)]).toEqual([FAULTY, TIDY]);
});

it.each([
  ['a.qasm', 'b.qasm'],
  ['a.qasm', '--write', '--check'],
])('takes %s %s as bad usage', (...args) => {
  expect(noisefold('format', ...args).status).toBe(2);
});

it('formats a string, or throws its first syntax error', () => {
  expect(formatText(UNTIDY)).toBe(TIDY);
  expect(() => formatText(FAULTY)).toThrow(
    expect.objectContaining({ code: 'syntax-error', line: 2 }),
  );
});
