import { existsSync, mkdirSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { NoisefoldError } from '../../circuit/errors';
import { fileFault } from '../files';

/** Refuses a folder that already has a file of one of these names. */
export function requireAbsent(folder: string, names: readonly string[]): void {
  const taken = names.find((name) => existsSync(join(folder, name)));
  if (taken === undefined) return;
  throw new NoisefoldError(
    'unwritable-file',
    `Cannot write a plan to ${folder}: it already holds ${taken}, and a plan or its counts are ` +
      'never replaced. Choose another folder.',
  );
}

/** Lets `work` add files to the folder, and replaces none. If it fails, its files are removed. */
export function fillFolder<T>(
  folder: string,
  work: (add: (name: string, text: string) => void) => T,
): T {
  const added: string[] = [];
  const add = (name: string, text: string): void => {
    const path = join(folder, name);
    try {
      if (added.length === 0) mkdirSync(folder, { recursive: true });
      writeFileSync(path, text, { flag: 'wx' });
      added.push(path);
    } catch (error) {
      const { code, syscall } = error as NodeJS.ErrnoException;
      if (syscall === 'write') added.push(path);
      const fault = code === 'EEXIST' ? 'a file is in the way' : fileFault(error);
      throw new NoisefoldError('unwritable-file', `Cannot write ${path}: ${fault}.`);
    }
  };
  try {
    return work(add);
  } catch (error) {
    for (const path of added) rmSync(path, { force: true });
    throw error;
  }
}
