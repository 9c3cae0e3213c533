import { dirname } from 'node:path';
import {
  type ClientCapabilities,
  type Connection,
  DidChangeConfigurationNotification,
  DidChangeWatchedFilesNotification,
  type Disposable,
  type GlobPattern,
} from 'vscode-languageserver';
import { URI } from 'vscode-uri';
import { SETTINGS_SECTION } from './settings';
import { filesReadBy, type Workspace } from './workspace';

/**
 * Asks the editor to tell of changes to the settings, and to the files that open documents read.
 * Call what it returns whenever those files may be others.
 */
export function watch(
  connection: Connection,
  workspace: Workspace,
  { workspace: abilities }: ClientCapabilities,
): () => void {
  const register = (pattern: GlobPattern): Promise<Disposable | undefined> =>
    connection.client
      .register(DidChangeWatchedFilesNotification.type, { watchers: [{ globPattern: pattern }] })
      .catch(() => undefined);

  connection.onDidChangeWatchedFiles(({ changes }) => {
    for (const { uri } of changes) workspace.diskChanged(uri);
  });
  if (abilities?.didChangeConfiguration?.dynamicRegistration) {
    connection.client
      .register(DidChangeConfigurationNotification.type, { section: SETTINGS_SECTION })
      .catch(() => undefined);
  }

  const { dynamicRegistration, relativePatternSupport } = abilities?.didChangeWatchedFiles ?? {};
  // An included file can have any name, and only a relative pattern reaches outside the workspace.
  if (dynamicRegistration && !relativePatternSupport) void register('**/*');
  if (!dynamicRegistration || !relativePatternSupport) return () => {};

  const watchers = new Map<string, Promise<Disposable | undefined>>();
  return () => {
    const folders = new Set(workspace.files().flatMap(filesReadBy).map(dirname));
    for (const [folder, watcher] of watchers) {
      if (folders.delete(folder)) continue;
      watchers.delete(folder);
      void watcher.then((registration) => registration?.dispose());
    }
    for (const folder of folders) {
      watchers.set(folder, register({ baseUri: URI.file(folder).toString(), pattern: '*' }));
    }
  };
}
