import { isDeepStrictEqual } from 'node:util';
import { Range, workspace, WorkspaceEdit, type Uri, type ViewColumn } from 'vscode';
import type { Finding, Overrides } from '../../server/src/lsp/protocol';
import type { Adoption, PanelReport } from '../webview/messages';
import { revealLine } from './editors';
import type { Freshness } from './freshness';
import type { LanguageServer } from './languageServer';
import type { RunServices } from './panelRuns';
import type { PanelState } from './panelState';
import { failed, openDocumentAt } from './sources';

/** Writes what a panel found, or the options that it changed, into its file. */
export class Adopter {
  /** A double click must not write the directives twice. */
  private isBusy = false;

  constructor(
    private readonly panel: PanelState,
    private readonly uri: Uri,
    private readonly services: RunServices,
    private readonly freshness: Freshness,
  ) {}

  async writeFinding(column: ViewColumn): Promise<void> {
    const { report } = this.panel;
    const finding = report && findingOf(report);
    if (finding) await this.write(finding, column);
  }

  async writeOptions(column: ViewColumn, given?: Overrides): Promise<void> {
    const { panel, uri } = this;
    await this.freshness.check();
    const { choices, overrides = {}, stale, record } = panel.current;
    const directives = given ?? overrides;
    const observable = 'observable' in choices ? choices.observable : undefined;
    const versionBefore = openDocumentAt(uri)?.version;
    if (!(await this.write({ directives, observable } as Finding, column))) return;
    const left = Object.entries(overrides).filter(([name]) => !(name in directives));
    panel.update({ overrides: Object.fromEntries(left) });
    if (!stale && isDeepStrictEqual(directives, record?.overrides))
      await this.stayFresh(versionBefore);
  }

  /** Whether the file holds the finding, and the panel still shows the run that it came from. */
  private async write(finding: Finding, column: ViewColumn): Promise<boolean> {
    const { record, stored } = this.panel.current;
    if (stored || this.isBusy) return false;
    this.isBusy = true;
    try {
      const adoption = await adoptFinding(this.services.server, this.uri, finding, column);
      if (this.panel.current.record?.time !== record?.time) return false;
      this.panel.update({ adoption });
      return adoption.status !== 'failed';
    } finally {
      this.isBusy = false;
    }
  }

  /** The file says what the run used, so this one edit does not make the result stale. */
  private async stayFresh(versionBefore = 0): Promise<void> {
    const { panel, uri, services } = this;
    const { record, kind } = panel.current;
    if (!record?.basis) return;
    const { files } = record.basis;
    const digest = await services.server.digestOf(kind, uri, files);
    const isEditedAgain = (openDocumentAt(uri)?.version ?? Infinity) > versionBefore + 1;
    if (!digest || isEditedAgain || panel.current.record !== record) return;
    this.freshness.stop();
    panel.update({ stale: false, record: { ...record, basis: { files, digest }, overrides: {} } });
    services.history.amend(panel.current);
  }
}

/** Undefined for a report that has nothing to write into its file. */
function findingOf(report: PanelReport): Finding | undefined {
  if ('comparison' in report) return { directives: report.comparison.directives };
  return 'optimization' in report ? { inputs: report.optimization.inputs } : undefined;
}

/** Makes one unsaved edit, and puts the cursor there, so that Undo takes it back. */
async function adoptFinding(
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
