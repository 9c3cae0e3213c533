import { accessSync, constants, readFileSync, realpathSync } from 'node:fs';
import { NoisefoldError } from '../circuit/errors';
import { fileFault, readTextFile } from './files';
import { saveTextFile } from './save';

/** Keeps the file's byte-order mark and permissions, and writes through a link to it. */
export function rewriteFile(path: string, original: string, changed: string): void {
  try {
    const target = realpathSync(path);
    // Saving replaces the file, which its own permissions would not prevent.
    accessSync(target, constants.W_OK);
    const bytes = readFileSync(target);
    const mark = ['', '\ufeff'].find((start) => bytes.equals(Buffer.from(start + original)));
    if (mark === undefined) {
      const isEdited = readTextFile(target) !== original;
      throw new Error(isEdited ? 'it changed in the meantime' : OTHER_ENCODING);
    }
    saveTextFile(target, mark + changed);
  } catch (error) {
    if (error instanceof NoisefoldError) throw error;
    throw new NoisefoldError('unwritable-file', `Cannot write ${path}: ${fileFault(error)}.`);
  }
}

const OTHER_ENCODING =
  'it is not in UTF-8, and rewriting would change its encoding. ' +
  'Save it as UTF-8, or make the change in the editor';
