import { renameSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { NoisefoldError } from '../circuit/errors';
import { fileFault } from './files';

/** Writes the whole file or leaves what was there. */
export function saveTextFile(path: string, text: string): void {
  const temporary = `${path}.${process.pid}.tmp`;
  try {
    writeFileSync(temporary, text, { flush: true });
    renameSync(temporary, path);
  } catch (error) {
    try {
      rmSync(temporary);
    } catch {
      // It was never created.
    }
    throw new NoisefoldError('unwritable-file', `Cannot write ${path}: ${fileFault(error)}.`);
  }
}

/** Refuses to save a result over the file that it comes from, by any of that file's names. */
export function requireOtherFile(path: string, input: string): void {
  const [target, source] = [path, input].map((each) => {
    try {
      return statSync(each, { bigint: true });
    } catch {
      return undefined;
    }
  });
  if (!target || target.ino !== source?.ino || target.dev !== source.dev) return;
  throw new NoisefoldError('unwritable-file', `Cannot write ${path}: it is the input file.`);
}
