import { posix } from 'node:path';
import { commands, languages, Uri, window, workspace } from 'vscode';
import type { TextDocumentContentProvider, ViewColumn } from 'vscode';
import type { ReportJobValue, StoredReport } from '../../server/src/lsp/protocol';
import { formatScale } from '../../server/src/report/format';
import { revealLine } from './editors';
import { checksumOf } from './historyStore';
import { movedLine } from './movedLine';
import { LANGUAGE_ID } from './sources';

export const REPORT_TEXT_SCHEME = 'noisefold-report';

/** Read-only documents made from a report: its copy of the source, and its folded circuits. */
export class ReportTexts implements TextDocumentContentProvider {
  /** Each is held only until its document has opened. */
  private readonly prepared = new Map<string, string>();

  provideTextDocumentContent(uri: Uri): string {
    return this.prepared.get(uri.toString()) ?? '// Open this circuit again from its result.\n';
  }

  async showFolded(
    report: StoredReport,
    { original, folded }: ReportJobValue<'foldedOfPoint'>,
    { index, diff, viewColumn }: { index: number; diff?: boolean; viewColumn: ViewColumn },
  ): Promise<void> {
    const stem = posix.parse(report.source.name).name;
    const factor = `×${formatScale(report.points[index])}`;
    const after = await this.open(`${stem} (folded ${factor}).qasm`, folded);
    if (!diff) return void (await window.showTextDocument(after, { viewColumn }));
    const before = await this.open(`${stem} (original).qasm`, original);
    const title = `${report.source.name} ↔ folded ${factor}`;
    await commands.executeCommand('vscode.diff', before, after, title, { viewColumn });
  }

  /** Shows a line of the report's source: in the file if that still has it, or else in the copy. */
  async reveal(
    report: Pick<StoredReport, 'source'>,
    line: number,
    column: ViewColumn,
    file?: Uri,
  ): Promise<void> {
    const { name, text } = report.source;
    const document = file && (await workspace.openTextDocument(file).then(undefined, () => {}));
    const moved = document ? movedLine(text, document.getText(), line) : undefined;
    if (file && moved !== undefined) return revealLine(file, moved, column);
    await revealLine(
      await this.open(`${posix.parse(name).name} (as run).qasm`, text),
      line,
      column,
    );
  }

  private async open(name: string, text: string): Promise<Uri> {
    // The address follows the text, so that an open document never shows that of another run.
    const uri = Uri.from({ scheme: REPORT_TEXT_SCHEME, path: `/${name}`, query: checksumOf(text) });
    this.prepared.set(uri.toString(), text);
    try {
      await languages.setTextDocumentLanguage(await workspace.openTextDocument(uri), LANGUAGE_ID);
      return uri;
    } finally {
      this.prepared.delete(uri.toString());
    }
  }
}
