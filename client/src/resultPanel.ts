import { CancellationTokenSource, commands, Uri, ViewColumn, window } from 'vscode';
import type { WebviewPanel } from 'vscode';
import { COMMANDS, type RunProgress, type RunResult } from '../../server/src/lsp/protocol';
import type { PlanSummary } from '../../server/src/report/plan';
import { PANELS } from '../webview/messages';
import type { PageMessage, PageState, PanelKind, RunState } from '../webview/messages';
import { adoptFinding, findingOf } from './adopt';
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
  /** A double click must not write the directives twice. */
  private isAdopting = false;

  constructor(
    readonly view: WebviewPanel,
    private state: PageState,
    private readonly context: PanelContext,
  ) {
    this.uri = Uri.parse(state.uri);
    view.title = `${PANELS[state.kind].title} ${state.name}`;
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

  get kind(): PanelKind {
    return this.state.kind;
  }

  /** The plan that the panel shows, if it shows one. */
  get plan(): PlanSummary | undefined {
    const { run } = this.state;
    return run.status === 'done' && 'manifest' in run.report ? run.report : undefined;
  }

  /** Brings the panel to the front of its group, but not over the circuit. The focus stays. */
  reveal(): void {
    if (this.view.visible) return;
    const editor = window.activeTextEditor;
    const wouldCover = editor !== undefined && editor.viewColumn === this.view.viewColumn;
    this.view.reveal(wouldCover ? ViewColumn.Beside : undefined, true);
  }

  async run(choices: PageState['choices']): Promise<RunResult<PanelKind>> {
    this.current?.cancel();
    this.state = { ...this.state, choices, adoption: undefined };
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
    const { plan, otherColumn: viewColumn } = this;
    switch (message.type) {
      case 'ready':
        return this.show(this.state.run);
      case 'run':
        // A folder takes only one plan, so the command asks for another.
        if (this.kind === 'plan') return commands.executeCommand(COMMANDS.plan, this.uri);
        return this.run({ ...this.state.choices, ...message.choices });
      case 'cancel':
        return this.cancel();
      case 'reveal':
        return revealLine(this.uri, message.line, viewColumn);
      case 'adopt':
        return this.adopt();
      case 'openNote':
        return plan && commands.executeCommand('vscode.open', Uri.file(plan.note), viewColumn);
      case 'collect':
        return plan && commands.executeCommand(COMMANDS.collect, Uri.file(plan.folder));
    }
  }

  /** Where a document can open without covering the panel. */
  private get otherColumn(): ViewColumn {
    return this.view.viewColumn === ViewColumn.One ? ViewColumn.Beside : ViewColumn.One;
  }

  private async adopt(): Promise<void> {
    const { run } = this.state;
    const finding = run.status === 'done' && findingOf(run.report);
    if (!finding || this.isAdopting) return;
    this.isAdopting = true;
    try {
      const adoption = await adoptFinding(this.context.server, this.uri, finding, this.otherColumn);
      if (this.state.run !== run) return;
      this.state = { ...this.state, adoption };
      this.show(run);
    } finally {
      this.isAdopting = false;
    }
  }
}
