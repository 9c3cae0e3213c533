import { CancellationTokenSource, type ViewColumn } from 'vscode';
import type { Failed, Refit, ReportJob, ReportJobName } from '../../server/src/lsp/protocol';
import type { ReportJobValue, StoredReport } from '../../server/src/lsp/protocol';
import type { FigureOptions } from '../../server/src/report/figure';
import type { Loaded, PanelReport } from '../webview/messages';
import type { LanguageServer } from './languageServer';
import type { PanelState } from './panelState';
import type { ReportTexts } from './reportTexts';

type Ended<Value> = { readonly status: 'done'; readonly value: Value } | Failed;

const LOADING = { status: 'loading' } as const satisfies Loaded<never>;

/**
 * Answers questions about the report that a panel shows. Each kind of question has a job of its
 * own, which only a later question of that kind, or another report, calls off.
 */
export class Inspector {
  private readonly jobs = new Map<ReportJobName, CancellationTokenSource>();
  /** What was asked of refits that were called off by a later one. */
  private pending: Refit = {};

  constructor(
    private readonly panel: PanelState,
    private readonly context: { readonly server: LanguageServer; readonly texts: ReportTexts },
    private readonly onEdit: (report: PanelReport) => void,
  ) {}

  /** Call it before the panel shows another run. */
  reset(): void {
    for (const job of this.jobs.values()) job.cancel();
    this.pending = {};
    this.panel.update({ refit: undefined, outcomes: undefined, diagram: undefined });
  }

  async refit({ fit, dropped, overlays }: Refit): Promise<void> {
    const report = this.panel.storedReport;
    if (!report) return;
    this.pending = {
      fit: fit ?? this.pending.fit,
      dropped: dropped ?? this.pending.dropped,
      overlays: overlays ?? this.pending.overlays,
    };
    this.panel.update({ refit: LOADING });
    await this.ask('refit', { report, ...this.pending }, (ended) => {
      this.pending = {};
      if (ended.status === 'failed') return this.panel.update({ refit: ended });
      // The figure may have been changed meanwhile.
      const figureOptions = this.panel.storedReport?.figureOptions;
      const refitted = { ...ended.value, ...(figureOptions && { figureOptions }) };
      const { record, overrides, stored } = this.panel.current;
      const chosen = String(refitted.options.fit);
      const isChosen = !stored && chosen !== report.options.fit;
      this.panel.update({
        refit: undefined,
        // As an override, the fit holds for the next run, and can be written into the file.
        overrides: isChosen ? { ...overrides, fit: chosen } : overrides,
        run: { status: 'done', report: refitted },
        record: record && {
          ...record,
          isRefitted: record.isRefitted || isOtherValue(report, refitted),
        },
      });
      this.onEdit(refitted);
    });
  }

  setFigureOptions(figure: string, options: FigureOptions): void {
    const { report: before } = this.panel;
    if (!before || !('figures' in before)) return;
    const others = 'figureOptions' in before ? before.figureOptions : {};
    const report = { ...before, figureOptions: { ...others, [figure]: options } };
    this.panel.update({ run: { status: 'done', report } });
    this.onEdit(report);
  }

  async loadOutcomes(): Promise<void> {
    const report = this.panel.storedReport;
    if (!report) return;
    this.panel.update({ outcomes: LOADING });
    await this.ask('outcomesOf', { report }, (outcomes) => this.panel.update({ outcomes }));
  }

  async loadDiagram(index: number): Promise<void> {
    const report = this.panel.storedReport;
    if (!report) return;
    this.panel.update({ diagram: { ...LOADING, index } });
    await this.ask('diagramOf', { report, index }, (ended) =>
      this.panel.update({ diagram: { ...ended, index } }),
    );
  }

  async openFolded(
    index: number,
    diff: boolean | undefined,
    viewColumn: ViewColumn,
  ): Promise<void> {
    const report = this.panel.storedReport;
    if (!report) return;
    await this.ask('foldedOfPoint', { report, index }, (ended) => {
      if (ended.status === 'done') {
        return this.context.texts.showFolded(report, ended.value, { index, diff, viewColumn });
      }
      const message = `The circuit was not opened. ${ended.failure.message}`;
      return this.panel.update({ notice: { severity: 'error', message } });
    });
  }

  private async ask<Name extends ReportJobName>(
    name: Name,
    job: ReportJob<Name>,
    onEnd: (ended: Ended<ReportJobValue<Name>>) => unknown,
  ): Promise<void> {
    this.jobs.get(name)?.cancel();
    const source = new CancellationTokenSource();
    const { token } = source;
    this.jobs.set(name, source);
    const outcome = await this.context.server.runOnReport(name, job, token);
    if (token.isCancellationRequested || outcome.status === 'cancelled') return;
    await onEnd(outcome.status === 'done' ? { status: 'done', value: outcome.report } : outcome);
  }
}

/** An overlay leaves the answer as it is. */
function isOtherValue(
  { mitigated: before }: StoredReport,
  { mitigated: after }: StoredReport,
): boolean {
  return before.value !== after.value || before.stderr !== after.stderr;
}
