import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import type { EditorServer } from './editorServer';

/** The paths of the files that hold a text, among those that the extension keeps for workspaces. */
export function storedFiles({ scratch }: EditorServer, text: string): string[] {
  const storage = join(scratch, 'state', 'user', 'User', 'workspaceStorage');
  return readdirSync(storage, { recursive: true, withFileTypes: true })
    .filter((entry) => entry.isFile() && !entry.name.endsWith('.tmp'))
    .map(({ parentPath, name }) => join(parentPath, name))
    .filter((path) => path.includes('noisefold.noisefold') && readFileSync(path).includes(text));
}
