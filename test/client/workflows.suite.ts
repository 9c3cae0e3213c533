import assert from 'node:assert/strict';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { commands, Position, Uri, window, workspace } from 'vscode';
import type { RunChoices, RunKind, RunResult } from '../../server/src/lsp/protocol';
import { BELL, ROTATION } from '../editor/support/circuits';
import { assertClose, reportOf, show } from './support';

describe('the workflows, with their arguments', () => {
  const scratch = mkdtempSync(join(tmpdir(), 'noisefold-plans-'));
  after(() => rmSync(scratch, { recursive: true }));

  it('compare', async () => {
    const { comparison } = reportOf(await run('compare', (await show(ROTATION)).uri));
    assertClose(comparison.strategies[0].error.value, 0);
    assertClose(comparison.unmitigated.error.value, 0.1 * Math.cos(1));
  });

  it('sweep between a number and an expression', async () => {
    const { uri } = await show(ROTATION);
    const { sweep } = reportOf(await run('sweep', uri, { from: 0, to: 'pi', steps: 3 }));
    assert.deepEqual(
      sweep.points.map(({ at }) => at),
      [0, Math.PI / 2, Math.PI],
    );
    assertClose(sweep.points[2].unmitigated.value, -0.9);
  });

  it('say why there is nothing to sweep, without a question', async () => {
    assert.equal(codeOf(await run('sweep', (await show(BELL)).uri)), 'no-inputs');
    assert.equal(
      codeOf(await run('sweep', (await show(ROTATION)).uri, { over: 'phi' })),
      'unknown-input',
    );
  });

  it('optimize', async () => {
    const choices = { over: 'theta', maximize: true, maxEvaluations: 4 };
    const { optimization } = reportOf(await run('optimize', (await show(ROTATION)).uri, choices));
    assert.deepEqual([optimization.goal, optimization.trace.length], ['maximum', 4]);
  });

  it('extrapolate the active untitled table', async () => {
    await show('scale,value\n1,0.5\n2,0.25\n3,0.125\n', 'plaintext');
    const report = reportOf(await run('extrapolate', undefined, { fit: 'exp', asymptote: 0 }));
    assertClose(report.mitigated.value, 1);
  });

  it('plan, and collect by the manifest, but not past unsaved counts', async () => {
    const { uri } = await show(`${BELL}// noisefold.observable: ZZ\n`);
    const folder = join(scratch, 'bell');
    const plan = reportOf(await run('plan', uri, { folder }));
    const manifest = Uri.file(plan.manifest);
    assert.equal(codeOf(await run('collect', manifest)), 'missing-counts');

    const paths = plan.circuits.map(({ scale, countsFile }) => {
      const path = join(folder, countsFile);
      writeFileSync(path, JSON.stringify({ '00': 1000 - 50 * scale, '01': 50 * scale }));
      return path;
    });
    assertClose(reportOf(await run('collect', manifest, { fit: 'linear' })).mitigated.value, 1);

    const editor = await window.showTextDocument(await workspace.openTextDocument(paths[0]));
    await editor.edit((edit) => edit.insert(new Position(0, 0), ' '));
    assert.equal(codeOf(await run('collect', undefined)), 'unsaved-counts');
    await commands.executeCommand('workbench.action.revertAndCloseActiveEditor');
  });
});

function run<Kind extends RunKind>(
  kind: Kind,
  target: Uri | undefined,
  choices?: RunChoices<Kind>,
): Thenable<RunResult<Kind>> {
  return commands.executeCommand(`noisefold.${kind}`, target, choices);
}

function codeOf(result: RunResult<RunKind>): string {
  return result.status === 'failed' ? result.failure.code : result.status;
}
