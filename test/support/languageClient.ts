// Talks to the built language server as an editor would.
import { spawn } from 'node:child_process';
import {
  createMessageConnection,
  type Diagnostic,
  type PublishDiagnosticsParams,
} from 'vscode-languageserver/node';
import { CLI } from './cli';

export async function startLanguageServer(settings: Record<string, unknown> = {}) {
  const server = spawn(process.execPath, [CLI, 'lsp', '--stdio'], {
    stdio: ['pipe', 'pipe', 'inherit'],
  });
  const connection = createMessageConnection(server.stdout, server.stdin);
  const waiting = new Map<string, (diagnostics: Diagnostic[]) => void>();
  const versions = new Map<string, number>();
  connection.onRequest('workspace/configuration', () => [settings]);
  connection.onNotification(
    'textDocument/publishDiagnostics',
    ({ uri, diagnostics }: PublishDiagnosticsParams) => waiting.get(uri)?.(diagnostics),
  );
  connection.listen();
  await connection.sendRequest('initialize', {
    processId: process.pid,
    rootUri: null,
    capabilities: { workspace: { configuration: true } },
  });
  await connection.sendNotification('initialized', {});

  const nextDiagnostics = (uri: string) =>
    new Promise<Diagnostic[]>((resolve) => waiting.set(uri, resolve));

  return {
    connection,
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
    stop() {
      connection.dispose();
      server.kill();
    },
  };
}
