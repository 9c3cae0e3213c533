import { posix } from 'node:path';
import { CancellationTokenSource, commands, Disposable, ViewColumn } from 'vscode';
import { window, workspace, type Uri, type WebviewPanel } from 'vscode';
import type { Overrides, RunChoices, RunResult } from '../../server/src/lsp/protocol';
import { REPORT_VERSION } from '../../server/src/report/report';
import { PANELS, type PageState, type PanelKind, type RunState } from '../webview/messages';
import { columnBeside } from './editors';
import { Heat } from './heat';
import { storedReportOf } from './panelState';
import { type PanelContext, RESULT_VIEW_TYPE, ResultPanel } from './resultPanel';
import { tellError, timeOf } from './tell';

/** A burst of changes is looked into once. */
const GATHER_MS = 100;

/** The open result pages: one for each document and kind of run, and one for each stored result. */
export class Results {
  /** The one that was opened or focused last is last. */
  private readonly panels = new Set<ResultPanel>();
  private readonly heat = new Heat();

  constructor(
    private readonly context: Omit<PanelContext, 'onStatusChange' | 'onStateChange' | 'onEdit'>,
  ) {}

  /** The panel that has the focus. */
  get active(): ResultPanel | undefined {
    return [...this.panels].find(({ view }) => view.active);
  }

  /** The latest panel of a document; without one, the panel with the focus or that of the editor. */
  find(uri?: Uri): ResultPanel | undefined {
    const address = (uri ?? window.activeTextEditor?.document.uri)?.toString();
    const own = [...this.panels].filter(({ state }) => state.current.uri === address);
    return (uri ? undefined : this.active) ?? own.at(-1);
  }

  run<Kind extends PanelKind>(
    uri: Uri,
    kind: Kind,
    choices: RunChoices<Kind>,
    overrides?: Overrides,
  ): Promise<RunResult<PanelKind>> {
    const name = posix.basename(uri.path);
    const state: PageState = {
      uri: uri.toString(),
      name,
      kind,
      choices,
      run: { status: 'queued' },
    };
    const panel = this.show(state, columnBeside(uri));
    const result = panel.runs.run(choices, overrides);
    if (panel.state.current.isHeatOff) panel.state.update({ isHeatOff: false });
    return result;
  }

  /** Shows a run of the history. One that is under way is in its own panel. */
  openRun(id: string): void {
    const running = [...this.panels].find(
      ({ runs, state }) => runs.isRunning && state.current.record?.id === id,
    );
    if (running) return running.reveal();
    const stored = this.context.history.read(id);
    if (!stored) return tellError(UNREADABLE_RUN);
    const { uri, name, kind, choices, status, value, detail, ...record } = stored.entry;
    const state: PageState = {
      uri,
      name,
      kind,
      choices,
      record,
      run: stored.run,
      stored: 'history',
    };
    if (isCurrentState(state)) this.show(state, ViewColumn.Active);
    else tellError(UNREADABLE_RUN);
  }

  async overlayRuns(ids: readonly string[]): Promise<void> {
    const { history, server } = this.context;
    const runs = ids.flatMap((id) => {
      const stored = history.read(id);
      const report = storedReportOf(stored?.run);
      return stored && report ? { entry: stored.entry, report } : [];
    });
    if (runs.length < ids.length)
      return tellError('Only runs with a mitigated value can be overlaid.');
    runs.sort((a, b) => a.entry.time - b.entry.time);
    const reports = runs.map(({ report }) => report);
    const { token } = new CancellationTokenSource();
    const outcome = await server.runOnReport('overlayRuns', { reports }, token);
    if (outcome.status === 'failed')
      tellError(`The runs were not overlaid. ${outcome.failure.message}`);
    if (outcome.status !== 'done') return;

    const overlay = {
      figure: outcome.report,
      runs: runs.map(
        ({ entry, report: { mitigated, unmitigated, ideal, idealError, options } }, index) => {
          const label = `${index + 1}: ${entry.name}, ${timeOf(entry.time)}`;
          return { label, mitigated, unmitigated, ideal, idealError, options };
        },
      ),
    };
    const [{ uri, kind }] = runs.map(({ entry }) => entry);
    const name = [...new Set(runs.map(({ entry }) => entry.name))].join(' and ');
    const run = { status: 'cancelled' } as const;
    this.show({ uri, name, kind, choices: {}, run, stored: 'history', overlay }, ViewColumn.Active);
  }

  cancelAll(): void {
    for (const { runs } of this.panels) runs.cancel();
  }

  clearHeat(): void {
    for (const { state } of this.panels) {
      if (state.current.kind === 'profile') state.update({ isHeatOff: true });
    }
  }

  /** Checks each result for being stale whenever something that a run reads may have changed. */
  watch(): Disposable {
    let timer: NodeJS.Timeout | undefined;
    const check = (): void => {
      timer = undefined;
      for (const { runs } of this.panels) void runs.freshness.check();
    };
    const onChange = () => (timer ??= setTimeout(check, GATHER_MS));
    // The server hears of open circuits and what they read, but not of tables or closed files.
    const disk = workspace.createFileSystemWatcher('**/*');
    const events = [
      this.context.server.onDidChange,
      workspace.onDidChangeTextDocument,
      workspace.onDidCloseTextDocument,
      ...[disk.onDidChange, disk.onDidCreate, disk.onDidDelete],
    ];
    return Disposable.from(disk, this.heat.watch(), ...events.map((on) => on(onChange)));
  }

  /** Takes over a panel that the editor kept across a reload, with the state its page saved. */
  restore(view: WebviewPanel, saved: unknown): void {
    // A hidden panel is restored only when shown, and its document may have a newer one by then.
    if (!isCurrentState(saved) || this.withKeyOf(saved)) {
      view.dispose();
      return;
    }
    // A hidden page is told nothing, so the history may know more than it saved.
    const run = this.context.history.runOf(saved.record) ?? interrupted(saved.run);
    const { adoption, notice, refit, outcomes, diagram, ...lasting } = saved;
    this.manage(view, { ...lasting, run });
  }

  manage(view: WebviewPanel, state: PageState, onEdit?: PanelContext['onEdit']): ResultPanel {
    const onStatusChange = () => this.publishRunning();
    const onStateChange = () =>
      this.heat.follow([...this.panels].map(({ state }) => state.current));
    const context = { ...this.context, onStatusChange, onStateChange, onEdit };
    const panel = new ResultPanel(view, state, context);
    this.panels.add(panel);
    view.onDidChangeViewState(
      () => view.active && this.panels.delete(panel) && this.panels.add(panel),
    );
    view.onDidDispose(() => {
      this.panels.delete(panel);
      onStateChange();
    });
    return panel;
  }

  /** Reveals the panel that is there for this state, or opens one among the other results. */
  private show(state: PageState, column: ViewColumn): ResultPanel {
    const existing = this.withKeyOf(state);
    existing?.reveal();
    if (existing) return existing;
    const neighbour = [...this.panels].find(
      ({ view, state: { current } }) => view.visible && (state.stored || !current.stored),
    );
    const viewColumn = neighbour?.view.viewColumn ?? column;
    const options = { viewColumn, preserveFocus: true };
    return this.manage(window.createWebviewPanel(RESULT_VIEW_TYPE, '', options), state);
  }

  private withKeyOf(state: PageState): ResultPanel | undefined {
    return [...this.panels].find((panel) => keyOf(panel.state.current) === keyOf(state));
  }

  /** The palette offers to cancel only while there is a run. */
  private publishRunning(): void {
    const isRunning = [...this.panels].some(({ runs }) => runs.isRunning);
    void commands.executeCommand('setContext', 'noisefold.running', isRunning);
  }
}

const UNREADABLE_RUN =
  'This run cannot be opened: its entry is damaged, deleted or from a newer version of Noisefold.';

function keyOf({ kind, uri, stored, record, overlay }: PageState): string {
  const which = stored && (overlay?.runs ?? record?.time);
  return JSON.stringify([kind, uri, stored, which]);
}

function interrupted(run: RunState): RunState {
  const isUnderWay = run.status === 'queued' || run.status === 'running';
  return isUnderWay ? { status: 'cancelled', partial: run.partial } : run;
}

/** False if the page saved nothing, or a report that another version of the page wrote. */
function isCurrentState(saved: unknown): saved is PageState {
  const { uri, kind, run } = (saved ?? {}) as Partial<PageState>;
  if (typeof uri !== 'string' || !kind || !(kind in PANELS) || !run) return false;
  if (run.status !== 'done') return true;
  return 'manifest' in run.report || run.report.version === REPORT_VERSION;
}
