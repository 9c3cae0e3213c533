import { window, workspace, type ExtensionContext } from 'vscode';
import { registerCommands } from './commands';
import { FOLDED_SCHEME, FoldedCircuits } from './foldedCircuits';
import { History } from './history';
import { registerHistoryView } from './historyView';
import { recogniseIncludes } from './includes';
import { LanguageServer } from './languageServer';
import { REPORT_VIEW_TYPE, ReportEditor } from './reportEditor';
import { REPORT_TEXT_SCHEME, ReportTexts } from './reportTexts';
import { registerResultCommands } from './resultCommands';
import { RESULT_VIEW_TYPE } from './resultPanel';
import { Results } from './results';

let active: { server: LanguageServer; results: Results } | undefined;

export function activate(context: ExtensionContext): void {
  const server = new LanguageServer(context.asAbsolutePath('dist/server.js'));
  const history = new History(context);
  const texts = new ReportTexts();
  const results = new Results({ extensionUri: context.extensionUri, server, history, texts });
  const folded = new FoldedCircuits(server);
  const updateLenses = () => server.showInLenses(history.lensResults());
  active = { server, results };
  updateLenses();

  context.subscriptions.push(
    ...registerCommands(server, results, folded),
    ...registerResultCommands(results),
    ...registerHistoryView(history, results),
    history.onDidChange(updateLenses),
    history.watch(),
    results.watch(),
    workspace.registerTextDocumentContentProvider(FOLDED_SCHEME, folded),
    workspace.registerTextDocumentContentProvider(REPORT_TEXT_SCHEME, texts),
    window.registerWebviewPanelSerializer(RESULT_VIEW_TYPE, {
      deserializeWebviewPanel: async (panel, saved) => results.restore(panel, saved),
    }),
    window.registerCustomEditorProvider(REPORT_VIEW_TYPE, new ReportEditor(results)),
    recogniseIncludes(server),
  );
}

export async function deactivate(): Promise<void> {
  // So the history keeps the points of the runs that are under way.
  active?.results.cancelAll();
  await active?.server.stop();
}
