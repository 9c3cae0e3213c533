import { randomUUID } from 'node:crypto';
import { basename, dirname, join } from 'node:path';
import { Disposable, EventEmitter, RelativePattern, Uri, window, workspace } from 'vscode';
import type { ExtensionContext } from 'vscode';
import type { LensResult, Overrides } from '../../server/src/lsp/protocol';
import type { FinishedWork } from '../../server/src/report/finished';
import { formatEstimate, formatValue } from '../../server/src/report/format';
import { totalsOf } from '../../server/src/report/profileText';
import type { PageState, PanelKind, RunRecord, RunState } from '../webview/messages';
import { checksumOf, ENTRY_SUFFIX, HistoryStore, isReadable } from './historyStore';
import type { Entry, Listed } from './historyStore';
import { reasonOf } from './writeWhole';

const MAX_DETAIL_LENGTH = 200;

/** The runs of the workspace: those on the disk, and those under way in this window. */
export class History {
  private readonly store: HistoryStore;
  private readonly underWay = new Map<string, Entry>();
  private readonly changes = new EventEmitter<void>();
  readonly onDidChange = this.changes.event;
  private hasWarned = false;

  constructor(context: ExtensionContext) {
    this.store = new HistoryStore(historyFolder(context));
  }

  /** Takes in what other windows add and delete. */
  watch(): Disposable {
    const pattern = new RelativePattern(Uri.file(this.store.folder), `*${ENTRY_SUFFIX}`);
    const watcher = workspace.createFileSystemWatcher(pattern);
    const { onDidCreate, onDidChange, onDidDelete } = watcher;
    const events = [onDidCreate, onDidChange, onDidDelete, window.onDidChangeWindowState];
    return Disposable.from(watcher, ...events.map((on) => on(() => this.changes.fire())));
  }

  /** The latest first. */
  list(): Listed[] {
    const stored = this.store.list().filter(({ id }) => !this.underWay.has(id));
    return [...this.underWay.values(), ...stored].sort((a, b) => b.time - a.time);
  }

  read(id: string): ReturnType<HistoryStore['read']> {
    return this.store.read(id);
  }

  /** Keeps the panel's run as it stands. A plan is no result, and is kept in its own folder. */
  keep({ record, uri, name, kind, choices, run }: PageState): void {
    if (!record || kind === 'plan') return;
    const entry: Entry = {
      ...record,
      uri,
      name,
      kind,
      choices: { ...choices },
      ...summaryOf(run, kind),
    };
    this.underWay.delete(entry.id);
    if (run.status === 'queued' || run.status === 'running') this.underWay.set(entry.id, entry);
    else if (record.isLive) this.writeLive(entry, run);
    else this.write(entry, run);
    this.changes.fire();
  }

  /** The same after a change to a result, unless its entry has been deleted or replaced. */
  amend(state: PageState): void {
    if (this.runOf(state.record)) this.keep(state);
  }

  runOf(record: RunRecord | undefined): RunState | undefined {
    if (!record) return undefined;
    const stored = [record.id, failureIdOf(record)].map((id) => this.store.read(id));
    return stored.find((each) => each?.entry.time === record.time)?.run;
  }

  delete(ids: readonly string[]): void {
    for (const id of ids) this.store.delete(id);
    this.changes.fire();
  }

  lensResults(): LensResult[] {
    return this.store
      .list()
      .filter(isReadable)
      .flatMap(({ kind, status, uri, choices, value, basis, overrides = {}, isRefitted }) => {
        if (kind !== 'mitigate' || status !== 'done' || !value || !basis) return [];
        const isAdjusted = Boolean(isRefitted) || Object.keys(overrides).length > 0;
        return { uri, observable: choices.observable, value, basis, isAdjusted };
      });
  }

  /** Only a result replaces a result: text that is half typed fails, or is cut short by an edit. */
  private writeLive(entry: Entry, run: RunState): void {
    if (run.status === 'failed') this.write({ ...entry, id: failureIdOf(entry) }, run);
    if (run.status !== 'done') return;
    this.write(entry, run);
    const failure = this.store.read(failureIdOf(entry))?.entry;
    if (failure && failure.time <= entry.time) this.store.delete(failure.id);
  }

  private write(entry: Entry, run: RunState): void {
    try {
      this.store.write(entry, run);
    } catch (error) {
      if (this.hasWarned) return;
      this.hasWarned = true;
      void window.showWarningMessage(`The run was not kept in the history: ${reasonOf(error)}.`);
    }
  }
}

/** The live runs of one panel share an id, so that each replaces the one before. */
export function newRecord(
  { kind, uri }: PageState,
  overrides?: Overrides,
  isLive = false,
): RunRecord {
  const id = isLive ? `live-${checksumOf(`${kind} ${uri}`)}` : randomUUID();
  return { id, time: Date.now(), overrides, isLive };
}

function failureIdOf({ id }: RunRecord): string {
  return `${id}-failed`;
}

function summaryOf(run: RunState, kind: PanelKind): Pick<Entry, 'status' | 'value' | 'detail'> {
  const { status } = run;
  const brief = (text?: string) => text?.slice(0, MAX_DETAIL_LENGTH);
  if (run.status !== 'done') {
    const value = run.partial && amountOf(run.partial, kind);
    return { status, value, detail: brief('failure' in run ? run.failure.message : undefined) };
  }
  const { report } = run;
  if ('distance' in report) return { status, value: `distance ${formatValue(report.distance, 0)}` };
  if ('lines' in report) {
    return {
      status,
      value: `bias ${totalsOf(report).bias}`,
      detail: brief(report.observable.text),
    };
  }
  if (!('mitigated' in report)) return { status };
  const { value, stderr } = report.mitigated;
  return { status, value: formatEstimate(value, stderr), detail: brief(report.observable?.text) };
}

function amountOf({ table }: FinishedWork, kind: PanelKind): string {
  const rows = table.columns[0].cells.length;
  // The last row of a comparison is that of the unmitigated value.
  if (kind === 'compare') return `${rows - 1} sampled`;
  return `${rows} ${kind === 'optimize' ? 'evaluation' : 'point'}${rows === 1 ? '' : 's'}`;
}

/**
 * A second window on a workspace is given the storage `ID-1` in place of `ID`, and so would have a
 * history of its own. Windows without a folder share one.
 */
function historyFolder({ storageUri, globalStorageUri }: ExtensionContext): string {
  if (!storageUri) return join(globalStorageUri.fsPath, 'history');
  const storage = dirname(storageUri.fsPath);
  const shared = basename(storage).replace(/(?<=.)-\d{1,2}$/u, '');
  return join(dirname(storage), shared, basename(storageUri.fsPath), 'history');
}
