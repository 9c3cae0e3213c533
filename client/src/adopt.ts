import { Range, workspace, WorkspaceEdit, type Uri, type ViewColumn } from 'vscode';
import type { Finding } from '../../server/src/lsp/protocol';
import type { Adoption, PanelReport } from '../webview/messages';
import { revealLine } from './editors';
import type { LanguageServer } from './languageServer';
import { failed } from './sources';

/** Undefined for a report that has nothing to write into its file. */
export function findingOf(report: PanelReport): Finding | undefined {
  if ('comparison' in report) return { directives: report.comparison.directives };
  return 'optimization' in report ? { inputs: report.optimization.inputs } : undefined;
}

/** Makes one unsaved edit, and puts the cursor there, so that Undo takes it back. */
export async function adoptFinding(
  server: LanguageServer,
  uri: Uri,
  finding: Finding,
  column: ViewColumn,
): Promise<Adoption> {
  const document = await workspace.openTextDocument(uri).then(undefined, () => undefined);
  if (!document) return failed('edit-failed', 'It cannot be opened. Was it moved or deleted?');
  const result = await server.editsFor(uri, finding);
  if (result.status === 'failed') return result;
  if (result.edits.length === 0) return { status: 'unchanged' };

  const edit = new WorkspaceEdit();
  for (const { range, newText } of result.edits) {
    const { start, end } = range;
    edit.replace(uri, new Range(start.line, start.character, end.line, end.character), newText);
  }
  if (document.version !== result.version || !(await workspace.applyEdit(edit))) {
    return failed('edit-failed', 'It is read-only, or was edited at the same moment.');
  }
  const [{ range, newText }] = result.edits;
  await revealLine(uri, range.start.line + (/^[\r\n]/u.test(newText) ? 2 : 1), column);
  return { status: 'written' };
}
