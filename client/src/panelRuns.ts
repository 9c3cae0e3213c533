import { isDeepStrictEqual } from 'node:util';
import { CancellationTokenSource, type Uri } from 'vscode';
import type { Overrides, RunProgress } from '../../server/src/lsp/protocol';
import type { RunResult, StoredReport } from '../../server/src/lsp/protocol';
import type { FinishedWork } from '../../server/src/report/finished';
import { formatEstimate, formatScale } from '../../server/src/report/format';
import { splitRepeat } from '../../server/src/report/repeat';
import type { ReportWarning } from '../../server/src/report/report';
import type { Notice, PageState, PanelKind, PanelReport, RunState } from '../webview/messages';
import { Freshness } from './freshness';
import { type History, newRecord } from './history';
import type { LanguageServer } from './languageServer';
import { type PanelState, storedReportOf } from './panelState';

export interface RunServices {
  readonly server: LanguageServer;
  readonly history: History;
  readonly onStatusChange: () => void;
}

interface Listeners {
  readonly onStart: () => void;
  /** Takes a repeated report that is not the one stored, in place of the history. */
  readonly onRepeatDiffers?: (report: PanelReport) => void;
}

/** The one run that a panel may have at a time. */
export class PanelRuns {
  readonly freshness: Freshness;
  private current: { source: CancellationTokenSource; onCancel: () => void } | undefined;
  /** The last report. The next takes over its figure options, but not its choice of points. */
  private previous: StoredReport | undefined;

  constructor(
    private readonly panel: PanelState,
    private readonly uri: Uri,
    private readonly services: RunServices,
    private readonly listeners: Listeners,
  ) {
    this.freshness = new Freshness(panel, services.server, uri, () => {
      void this.run(panel.current.choices, panel.current.overrides, true);
    });
  }

  get isRunning(): boolean {
    return this.current !== undefined;
  }

  /** Runs the source as it stands. */
  async run(
    choices: PageState['choices'],
    overrides?: Overrides,
    isLive = false,
  ): Promise<RunResult<PanelKind>> {
    const { panel, services } = this;
    this.cancel();
    this.previous = panel.storedReport ?? this.previous;
    const end = (run: RunState): void => {
      this.end({
        run: run.status === 'done' ? run : { ...run, partial: partialOf(panel.current) },
        notice: run.status === 'done' ? restoredPoints(this.previous) : undefined,
      });
      services.history.keep(panel.current);
    };
    const record = newRecord(panel.current, overrides, isLive);
    const { token } = this.start({ choices, overrides, record }, () =>
      end({ status: 'cancelled' }),
    );
    services.history.keep(panel.current);

    const result = await services.server.run(panel.current.kind, this.uri, choices, token, {
      overrides,
      onStart: (basis) => panel.update({ record: { ...record, basis } }),
      onProgress: (progress) => {
        const { status } = panel.current.run;
        this.showProgress(progress);
        if (panel.current.run.status !== status) services.history.keep(panel.current);
      },
    });
    if (token.isCancellationRequested) return { status: 'cancelled' };
    const figureOptions = this.previous?.figureOptions;
    const report = storedReportOf(result);
    end(
      report && figureOptions ? { status: 'done', report: { ...report, figureOptions } } : result,
    );
    void this.freshness.check();
    return result;
  }

  /** Runs a stored report again from its own copy of the source. It stays unless that succeeds. */
  async repeat(): Promise<void> {
    const { panel, services } = this;
    const before = panel.storedReport;
    if (!before) return;
    const show = (report: StoredReport, notice: Notice): void =>
      this.end({ run: { status: 'done', report }, notice });
    const keep = (severity: Notice['severity'], reason: string): void =>
      show(before, { severity, message: `This is the stored result. ${reason}` });
    const { token } = this.start({}, () => keep('info', 'Its repeat was cancelled.'));

    const outcome = await services.server.runOnReport('rerun', { report: before }, token, (each) =>
      this.showProgress(each),
    );
    if (token.isCancellationRequested) return;
    if (outcome.status === 'cancelled') return this.cancel();
    if (outcome.status === 'failed') {
      return keep('error', `It could not be repeated. ${outcome.failure.message}`);
    }
    const { report, differences } = splitRepeat(outcome.report);
    show(report, compareRepeat(before, differences));
    if (isDeepStrictEqual(report, before)) return;
    if (this.listeners.onRepeatDiffers) return this.listeners.onRepeatDiffers(report);
    panel.update({ record: newRecord(panel.current, panel.current.record?.overrides) });
    services.history.keep(panel.current);
  }

  /** The page shows it at once, without waiting for the server's answer. */
  cancel(): void {
    this.freshness.stop();
    this.current?.source.cancel();
    this.current?.onCancel();
  }

  setLive(live: boolean): void {
    const { stored, kind } = this.panel.current;
    if (stored || kind === 'plan') return;
    this.freshness.stop();
    this.panel.update({ live });
    void this.freshness.check();
  }

  private start(change: Partial<PageState>, onCancel: () => void): CancellationTokenSource {
    const source = new CancellationTokenSource();
    this.current = { source, onCancel };
    const cleared = { adoption: undefined, notice: undefined, stale: undefined };
    this.panel.update({ ...cleared, ...change, run: { status: 'queued' } });
    this.listeners.onStart();
    this.services.onStatusChange();
    return source;
  }

  private showProgress({ fraction, message, partial, queued }: RunProgress): void {
    if (queued) return;
    partial ??= partialOf(this.panel.current);
    this.panel.update({ run: { status: 'running', fraction, message, partial } });
  }

  private end(change: Partial<PageState>): void {
    this.current = undefined;
    this.panel.update(change);
    this.services.onStatusChange();
  }
}

function partialOf({ run }: PageState): FinishedWork | undefined {
  return run.status === 'done' ? undefined : run.partial;
}

/** A point is dropped for what was measured there, which says nothing of the next measurement. */
function restoredPoints(previous: StoredReport | undefined): Notice | undefined {
  const scales = previous?.dropped?.map((index) => formatScale(previous.points[index])) ?? [];
  if (scales.length === 0) return undefined;
  const dropped = scales.length === 1 ? 'the point at scale factor' : 'the points at scale factors';
  const message = `This run fits all its points. In the run before, you had dropped ${dropped}`;
  return { severity: 'info', message: `${message} ${scales.join(', ')}.` };
}

function compareRepeat(before: StoredReport, differences: readonly ReportWarning[]): Notice {
  const { value, stderr } = before.mitigated;
  const outcome = differences.some(({ code }) => code === 'other-numbers')
    ? `other numbers: the stored value was ${formatEstimate(value, stderr)}`
    : 'the same numbers';
  const version = differences.filter(({ code }) => code === 'other-version');
  const sentences = [
    `The run was repeated, and gave ${outcome}.`,
    ...version.map(({ message }) => message),
  ];
  return { severity: 'info', message: sentences.join(' ') };
}
