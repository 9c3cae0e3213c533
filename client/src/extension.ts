import { commands, window, type ExtensionContext, type Uri } from 'vscode';
import { MITIGATE_COMMAND } from '../../server/src/lsp/protocol';
import { LanguageServer } from './languageServer';
import { RESULT_VIEW_TYPE } from './resultPanel';
import { Results } from './results';

let server: LanguageServer | undefined;

export function activate(context: ExtensionContext): void {
  server = new LanguageServer(context.asAbsolutePath('dist/server.js'));
  const results = new Results(context.extensionUri, server);
  context.subscriptions.push(
    commands.registerCommand(MITIGATE_COMMAND, (target?: Uri | string) => results.mitigate(target)),
    commands.registerCommand('noisefold.cancel', () => results.cancelAll()),
    window.registerWebviewPanelSerializer(RESULT_VIEW_TYPE, {
      deserializeWebviewPanel: async (panel, saved) => results.restore(panel, saved),
    }),
  );
}

export async function deactivate(): Promise<void> {
  await server?.stop();
}
