import { window, workspace, type ExtensionContext } from 'vscode';
import { registerCommands } from './commands';
import { FOLDED_SCHEME, FoldedCircuits } from './foldedCircuits';
import { recogniseIncludes } from './includes';
import { LanguageServer } from './languageServer';
import { RESULT_VIEW_TYPE } from './resultPanel';
import { Results } from './results';

let server: LanguageServer | undefined;

export function activate(context: ExtensionContext): void {
  server = new LanguageServer(context.asAbsolutePath('dist/server.js'));
  const results = new Results(context.extensionUri, server);
  const folded = new FoldedCircuits(server);

  context.subscriptions.push(
    ...registerCommands(server, results, folded),
    workspace.registerTextDocumentContentProvider(FOLDED_SCHEME, folded),
    window.registerWebviewPanelSerializer(RESULT_VIEW_TYPE, {
      deserializeWebviewPanel: async (panel, saved) => results.restore(panel, saved),
    }),
    recogniseIncludes(server),
  );
}

export async function deactivate(): Promise<void> {
  await server?.stop();
}
