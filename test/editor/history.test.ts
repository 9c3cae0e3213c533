import { writeFileSync } from 'node:fs';
import { expect, inject, it } from 'vitest';
import { violations } from './accessibility';
import { BROKEN, DECAY, SLOW_TO_FINISH } from './support/circuits';
import { describeEditor } from './support/describeEditor';
import { storedFiles } from './support/storage';
import { THEMES } from './support/workbench';

const files = {
  'decay.qasm': DECAY,
  'flipped.qasm': DECAY.replace('measure', 'x q[0];\nmeasure'),
  'broken.qasm': BROKEN,
  'long.qasm': SLOW_TO_FINISH,
};

const TIME = String.raw`\d\d:\d\d`;
const ROWS = [
  `long.qasm, cancelled · [12] points? · .*${TIME}`,
  `broken.qasm, failed · .*${TIME}`,
  `flipped.qasm, -1.000\\d* ± [\\d.]+ · .*${TIME}`,
  `decay.qasm, 1.000\\d* ± [\\d.]+ · .*${TIME}`,
].map((row) => expect.stringMatching(new RegExp(`^${row}`)));

const settings = { 'workbench.colorTheme': THEMES['high-contrast-light'] };

describeEditor('the history', { files, settings }, (workbench) => {
  const row = (text: string) => workbench().history.filter({ hasText: text });
  const labels = () =>
    workbench().history.evaluateAll((rows) => rows.map((each) => each.ariaLabel));
  const finishedPoints = () => workbench().table('Points measured so far');

  it('lists each run with its status, and keeps the points of a cancelled one', async () => {
    const { panel } = workbench();
    await workbench().command('Noisefold: Show History');
    await workbench().page.getByText('The runs of this workspace are listed here').waitFor();
    for (const name of ['decay.qasm', 'flipped.qasm', 'broken.qasm', 'long.qasm']) {
      await workbench().openOnly(name);
      await workbench().clickLens('Mitigate');
      await row(name)
        .filter({ hasText: name === 'long.qasm' ? 'running' : /±|failed/ })
        .waitFor();
    }
    const [first] = await finishedPoints();
    await panel.getByRole('button', { name: 'Cancel' }).click();
    await panel.getByText('The run was cancelled.').waitFor();
    expect(await finishedPoints()).toContainEqual(first);
    await expect.poll(labels).toEqual(ROWS);
  });

  it('survives a reload, as do the points and the value in the lens', async () => {
    const points = await finishedPoints();
    await workbench().reload();
    await expect.poll(labels).toEqual(ROWS);
    expect(await finishedPoints()).toEqual(points);

    await workbench().openOnly('flipped.qasm');
    await workbench()
      .editor.getByText(/^Mitigate: -1\.0+ ± [\d.]+$/)
      .waitFor();
    await row('long.qasm').click();
    expect(await finishedPoints()).toEqual(points);
  });

  it('opens a run, and overlays two', async () => {
    const { panel } = workbench();
    await workbench().closeAll();
    await row('decay.qasm').click();
    const values = (await workbench().table('Points')).map((point) => Number(point.Value));
    expect(values).toEqual([0.9, 0.729, 0.59049]);

    await row('flipped.qasm').click({ modifiers: ['Control'] });
    await workbench().chooseFromMenu(row('flipped.qasm'), 'Overlay Two Runs');
    await workbench().page.getByRole('tab', { name: 'Overlay' }).waitFor();
    await panel.getByRole('heading', { name: 'decay.qasm and flipped.qasm' }).waitFor();
    const runs = await workbench().table('Runs');
    expect(runs.map((run) => run.Unmitigated)).toEqual(['0.9', '-0.9']);
    expect(await panel.locator('.warning').innerText()).toContain('differ in their circuits');
    const names = runs.map((run) => run.Run.split(',')[0]);
    expect(names).toEqual(['1: decay.qasm', '2: flipped.qasm']);
    for (const name of names) await panel.locator('svg text', { hasText: name }).first().waitFor();
    expect(await violations(workbench())).toEqual([]);
  });

  it('shows a damaged entry as such, and deletes it', async () => {
    const [entry] = storedFiles(inject('editor'), `${workbench().folder}/broken.qasm`);
    writeFileSync(entry, '{"version":');
    await row('Damaged entry').click();
    await (await workbench().notification('This run cannot be opened')).waitFor();
    await workbench().chooseFromMenu(row('Damaged entry'), 'Delete Run');
    await expect.poll(labels).toEqual(ROWS.toSpliced(1, 1));
  });
});
