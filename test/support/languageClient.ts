// Talks to the language server as an editor would.
import { spawn } from 'node:child_process';
import type { Readable, Writable } from 'node:stream';
import {
  type ClientCapabilities,
  createMessageConnection,
  type Diagnostic,
  type PublishDiagnosticsParams,
} from 'vscode-languageserver/node';
import { CLI } from './cli';

/** The built server, in a process of its own. */
export async function startLanguageServer(settings: Record<string, unknown> = {}) {
  const server = spawn(process.execPath, [CLI, 'lsp', '--stdio'], {
    stdio: ['pipe', 'pipe', 'inherit'],
  });
  const client = await connectClient(server.stdout, server.stdin, settings);
  return {
    ...client,
    stop() {
      client.connection.dispose();
      server.kill();
    },
  };
}

const CAPABILITIES: ClientCapabilities = {
  workspace: {
    configuration: true,
    didChangeWatchedFiles: { dynamicRegistration: true, relativePatternSupport: true },
  },
  textDocument: { completion: { completionItem: { snippetSupport: true } } },
};

export async function connectClient(
  input: Readable,
  output: Writable,
  settings: Record<string, unknown> = {},
  capabilities = CAPABILITIES,
) {
  const connection = createMessageConnection(input, output);
  const waiting = new Map<
    string,
    { resolve: (found: Diagnostic[]) => void; reject: (error: Error) => void }
  >();
  const versions = new Map<string, number>();
  /** What the server has asked of the editor. */
  const seen = { settingsRequests: 0, watchers: new Map() };
  connection.onRequest('workspace/configuration', () => {
    seen.settingsRequests++;
    return [settings];
  });
  connection.onRequest('client/registerCapability', ({ registrations }) => {
    for (const { id, registerOptions } of registrations) {
      seen.watchers.set(id, registerOptions.watchers[0].globPattern);
    }
  });
  connection.onRequest('client/unregisterCapability', ({ unregisterations }) => {
    for (const { id } of unregisterations) seen.watchers.delete(id);
  });
  // The server logs nothing but a check that has thrown, whose diagnostics will never come.
  connection.onNotification('window/logMessage', ({ message }) => {
    for (const { reject } of waiting.values()) reject(new Error(message));
  });
  connection.onNotification(
    'textDocument/publishDiagnostics',
    ({ uri, diagnostics }: PublishDiagnosticsParams) => waiting.get(uri)?.resolve(diagnostics),
  );
  connection.listen();
  await connection.sendRequest('initialize', { processId: null, rootUri: null, capabilities });
  await connection.sendNotification('initialized', {});

  const nextDiagnostics = (uri: string) =>
    new Promise<Diagnostic[]>((resolve, reject) => waiting.set(uri, { resolve, reject }));

  return {
    connection,
    seen,
    nextDiagnostics,
    /** Opens the document or replaces its text, and gives its diagnostics. */
    write(uri: string, text: string) {
      const version = (versions.get(uri) ?? 0) + 1;
      versions.set(uri, version);
      const diagnostics = nextDiagnostics(uri);
      void (version === 1
        ? connection.sendNotification('textDocument/didOpen', {
            textDocument: { uri, version, text, languageId: 'openqasm' },
          })
        : connection.sendNotification('textDocument/didChange', {
            textDocument: { uri, version },
            contentChanges: [{ text }],
          }));
      return diagnostics;
    },
    close(uri: string) {
      versions.delete(uri);
      return connection.sendNotification('textDocument/didClose', { textDocument: { uri } });
    },
    changeSettings(changed: Record<string, unknown>) {
      settings = changed;
      return connection.sendNotification('workspace/didChangeConfiguration', {
        settings: { noisefold: changed },
      });
    },
  };
}
