// The one place where the user's files are read.
import { readFileSync, statSync } from 'node:fs';
import { NoisefoldError } from '../circuit/errors';

const MAX_FILE_BYTES = 64 * 2 ** 20;

/** Reads UTF-8, UTF-16 with a byte-order mark, or else the Western Windows code page. */
export function readTextFile(path: string, maxBytes = MAX_FILE_BYTES): string {
  try {
    const stats = statSync(path);
    if (stats.isDirectory()) throw new Error('it is a folder');
    if (!stats.isFile()) throw new Error('it is not a regular file');
    if (stats.size > maxBytes) throw new Error(`it is larger than ${maxBytes / 2 ** 20} MiB`);
    return decode(readFileSync(path));
  } catch (error) {
    throw new NoisefoldError('unreadable-file', `Cannot read ${path}: ${fileFault(error)}.`);
  }
}

/** Why a file operation failed, in plain words. */
export function fileFault(error: unknown): string {
  const { code = '', message } = error as NodeJS.ErrnoException;
  return FAULTS[code] ?? message;
}

const FAULTS: Readonly<Record<string, string>> = {
  ENOENT: 'there is no such file or folder',
  ENOTDIR: 'there is no such file or folder',
  EACCES: 'permission is denied',
  EPERM: 'permission is denied',
  EISDIR: 'it is a folder',
  ELOOP: 'its links go round in a circle',
  ENOSPC: 'the disk is full',
};

function decode(bytes: Buffer): string {
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return new TextDecoder('utf-16le').decode(bytes);
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return new TextDecoder('utf-16be').decode(bytes);
  if (bytes.includes(0)) throw new Error('it is not text in UTF-8; save it in that encoding');
  try {
    return new TextDecoder('utf-8', { fatal: true }).decode(bytes);
  } catch {
    return new TextDecoder('windows-1252').decode(bytes);
  }
}
