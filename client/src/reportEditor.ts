// Opens `*.noisefold.json` in the result page. It is no text editor, whose saves are not atomic.
import { posix } from 'node:path';
import { EventEmitter, RelativePattern, Uri, workspace } from 'vscode';
import type { CustomDocument, CustomDocumentBackup, CustomDocumentEditEvent } from 'vscode';
import type { CustomEditorProvider, Disposable, WebviewPanel } from 'vscode';
import { describeFailure } from '../../server/src/report/failure';
import { parseReport } from '../../server/src/report/parseReport';
import type { PageState, PanelKind, PanelReport } from '../webview/messages';
import { textOfReport, writeTo } from './exports';
import type { ResultPanel } from './resultPanel';
import type { Results } from './results';
import { reasonOf } from './writeWhole';

export const REPORT_VIEW_TYPE = 'noisefold.report';

type Content = Pick<PageState, 'kind' | 'run' | 'unreadable'>;

/** What a file held when it was read. It has no text if it could not be. */
interface Reading {
  readonly text?: string;
  readonly content: Content;
}

class ReportDocument implements CustomDocument {
  panel: ResultPanel | undefined;
  private readonly watcher: Disposable;

  constructor(
    readonly uri: Uri,
    public saved: Reading,
    public content: Content,
  ) {
    // A file's name may hold characters that mean something in a pattern.
    const pattern = new RelativePattern(Uri.joinPath(uri, '..'), '*');
    const watcher = workspace.createFileSystemWatcher(pattern);
    for (const on of [watcher.onDidChange, watcher.onDidCreate]) {
      on((changed) => changed.path === uri.path && this.follow());
    }
    this.watcher = watcher;
  }

  show(content: Content): void {
    this.content = content;
    this.panel?.replace(content);
  }

  dispose(): void {
    this.watcher.dispose();
  }

  /** Takes in a change on the disk, unless that would lose unsaved edits. */
  private async follow(): Promise<void> {
    const reading = await read(this.uri);
    if (this.content !== this.saved.content || reading.text === this.saved.text) return;
    this.saved = reading;
    this.show(reading.content);
  }
}

export class ReportEditor implements CustomEditorProvider<ReportDocument> {
  private readonly edits = new EventEmitter<CustomDocumentEditEvent<ReportDocument>>();
  readonly onDidChangeCustomDocument = this.edits.event;

  constructor(private readonly results: Results) {}

  async openCustomDocument(uri: Uri, { backupId }: { backupId?: string }): Promise<ReportDocument> {
    const saved = await read(uri);
    const backup = backupId === undefined ? undefined : await read(Uri.parse(backupId));
    const isUsable = backup && !backup.content.unreadable;
    return new ReportDocument(uri, saved, isUsable ? backup.content : saved.content);
  }

  resolveCustomEditor(document: ReportDocument, view: WebviewPanel): void {
    const { uri, content } = document;
    const file = { uri: uri.toString(), name: posix.basename(uri.path), choices: {} };
    document.panel = this.results.manage(
      view,
      { ...file, ...content, stored: 'file' },
      (report) => {
        const before = document.content;
        const after: Content = { ...before, run: { status: 'done', report } };
        document.content = after;
        this.edits.fire({
          document,
          undo: () => document.show(before),
          redo: () => document.show(after),
        });
      },
    );
  }

  async saveCustomDocument(document: ReportDocument): Promise<void> {
    const { uri, content, saved } = document;
    if (content.run.status !== 'done') return;
    const onDisk = await read(uri);
    if (onDisk.text !== undefined && content === saved.content) return;
    if (onDisk.text !== undefined && (onDisk.text !== saved.text || onDisk.content.unreadable)) {
      throw new Error('The file has changed on the disk. Use "Save As…", or revert it.');
    }
    const text = textOfReport(content.run.report);
    await writeTo(uri, text);
    document.saved = { text, content };
  }

  async saveCustomDocumentAs({ uri, content }: ReportDocument, destination: Uri): Promise<void> {
    const { run } = content;
    const isRead = run.status === 'done';
    await writeTo(
      destination,
      isRead ? textOfReport(run.report) : await workspace.fs.readFile(uri),
    );
  }

  async revertCustomDocument(document: ReportDocument): Promise<void> {
    document.saved = await read(document.uri);
    document.show(document.saved.content);
  }

  async backupCustomDocument(
    document: ReportDocument,
    { destination }: { destination: Uri },
  ): Promise<CustomDocumentBackup> {
    await workspace.fs.createDirectory(Uri.joinPath(destination, '..'));
    await this.saveCustomDocumentAs(document, destination);
    const remove = () => void workspace.fs.delete(destination).then(undefined, () => {});
    return { id: destination.toString(), delete: remove };
  }
}

const KINDS = {
  zne: 'mitigate',
  comparison: 'compare',
  sweep: 'sweep',
  optimization: 'optimize',
} as const satisfies Partial<Record<Extract<PanelReport, { kind: string }>['kind'], PanelKind>>;

async function read(uri: Uri): Promise<Reading> {
  let text: string | undefined;
  try {
    text = new TextDecoder().decode(await workspace.fs.readFile(uri));
    const report = parseReport(text);
    const kind = report.circuit ? KINDS[report.kind] : 'extrapolate';
    return { text, content: { kind, run: { status: 'done', report }, unreadable: undefined } };
  } catch (error) {
    const unreadable =
      text === undefined
        ? { code: 'unreadable-file', message: `The file cannot be read: ${reasonOf(error)}.` }
        : describeFailure(error);
    return { text, content: { kind: 'mitigate', run: { status: 'cancelled' }, unreadable } };
  }
}
