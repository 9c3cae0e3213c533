import {
  chmodSync,
  readdirSync,
  readFileSync,
  readlinkSync,
  statSync,
  symlinkSync,
  writeFileSync,
} from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { readTextFile } from '../../server/src/jobs/files';
import { saveTextFile } from '../../server/src/jobs/save';
import { temporaryFolder } from '../support/temporaryFolder';

const TEXT = '// Schrödinger\n';

it.each([
  ['UTF-8', Buffer.from(TEXT)],
  ['UTF-8 with a byte-order mark', Buffer.from(`\ufeff${TEXT}`)],
  ['UTF-16', Buffer.from(`\ufeff${TEXT}`, 'utf16le')],
  ['big-endian UTF-16', Buffer.from(`\ufeff${TEXT}`, 'utf16le').swap16()],
  ['Windows-1252', Buffer.from(TEXT, 'latin1')],
])('reads %s', (_, bytes) => {
  const path = join(temporaryFolder(), 'a.qasm');
  writeFileSync(path, bytes);
  expect(readTextFile(path)).toBe(TEXT);
});

it('says why a file cannot be read', () => {
  const folder = temporaryFolder();
  expect(() => readTextFile(folder)).toThrow(/it is a folder/);
  expect(() => readTextFile(join(folder, 'absent'))).toThrow(/no such file/);
});

it('replaces a file whole, and leaves nothing behind', () => {
  const folder = temporaryFolder();
  const path = join(folder, 'report.json');
  saveTextFile(path, 'a long first text');
  saveTextFile(path, 'second');
  expect(() => saveTextFile(join(folder, 'absent', 'x.json'), '')).toThrow(/Cannot write/);
  expect(readFileSync(path, 'utf8')).toBe('second');
  expect(readdirSync(folder)).toEqual(['report.json']);
});

it("keeps a file's mode, and writes through links", () => {
  const folder = temporaryFolder();
  const [file, link, loop] = ['file', 'link', 'loop'].map((name) => join(folder, name));
  symlinkSync('file', link);
  saveTextFile(link, 'made');
  chmodSync(file, 0o662);
  saveTextFile(link, 'replaced');
  expect([readlinkSync(link), readFileSync(file, 'utf8')]).toEqual(['file', 'replaced']);
  expect(statSync(file).mode & 0o777).toBe(0o662);
  symlinkSync('loop', loop);
  expect(() => saveTextFile(loop, '')).toThrow(/circle/);
});
