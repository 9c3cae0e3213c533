import { posix } from 'node:path';
import { CancellationTokenSource, Range, Uri, ViewColumn, window, type WebviewPanel } from 'vscode';
import type { MitigateResult } from '../../server/src/lsp/protocol';
import type { PageMessage, PageState, RunState } from '../webview/messages';
import type { LanguageServer } from './languageServer';
import { loadPage } from './page';

export const RESULT_VIEW_TYPE = 'noisefold.result';

interface PanelContext {
  readonly extensionUri: Uri;
  readonly server: LanguageServer;
  readonly onStatusChange: () => void;
}

/** One document's panel, and the one run that the document may have at a time. */
export class ResultPanel {
  private readonly name: string;
  private current: CancellationTokenSource | undefined;
  private isClosed = false;

  constructor(
    readonly view: WebviewPanel,
    readonly uri: Uri,
    private state: RunState,
    private readonly context: PanelContext,
  ) {
    this.name = posix.basename(uri.path);
    view.title = `Mitigate ${this.name}`;
    view.iconPath = Uri.joinPath(context.extensionUri, 'media', 'icon.png');
    view.webview.onDidReceiveMessage((message: PageMessage) => this.receive(message));
    view.onDidDispose(() => {
      this.isClosed = true;
      this.cancel();
    });
    loadPage(view.webview, context.extensionUri);
  }

  get isRunning(): boolean {
    return this.current !== undefined;
  }

  /** Brings the panel to the front of its group, but not over the circuit. The focus stays. */
  reveal(): void {
    if (this.view.visible) return;
    const editor = window.activeTextEditor;
    const wouldCover = editor !== undefined && editor.viewColumn === this.view.viewColumn;
    this.view.reveal(wouldCover ? ViewColumn.Beside : undefined, true);
  }

  async run(): Promise<MitigateResult> {
    this.current?.cancel();
    const source = new CancellationTokenSource();
    const { token } = source;
    this.setRun(source, { status: 'running', fraction: 0, message: 'Starting' });

    const result = await this.context.server.mitigate(this.uri, token, ({ fraction, message }) => {
      if (!token.isCancellationRequested) this.show({ status: 'running', fraction, message });
    });
    if (token.isCancellationRequested) return { status: 'cancelled' };
    this.setRun(undefined, result);
    return result;
  }

  /** The page shows it at once, without waiting for the server's answer. */
  cancel(): void {
    if (!this.current) return;
    this.current.cancel();
    this.setRun(undefined, { status: 'cancelled' });
  }

  private setRun(current: CancellationTokenSource | undefined, state: RunState): void {
    this.current = current;
    this.show(state);
    this.context.onStatusChange();
  }

  private show(state: RunState): void {
    this.state = state;
    if (this.isClosed) return;
    const message: PageState = { uri: this.uri.toString(), name: this.name, run: state };
    void this.view.webview.postMessage(message);
  }

  private receive(message: PageMessage): unknown {
    switch (message.type) {
      case 'ready':
        return this.show(this.state);
      case 'run':
        return this.run();
      case 'cancel':
        return this.cancel();
      case 'reveal':
        return this.revealLine(message.line);
    }
  }

  private async revealLine(line: number): Promise<void> {
    const editor = window.visibleTextEditors.find(
      ({ document }) => document.uri.toString() === this.uri.toString(),
    );
    const elsewhere = this.view.viewColumn === ViewColumn.One ? ViewColumn.Beside : ViewColumn.One;
    await window.showTextDocument(this.uri, {
      viewColumn: editor?.viewColumn ?? elsewhere,
      selection: new Range(line - 1, 0, line - 1, 0),
    });
  }
}
