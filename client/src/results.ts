import { commands, Uri, ViewColumn, window, type WebviewPanel } from 'vscode';
import type { MitigateResult } from '../../server/src/lsp/protocol';
import { REPORT_VERSION } from '../../server/src/report/report';
import type { PageState, RunState } from '../webview/messages';
import type { LanguageServer } from './languageServer';
import { RESULT_VIEW_TYPE, ResultPanel } from './resultPanel';

/** The open result panels, one for each document. */
export class Results {
  private readonly panels = new Map<string, ResultPanel>();

  constructor(
    private readonly extensionUri: Uri,
    private readonly server: LanguageServer,
  ) {}

  /** A lens passes a string and the title button a Uri. The palette passes nothing. */
  async mitigate(target?: Uri | string): Promise<MitigateResult | undefined> {
    const uri = typeof target === 'string' ? Uri.parse(target) : (target ?? this.activeUri());
    if (!uri) {
      void window.showInformationMessage('Open an OpenQASM file to mitigate it.');
      return undefined;
    }
    const panel = this.panels.get(uri.toString()) ?? this.open(uri);
    panel.reveal();
    return panel.run();
  }

  cancelAll(): void {
    for (const panel of this.panels.values()) panel.cancel();
  }

  /** Takes over a panel that the editor kept across a reload, with the state its page saved. */
  restore(view: WebviewPanel, saved: unknown): void {
    // A hidden panel is restored only when shown, and its document may have a newer one by then.
    if (!isCurrentState(saved) || this.panels.has(saved.uri)) {
      view.dispose();
      return;
    }
    const run: RunState = saved.run.status === 'running' ? { status: 'cancelled' } : saved.run;
    this.adopt(view, Uri.parse(saved.uri), run);
  }

  private open(uri: Uri): ResultPanel {
    const neighbour = [...this.panels.values()].find(({ view }) => view.visible)?.view;
    const view = window.createWebviewPanel(RESULT_VIEW_TYPE, '', {
      viewColumn: neighbour?.viewColumn ?? ViewColumn.Beside,
      preserveFocus: true,
    });
    return this.adopt(view, uri, { status: 'cancelled' });
  }

  private adopt(view: WebviewPanel, uri: Uri, run: RunState): ResultPanel {
    const { extensionUri, server } = this;
    const onStatusChange = () => this.publishRunning();
    const panel = new ResultPanel(view, uri, run, { extensionUri, server, onStatusChange });
    this.panels.set(uri.toString(), panel);
    view.onDidDispose(() => this.panels.delete(uri.toString()));
    return panel;
  }

  private activeUri(): Uri | undefined {
    const panel = [...this.panels.values()].find(({ view }) => view.active);
    return panel?.uri ?? window.activeTextEditor?.document.uri;
  }

  /** The palette offers to cancel only while there is a run. */
  private publishRunning(): void {
    const isRunning = [...this.panels.values()].some((panel) => panel.isRunning);
    void commands.executeCommand('setContext', 'noisefold.running', isRunning);
  }
}

/** False if the page saved nothing, or a report that another version of the page wrote. */
function isCurrentState(saved: unknown): saved is PageState {
  const { uri, run } = (saved ?? {}) as Partial<PageState>;
  if (typeof uri !== 'string' || !run) return false;
  return run.status !== 'done' || run.report.version === REPORT_VERSION;
}
