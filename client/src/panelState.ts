import type { WebviewPanel } from 'vscode';
import type { StoredReport } from '../../server/src/lsp/protocol';
import type { PageState, PanelReport, RunState } from '../webview/messages';

/** What a page shows. Each change is sent to it. */
export class PanelState {
  private isClosed = false;

  constructor(
    private readonly view: WebviewPanel,
    private state: PageState,
    private readonly onChange: () => void,
  ) {
    view.onDidDispose(() => (this.isClosed = true));
  }

  get current(): PageState {
    return this.state;
  }

  get report(): PanelReport | undefined {
    return this.state.run.status === 'done' ? this.state.run.report : undefined;
  }

  /** The report, unless it is a simulation's, a profile or a plan's. */
  get storedReport(): StoredReport | undefined {
    return storedReportOf(this.state.run);
  }

  update(change: Partial<PageState>): void {
    this.state = { ...this.state, ...change };
    if (!this.isClosed) void this.view.webview.postMessage(this.state);
    this.onChange();
  }
}

export function storedReportOf(run: RunState | undefined): StoredReport | undefined {
  return run?.status === 'done' && 'mitigated' in run.report ? run.report : undefined;
}
