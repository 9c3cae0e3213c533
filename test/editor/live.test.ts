import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { DECAY, SLOW } from './support/circuits';
import { describeEditor } from './support/describeEditor';
import type { Workbench } from './support/workbench';

const gate = (body: string) => `gate turn a { ${body} }\n`;

const files = {
  'decay.qasm': DECAY,
  'main.qasm': DECAY.replace('measure q -> c;', 'include "turn.inc";\nturn q[0];'),
  'turn.inc': gate('z a;'),
  'slow.qasm': `// noisefold.observable: Z0\n${SLOW}`,
};

describeEditor('stale results and live mode', { files }, (workbench) => {
  const stale = () => workbench().panel.locator('.stale');
  const include = (body: string) => writeFileSync(join(workbench().folder, 'turn.inc'), gate(body));

  it('marks the panel and the lens as stale after an edit, and not after undoing it', async () => {
    await workbench().openOnly('decay.qasm');
    await workbench().clickLens('Mitigate');
    await expectLens(workbench(), 'Mitigate: 1');

    await workbench().append('cx', ';');
    await stale().waitFor();
    await expectLens(workbench(), 'Mitigate: 1 (stale)');
    await workbench().page.keyboard.press('Control+Z');
    await stale().waitFor({ state: 'detached' });
    await expectLens(workbench(), 'Mitigate: 1');
  });

  it('tells options of the panel from those of the file, until they are written there', async () => {
    const { page, panel } = workbench();
    await panel.getByText('Change the options').click();
    await panel.getByLabel('Observable', { exact: true }).fill('YY');
    await page.keyboard.press('Enter');
    await expectLens(workbench(), 'Mitigate: -1 (changed in the panel)');
    await panel.getByRole('button', { name: 'Write them into the file' }).click();
    await expectLens(workbench(), 'Mitigate: -1');
    await stale().waitFor({ state: 'detached' });

    await page.keyboard.press('Control+Z');
    await expectLens(workbench(), 'Mitigate: -1 (stale)');
    await page.locator('.tab.dirty').waitFor({ state: 'detached' });
  });

  it('follows an included file on the disk, and reruns it in live mode', async () => {
    await workbench().openOnly('main.qasm');
    await workbench().clickLens('Mitigate');
    await expectLens(workbench(), 'Mitigate: 1');
    include('x a;');
    await stale().waitFor();
    await expectLens(workbench(), 'Mitigate: 1 (stale)');

    await workbench().panel.getByLabel('Live').click();
    await expectLens(workbench(), 'Mitigate: -1');
    include('id a;');
    await expectLens(workbench(), 'Mitigate: 1');
    await workbench().command('Noisefold: Show History');
    const rows = workbench().history.filter({ hasText: 'main.qasm' });
    await expect
      .poll(() => rows.allInnerTexts())
      .toEqual([expect.stringContaining('live'), expect.not.stringContaining('live')]);
  });

  it('keeps the last live result in the history while live runs fail', async () => {
    const rows = () => workbench().history.filter({ hasText: 'main.qasm' }).allInnerTexts();
    const [good, first] = await rows();
    include('nonsense a;');
    await expect.poll(rows).toEqual([expect.stringContaining('failed'), good, first]);
    include('x a;');
    await expect.poll(rows).toEqual([expect.stringMatching(/-1\.0.*live/s), first]);
  });

  it('cancels the run before when live', async () => {
    const { page, panel } = workbench();
    await workbench().openOnly('slow.qasm');
    await workbench().clickLens('Mitigate');
    await panel.getByRole('progressbar').waitFor();
    await panel.getByLabel('Live').click();
    await workbench().token('qreg', 'qreg').click();
    await page.keyboard.press('Control+A');
    await page.keyboard.insertText(DECAY);
    await expectLens(workbench(), 'Mitigate: 1');
    const rows = workbench().history.filter({ hasText: 'slow.qasm' });
    await expect
      .poll(() => rows.allInnerTexts())
      .toEqual([expect.stringContaining('live'), expect.stringContaining('cancelled')]);
    await workbench().revert();
  });
});

/** The title is given without the zeros and the error that follow the value. */
function expectLens({ editor }: Workbench, title: string) {
  const lenses = editor.locator('.codelens-decoration a', { hasText: 'Mitigate' });
  const titles = async () =>
    (await lenses.allInnerTexts()).map((text) => text.replace(/\.0+ ± [\d.]+/, ''));
  return expect.poll(titles).toEqual([title]);
}
