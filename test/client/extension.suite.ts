import assert from 'node:assert/strict';
import { commands, languages, Range, ViewColumn, window, workspace, WorkspaceEdit } from 'vscode';
import type { CodeLens, Uri } from 'vscode';
import type { RunResult } from '../../server/src/lsp/protocol';
import { BELL, BROKEN, SLOW } from '../editor/support/circuits';
import { assertClose, eventually, reportOf, show } from './support';

// Depolarizing noise on cx alone leaves <ZZ> = (1 - p)^scale, which an exponential fits exactly.
const EXACT_OPTIONS = [
  'observable: ZZ',
  'noise: depolarizing:0,0.1',
  'scaling: global',
  'scaleFactors: 1, 3, 5',
  'fit: exp',
  'shots: exact',
];
const EXACT_BELL = EXACT_OPTIONS.map((option) => `// noisefold.${option}\n`).join('') + BELL;

describe('the extension', () => {
  afterEach(() => commands.executeCommand('noisefold.cancel'));

  it('reports an error in an untitled circuit on its line', async () => {
    const { uri } = await show(BROKEN);
    const diagnostic = await eventually(() => languages.getDiagnostics(uri)[0]);
    assert.equal(diagnostic.range.start.line, 3);
  });

  it('offers a lens whose command mitigates the circuit', async () => {
    const { uri } = await show(EXACT_BELL);
    const command = await eventually(async () => {
      const lenses = await commands.executeCommand<CodeLens[]>(
        'vscode.executeCodeLensProvider',
        uri,
        9,
      );
      return lenses.find((lens) => lens.command?.title === 'Mitigate')?.command;
    });
    const report = reportOf(
      await commands.executeCommand(command.command, ...(command.arguments ?? [])),
    );
    assertClose(report.unmitigated.value, 0.9);
    assertClose(report.points[2].value, 0.9 ** 5);
    assertClose(report.mitigated.value, 1);
  });

  it('mitigates the active editor, and leaves it active', async () => {
    const document = await show(BELL);
    assert.equal(reportOf(await mitigate()).source.text, BELL);
    assert.equal(window.activeTextEditor?.document, document);
  });

  it('cancels a run when a new one starts, which sees the latest text', async () => {
    const document = await show(SLOW);
    const first = mitigate(document.uri);
    const edit = new WorkspaceEdit();
    edit.replace(document.uri, new Range(0, 0, document.lineCount, 0), EXACT_BELL);
    await workspace.applyEdit(edit);
    assertClose(reportOf(await mitigate(document.uri)).unmitigated.value, 0.9);
    assert.deepEqual(await first, { status: 'cancelled' });
  });

  it('cancels a run by command', async () => {
    const run = mitigate((await show(SLOW)).uri);
    await commands.executeCommand('noisefold.cancel');
    assert.deepEqual(await run, { status: 'cancelled' });
  });

  it('cancels a run when its panel is closed', async () => {
    const { uri } = await show(SLOW);
    const run = mitigate(uri);
    const tabs = () => window.tabGroups.all.flatMap((group) => group.tabs);
    const panel = await eventually(() =>
      tabs().find((tab) => tab.label === `Mitigate ${uri.path}`),
    );
    await window.tabGroups.close(panel);
    assert.deepEqual(await run, { status: 'cancelled' });
  });

  it('simulates an untitled circuit', async () => {
    await show(EXACT_BELL);
    const result = await commands.executeCommand<RunResult<'simulate'>>('noisefold.simulate');
    assert.ok(result.status === 'done', JSON.stringify(result));
    assertClose(result.report.distance, 0.05);
  });

  it('folds an untitled circuit into an OpenQASM document beside it', async () => {
    const source = await show(EXACT_BELL);
    await commands.executeCommand('noisefold.showFolded', source.uri, { scale: 3 });
    const { document, viewColumn } = await eventually(() =>
      window.visibleTextEditors.find((editor) => editor.document.uri.scheme === 'noisefold-folded'),
    );
    assert.match(document.lineAt(0).text, /^\/\/ Scale factor 3, 6 gates, depth 6/);
    assert.deepEqual([document.languageId, viewColumn], ['openqasm', ViewColumn.Two]);
    assert.equal(window.activeTextEditor?.document, source);

    // As when a closed tab is opened again, nothing has been prepared for this address.
    const again = await workspace.openTextDocument(document.uri.with({ path: '/again.qasm' }));
    assert.equal(again.getText(), document.getText());
  });

  it('refuses a document in another language', async () => {
    const result = await mitigate((await show('A note', 'plaintext')).uri);
    assert.equal(result.status === 'failed' && result.failure.code, 'not-a-circuit');
  });
});

function mitigate(...target: Uri[]): Thenable<RunResult<'mitigate'>> {
  return commands.executeCommand('noisefold.mitigate', ...target);
}
