import { type Connection, TextDocumentSyncKind } from 'vscode-languageserver';
import type { Runner } from '../jobs/runner';
import { codeLenses } from './codeLens';
import { publishDiagnostics } from './diagnostics';
import { hover } from './hover';
import { mitigate } from './mitigate';
import { MITIGATE_REQUEST, type MitigateParams } from './protocol';
import { Workspace } from './workspace';

/** Wires each feature to its request, and starts listening. */
export function serve(connection: Connection, runner: Runner): void {
  const workspace = new Workspace(connection);
  publishDiagnostics(connection, workspace);

  connection.onInitialize(({ capabilities }) => {
    workspace.initialize(capabilities);
    return {
      capabilities: {
        textDocumentSync: TextDocumentSyncKind.Incremental,
        hoverProvider: true,
        codeLensProvider: {},
      },
      serverInfo: { name: 'Noisefold' },
    };
  });

  connection.onHover(async ({ textDocument, position }) => {
    const settings = await workspace.settings(textDocument.uri);
    const file = workspace.file(textDocument.uri);
    return file && hover(file, position, settings);
  });

  connection.onCodeLens(({ textDocument }) => {
    const file = workspace.file(textDocument.uri);
    return file && codeLenses(file);
  });

  connection.onRequest(MITIGATE_REQUEST, (params: MitigateParams, token) =>
    mitigate({ connection, workspace, runner }, params, token),
  );

  connection.onInitialized(() => runner.warm());
  connection.listen();
}
