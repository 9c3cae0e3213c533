import { CancellationTokenSource, Uri, ViewColumn, window, type WebviewPanel } from 'vscode';
import type { RunProgress, RunResult } from '../../server/src/lsp/protocol';
import { PANEL_TITLES } from '../webview/messages';
import type { PageMessage, PageState, PanelKind, RunState } from '../webview/messages';
import { revealLine } from './editors';
import type { LanguageServer } from './languageServer';
import { loadPage } from './page';

export const RESULT_VIEW_TYPE = 'noisefold.result';

interface PanelContext {
  readonly extensionUri: Uri;
  readonly server: LanguageServer;
  readonly onStatusChange: () => void;
}

/** The panel of one document and kind of run, and the one run that it may have at a time. */
export class ResultPanel {
  readonly uri: Uri;
  private current: CancellationTokenSource | undefined;
  private isClosed = false;

  constructor(
    readonly view: WebviewPanel,
    private state: PageState,
    private readonly context: PanelContext,
  ) {
    this.uri = Uri.parse(state.uri);
    view.title = `${PANEL_TITLES[state.kind]} ${state.name}`;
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

  async run(choices = this.state.choices): Promise<RunResult<PanelKind>> {
    this.current?.cancel();
    this.state = { ...this.state, choices };
    const source = new CancellationTokenSource();
    const { token } = source;
    this.setRun(source, { status: 'running', fraction: 0, message: 'Starting' });

    const onProgress = ({ fraction, message }: RunProgress): void => {
      if (!token.isCancellationRequested) this.show({ status: 'running', fraction, message });
    };
    const { server } = this.context;
    const result = await server.run(this.state.kind, this.uri, choices, token, onProgress);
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

  private show(run: RunState): void {
    this.state = { ...this.state, run };
    if (!this.isClosed) void this.view.webview.postMessage(this.state);
  }

  private receive(message: PageMessage): unknown {
    switch (message.type) {
      case 'ready':
        return this.show(this.state.run);
      case 'run':
        return this.run();
      case 'cancel':
        return this.cancel();
      case 'reveal': {
        const isFirst = this.view.viewColumn === ViewColumn.One;
        return revealLine(this.uri, message.line, isFirst ? ViewColumn.Beside : ViewColumn.One);
      }
    }
  }
}
