// Tells whether a result is stale, by the content of what it read. So an undone edit leaves it fresh.
import { createHash } from 'node:crypto';
import { readdirSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { asText, type OptionInput } from '../jobs/configuration';
import { readTextFile } from '../jobs/files';
import type { Basis, BasisParams } from './protocol';
import { observableFile, type Target } from './runJobs';
import { filesReadBy, pathOf, type Workspace } from './workspace';

/** Call it in the same turn as the job is made, so that both see the same text. */
export function basisOf(workspace: Workspace, target: Target): Basis {
  const { uri, text, file, settings, overrides } = target;
  const observables = [overrides?.observable, asText(settings.observable)];
  const files = file
    ? [...filesReadBy(file), ...observables.flatMap((each) => observableFile(file, each) ?? [])]
    : [];
  return { files, digest: digestOf(workspace, { uri, text, files }, settings) ?? '' };
}

/** A document that is not open counts as it is on the disk. Null if it is not there either. */
export function digestOf(
  workspace: Workspace,
  { uri, text, files }: BasisParams,
  settings: OptionInput,
): string | null {
  const contentOf = (address: string): string | undefined =>
    workspace.documents.get(address)?.getText() ?? savedContent(pathOf(address));
  const source = text ?? contentOf(uri);
  if (source === undefined) return null;
  const contents = [source, ...files.map((path) => contentOf(workspace.uriOf(path)))];
  // The editor gives all lines of a file the same ending.
  const parts = [settings, ...contents.map((content) => content?.replace(/\r\n?/gu, '\n'))];
  return createHash('sha256').update(JSON.stringify(parts)).digest('hex');
}

/** Of a plan's folder, whose counts can be large, the names and times of its files. */
function savedContent(path: string | undefined): string | undefined {
  if (path === undefined) return undefined;
  try {
    if (!statSync(path).isDirectory()) return readTextFile(path);
    const names = readdirSync(path).filter((name) => /(?<!\.noisefold)\.json$/iu.test(name));
    return names.map((name) => `${name} ${statSync(join(path, name)).mtimeMs}`).join('\n');
  } catch {
    return undefined;
  }
}
