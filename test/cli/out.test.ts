import { linkSync, mkdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { requireReplaceable, requireUnread } from '../../server/src/jobs/replace';
import { saveTextFile } from '../../server/src/jobs/save';
import { noisefold } from '../support/cli';
import { temporaryFolder } from '../support/temporaryFolder';

const REPORT_PATH = 'test/report/version1.noisefold.json';
const REPORT = readFileSync(REPORT_PATH, 'utf8');
const NEWER = REPORT.replace('"version": 1', '"version": 2');
const CIRCUIT = `// noisefold.observable: first.txt
// noisefold.observable: second.txt
OPENQASM 3; include "lib/outer.inc"; input float a; qubit q; outer(a) q;`;

/** Makes the files, and gives the path of a name among them. */
function project(more = {}) {
  const folder = temporaryFolder();
  mkdirSync(join(folder, 'lib'));
  const files = {
    'a.qasm': CIRCUIT,
    'lib/outer.inc': 'include "inner.inc"; gate outer(t) q { inner(t) q; }',
    'lib/inner.inc': 'gate inner(t) q { U(t, 0, 0) q; }',
    'first.txt': 'Z0',
    'second.txt': 'X0',
    'flag.txt': 'Y0',
    'values.csv': '1,0.9\n2,0.8\n3,0.7\n',
    ...more,
  };
  for (const [name, text] of Object.entries(files)) writeFileSync(join(folder, name), text);
  return (name: string) => join(folder, name);
}

function expectRefused(command: string[], out: string, reason: string) {
  const before = readFileSync(out);
  expect(noisefold(...command, '--out', out)).toMatchObject({
    status: 1,
    stdout: '',
    stderr: expect.stringContaining(reason),
  });
  expect(readFileSync(out)).toEqual(before);
}

it.each(['lib/outer.inc', 'lib/inner.inc', 'first.txt', 'second.txt', 'flag.txt'])(
  'guards %s by each of its names',
  (name) => {
    const at = project();
    symlinkSync(at(name), at('soft'));
    linkSync(at(name), at('hard'));
    const source = { text: CIRCUIT, path: at('a.qasm') };
    const job = { source, overrides: { observable: at('flag.txt') } };
    for (const out of [name, 'soft', 'hard']) {
      expect(() => requireUnread(at(out), job)).toThrow('Choose another name');
    }
    expect(() => requireUnread(at('values.csv'), job)).not.toThrow();
  },
);

it.each([
  ['mitigate', 'lib/inner.inc', 'includes it'],
  ['compare', 'first.txt', 'an observable'],
  ['sweep', 'lib/outer.inc', 'includes it'],
  ['optimize', 'a.qasm', 'the input file'],
])('%s does not start if it would replace %s', (command, name, reason) => {
  const at = project();
  expectRefused([command, at('a.qasm'), '--input', 'a=1'], at(name), reason);
});

it('guards the report that is read', () => {
  const at = project({ 'r.json': REPORT });
  symlinkSync(at('r.json'), at('r.html'));
  for (const command of ['show', 'rerun']) {
    expectRefused([command, at('r.json')], at('r.html'), 'the input file');
  }
});

it('does not start if it would replace a newer report', () => {
  const at = project({ 'newer.html': NEWER });
  for (const command of [
    ['mitigate', 'examples/bell.qasm'],
    ['extrapolate', at('values.csv')],
    ['rerun', REPORT_PATH],
    ['show', REPORT_PATH],
  ]) {
    expectRefused(command, at('newer.html'), 'from a newer Noisefold');
  }
});

it.each([
  ['a.noisefold.json', '{"form'],
  ['a.noisefold.json', '\0\0\0'],
  ['a.json', REPORT.slice(0, 500)],
  ['a.json', Buffer.from(`\ufeff${NEWER}`, 'utf16le')],
])('leaves a report that cannot be read: %s %#', async (name, text) => {
  await expect(requireReplaceable(project({ [name]: text })(name))).rejects.toThrow(
    'left as it is',
  );
});

it.each([
  ['a.noisefold.json', REPORT],
  ['a.noisefold.json', ''],
  ['a.json', '{}'],
])('replaces a sound report, an empty file or another output: %s %#', async (name, text) => {
  await expect(requireReplaceable(project({ [name]: text })(name))).resolves.toBeUndefined();
});

it('writes to the file that was checked, where a link goes up from a linked folder', () => {
  const at = project();
  mkdirSync(at('lib/deep'));
  symlinkSync(at('lib/deep'), at('short'));
  symlinkSync('short/../first.txt', at('out'));
  saveTextFile(at('out'), 'saved');
  const texts = ['first.txt', 'lib/first.txt'].map((name) => readFileSync(at(name), 'utf8'));
  expect(texts).toEqual(['Z0', 'saved']);
});
