import { posix } from 'node:path';
import { commands, window, type Uri, type WebviewPanel } from 'vscode';
import type { RunChoices, RunResult } from '../../server/src/lsp/protocol';
import { REPORT_VERSION } from '../../server/src/report/report';
import { PANELS, type PageState, type PanelKind, type RunState } from '../webview/messages';
import { columnBeside } from './editors';
import type { LanguageServer } from './languageServer';
import { RESULT_VIEW_TYPE, ResultPanel } from './resultPanel';

/** The open result panels, one for each document and kind of run. */
export class Results {
  private readonly panels = new Map<string, ResultPanel>();

  constructor(
    private readonly extensionUri: Uri,
    private readonly server: LanguageServer,
  ) {}

  /** The panel that has the focus. */
  get active(): ResultPanel | undefined {
    return [...this.panels.values()].find(({ view }) => view.active);
  }

  run<Kind extends PanelKind>(
    uri: Uri,
    kind: Kind,
    choices: RunChoices<Kind>,
  ): Promise<RunResult<PanelKind>> {
    const panel = this.panels.get(keyOf({ uri: uri.toString(), kind })) ?? this.open(uri, kind);
    panel.reveal();
    return panel.run(choices);
  }

  cancelAll(): void {
    for (const panel of this.panels.values()) panel.cancel();
  }

  /** Takes over a panel that the editor kept across a reload, with the state its page saved. */
  restore(view: WebviewPanel, saved: unknown): void {
    // A hidden panel is restored only when shown, and its document may have a newer one by then.
    if (!isCurrentState(saved) || this.panels.has(keyOf(saved))) {
      view.dispose();
      return;
    }
    const run: RunState = saved.run.status === 'running' ? { status: 'cancelled' } : saved.run;
    this.manage(view, { ...saved, run, adoption: undefined });
  }

  private open(uri: Uri, kind: PanelKind): ResultPanel {
    const neighbour = [...this.panels.values()].find(({ view }) => view.visible)?.view;
    const view = window.createWebviewPanel(RESULT_VIEW_TYPE, '', {
      viewColumn: neighbour?.viewColumn ?? columnBeside(uri),
      preserveFocus: true,
    });
    return this.manage(view, {
      uri: uri.toString(),
      name: posix.basename(uri.path),
      kind,
      choices: {},
      run: { status: 'cancelled' },
    });
  }

  private manage(view: WebviewPanel, state: PageState): ResultPanel {
    const { extensionUri, server } = this;
    const onStatusChange = () => this.publishRunning();
    const panel = new ResultPanel(view, state, { extensionUri, server, onStatusChange });
    this.panels.set(keyOf(state), panel);
    view.onDidDispose(() => this.panels.delete(keyOf(state)));
    return panel;
  }

  /** The palette offers to cancel only while there is a run. */
  private publishRunning(): void {
    const isRunning = [...this.panels.values()].some((panel) => panel.isRunning);
    void commands.executeCommand('setContext', 'noisefold.running', isRunning);
  }
}

function keyOf({ kind, uri }: Pick<PageState, 'kind' | 'uri'>): string {
  return `${kind} ${uri}`;
}

/** False if the page saved nothing, or a report that another version of the page wrote. */
function isCurrentState(saved: unknown): saved is PageState {
  const { uri, kind, run } = (saved ?? {}) as Partial<PageState>;
  if (typeof uri !== 'string' || !kind || !(kind in PANELS) || !run) return false;
  if (run.status !== 'done') return true;
  return 'manifest' in run.report || run.report.version === REPORT_VERSION;
}
