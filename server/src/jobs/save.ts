import { renameSync, rmSync, writeFileSync } from 'node:fs';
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
