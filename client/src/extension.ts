import { commands, Uri, window, workspace, type ExtensionContext } from 'vscode';
import { COMMANDS, type RunChoices } from '../../server/src/lsp/protocol';
import { FOLDED_SCHEME, FoldedCircuits, sourceOfFolded } from './foldedCircuits';
import { recogniseIncludes } from './includes';
import { LanguageServer } from './languageServer';
import { RESULT_VIEW_TYPE } from './resultPanel';
import { Results } from './results';

let server: LanguageServer | undefined;

export function activate(context: ExtensionContext): void {
  server = new LanguageServer(context.asAbsolutePath('dist/server.js'));
  const results = new Results(context.extensionUri, server);
  const folded = new FoldedCircuits(server);

  /** A lens passes a string and the title button a Uri. The palette passes nothing. */
  function onCircuit<Choices>(command: string, act: (uri: Uri, choices?: Choices) => unknown) {
    return commands.registerCommand(command, (target?: Uri | string, choices?: Choices) => {
      const given = typeof target === 'string' ? Uri.parse(target) : target;
      const uri = given ?? results.activeUri ?? window.activeTextEditor?.document.uri;
      if (uri) return act(sourceOfFolded(uri) ?? uri, choices);
      void window.showInformationMessage('Open an OpenQASM file first.');
      return undefined;
    });
  }

  context.subscriptions.push(
    // The title button passes a second argument of its own, so only known choices are taken.
    onCircuit<RunChoices<'mitigate'>>(COMMANDS.mitigate, (uri, choices) =>
      results.run(uri, 'mitigate', { observable: choices?.observable }),
    ),
    onCircuit(COMMANDS.simulate, (uri) => results.run(uri, 'simulate', {})),
    onCircuit<RunChoices<'viewFolded'>>(COMMANDS.showFolded, (uri, choices) =>
      folded.show(uri, choices?.scale),
    ),
    commands.registerCommand('noisefold.cancel', () => results.cancelAll()),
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
