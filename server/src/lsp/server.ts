import {
  type ClientCapabilities,
  CodeActionKind,
  CompletionTriggerKind,
  type Connection,
  type ServerCapabilities,
  type TextDocumentIdentifier,
  TextDocumentSyncKind,
} from 'vscode-languageserver';
import type { Runner } from '../jobs/runner';
import { codeActions } from './codeActions';
import { completion, COMPLETION_TRIGGERS } from './completion/completion';
import { definition } from './definition';
import { publishDiagnostics } from './diagnostics';
import { folding } from './folding';
import { formatting } from './formatting';
import { hover } from './hover/hover';
import { outline } from './outline';
import { highlights, references } from './references';
import { prepareRename, rename } from './rename';
import { serveRuns } from './runs';
import { LEGEND, semanticTokens } from './semanticTokens';
import { signatureHelp } from './signatureHelp';
import { watch } from './watching';
import { type OpenFile, Workspace } from './workspace';

/** Wires each feature to its request, and starts listening. */
export function serve(connection: Connection, runner: Runner): void {
  const workspace = new Workspace(connection);
  let client: ClientCapabilities = {};
  connection.onInitialize(({ capabilities }) => {
    client = capabilities;
    workspace.initialize(capabilities);
    serveFeatures(connection, workspace, capabilities);
    return { capabilities: CAPABILITIES, serverInfo: { name: 'Noisefold' } };
  });
  connection.onInitialized(() => {
    const updateWatchers = watch(connection, workspace, client);
    publishDiagnostics(connection, workspace, (hasUneditedChanged) => {
      updateWatchers();
      // An editor asks for colours again only when the document itself is edited.
      if (hasUneditedChanged && client.workspace?.semanticTokens?.refreshSupport) {
        connection.languages.semanticTokens.refresh().catch(() => undefined);
      }
    });
    runner.warm();
  });
  serveRuns({ connection, workspace, runner });
  connection.listen();
}

const CAPABILITIES: ServerCapabilities = {
  textDocumentSync: TextDocumentSyncKind.Incremental,
  completionProvider: { triggerCharacters: COMPLETION_TRIGGERS },
  signatureHelpProvider: { triggerCharacters: ['(', ',', ' '], retriggerCharacters: [')', ';'] },
  hoverProvider: true,
  definitionProvider: true,
  referencesProvider: true,
  documentHighlightProvider: true,
  renameProvider: { prepareProvider: true },
  documentSymbolProvider: true,
  foldingRangeProvider: true,
  semanticTokensProvider: { legend: LEGEND, full: true, range: true },
  codeActionProvider: { codeActionKinds: [CodeActionKind.QuickFix] },
  documentFormattingProvider: true,
  documentRangeFormattingProvider: true,
  codeLensProvider: {},
};

function serveFeatures(
  connection: Connection,
  workspace: Workspace,
  client: ClientCapabilities,
): void {
  /** A request about a document that is not open is answered by null. */
  function about<Params extends { textDocument: TextDocumentIdentifier }, Result>(
    feature: (file: OpenFile, params: Params) => Result,
  ): (params: Params) => Promise<Result | null> {
    return async (params) => {
      await workspace.settings(params.textDocument.uri);
      const file = workspace.file(params.textDocument.uri);
      return file ? feature(file, params) : null;
    };
  }

  const supportsSnippets = client.textDocument?.completion?.completionItem?.snippetSupport ?? false;
  connection.onCompletion(
    about((file, { position, context }) => {
      const trigger = context?.triggerKind ?? CompletionTriggerKind.Invoked;
      return completion(file, position, { trigger, supportsSnippets });
    }),
  );
  connection.onSignatureHelp(about((file, { position }) => signatureHelp(file, position)));
  connection.onHover(about((file, { position }) => hover(file, position)));
  connection.onDefinition(about((file, { position }) => definition(workspace, file, position)));
  connection.onReferences(
    about((file, { position, context }) =>
      references(workspace, file, position, context.includeDeclaration),
    ),
  );
  connection.onDocumentHighlight(about((file, { position }) => highlights(file, position)));
  connection.onPrepareRename(about((file, { position }) => prepareRename(file, position)));
  connection.onRenameRequest(
    about((file, { position, newName }) => rename(workspace, file, position, newName)),
  );
  connection.onDocumentSymbol(about(outline));
  connection.onFoldingRanges(about(folding));
  connection.languages.semanticTokens.on(about((file) => semanticTokens(file)));
  connection.languages.semanticTokens.onRange(
    about((file, { range }) => semanticTokens(file, range)),
  );
  connection.onCodeAction(about((file, { range }) => codeActions(file, range)));
  connection.onDocumentFormatting(about((file, { options }) => formatting(file, options)));
  connection.onDocumentRangeFormatting(
    about((file, { options, range }) => formatting(file, options, range)),
  );
}
