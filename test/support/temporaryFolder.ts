import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { onTestFinished } from 'vitest';

/** An empty folder, with a space in its name, that lasts as long as the running test. */
export function temporaryFolder() {
  const folder = mkdtempSync(join(tmpdir(), 'noisefold test-'));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  return folder;
}
