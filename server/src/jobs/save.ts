import {
  accessSync,
  chmodSync,
  constants,
  existsSync,
  lstatSync,
  readlinkSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync,
} from 'node:fs';
import { dirname, isAbsolute, sep } from 'node:path';
import { NoisefoldError } from '../circuit/errors';
import { fileFault } from './files';

/** Writes the whole file or leaves what was there. It keeps a file's mode, and links to it. */
export function saveTextFile(path: string, text: string): void {
  try {
    const existing = statSync(path, { throwIfNoEntry: false });
    // A pipe or a device, such as /dev/stdout, must not be replaced by a file.
    if (existing && !existing.isFile()) writeFileSync(path, text);
    else replaceFile(linkTarget(path), text, existing?.mode);
  } catch (error) {
    throw new NoisefoldError('unwritable-file', `Cannot write ${path}: ${fileFault(error)}.`);
  }
}

/** Refuses to save a result over the file that it comes from, by any of that file's names. */
export function requireOtherFile(
  path: string,
  input: string,
  reason = 'it is the input file',
): void {
  const [target, source] = [path, input].map((each) => {
    try {
      return statSync(each, { bigint: true });
    } catch {
      return undefined;
    }
  });
  if (!target || target.ino !== source?.ino || target.dev !== source.dev) return;
  throw new NoisefoldError(
    'unwritable-file',
    `Cannot write ${path}: ${reason}. Choose another name.`,
  );
}

function replaceFile(path: string, text: string, mode: number | undefined): void {
  // The file's own permissions would not stop it from being replaced.
  if (mode !== undefined) accessSync(path, constants.W_OK);
  const temporary = `${path}.${process.pid}.tmp`;
  try {
    writeFileSync(temporary, text, { flush: true, mode });
    // The umask may have taken permissions away.
    if (mode !== undefined) chmodSync(temporary, mode);
    renameSync(temporary, path);
  } catch (error) {
    if (existsSync(temporary)) rmSync(temporary);
    throw error;
  }
}

/** The file at the end of any links, which need not exist. */
function linkTarget(path: string): string {
  if (!lstatSync(path, { throwIfNoEntry: false })?.isSymbolicLink()) return path;
  const target = readlinkSync(path);
  // The system resolves it: after a link to a folder, `..` is not the folder that the text names.
  return linkTarget(isAbsolute(target) ? target : dirname(path) + sep + target);
}
