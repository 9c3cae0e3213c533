import { expect, it } from 'vitest';
import { BELL, BROKEN } from './support/circuits';
import { describeEditor } from './support/describeEditor';
import type { Workbench } from './support/workbench';

const workspace = {
  files: { 'bell.qasm': BELL, 'broken.qasm': BROKEN },
  settings: { 'noisefold.scaleFactors': [1, 3, 7], 'noisefold.scaling': 'global' },
};

describeEditor('showing a folded circuit', workspace, (workbench) => {
  it('offers the configured factors, and opens a highlighted, read-only document', async () => {
    const { page } = workbench();
    await workbench().openOnly('bell.qasm');
    await workbench().clickLens('Show folded circuit');
    const offered = page.locator('.quick-input-list .label-name');
    await expect.poll(() => offered.allInnerTexts()).toEqual(['1', '3', '7']);
    await offered.nth(1).click();

    await expectComment(workbench(), 'Scale factor 3, 6 gates, depth 6');
    await expect.poll(() => workbench().coloursBeside()).toBeGreaterThan(3);
    const lines = workbench().editorBeside.locator('.view-line');
    expect(await lines.filter({ hasText: /^cx/ }).count()).toBe(3);
    await lines.first().click();
    await page.keyboard.type('x');
    await page.getByText('Cannot edit in read-only editor').first().waitFor();
  });

  it('takes a typed factor, and folds the unsaved text when asked again', async () => {
    await workbench().openOnly('bell.qasm');
    await foldByTyping(workbench(), '2.4');
    await expectComment(workbench(), 'Scale factor 2 (asked 2.4), 4 gates, depth 4');
    await workbench().append('cx', ' x q[0];');
    await foldByTyping(workbench(), '2.4');
    await expectComment(workbench(), 'Scale factor 2.333 (asked 2.4), 7 gates, depth 7');
    await workbench().revert();
  });

  it('folds the source, in the same group, when asked from the folded document', async () => {
    await workbench().openOnly('bell.qasm');
    await foldByTyping(workbench(), '3');
    await workbench().editorBeside.locator('.view-line').first().click();
    await foldByTyping(workbench(), '5');
    await expectComment(workbench(), 'Scale factor 5, 10 gates, depth 10');
    expect(await workbench().page.locator('.editor-group-container').count()).toBe(2);
  });

  it.each(['0.5', '[click](command:noisefold.cancel)'])(
    'refuses the factor %s, in plain text',
    async (scale) => {
      await workbench().openOnly('bell.qasm');
      await foldByTyping(workbench(), scale);
      const notification = await workbench().notification('not folded');
      expect(await notification.innerText()).toContain(
        `a scale factor from 1 to 1000, but found "${scale.slice(0, 3)}`,
      );
      expect(await notification.locator('.notification-list-item-message a').count()).toBe(0);
      await workbench().command('Notifications: Clear All Notifications');
    },
  );

  it('links a fault of the circuit to its line, and opens nothing', async () => {
    const { page } = workbench();
    await workbench().openOnly('broken.qasm');
    await workbench().clickLens('Show folded circuit');
    const notification = await workbench().notification('hadamard');
    await notification.getByRole('button', { name: 'Go to line 4' }).click();
    await expect.poll(() => page.locator('.statusbar').innerText()).toContain('Ln 4, Col 1');
    expect(await page.locator('.tabs-container .tab').count()).toBe(1);
  });
});

async function foldByTyping(workbench: Workbench, scale: string) {
  await workbench.command('Noisefold: Show Folded Circuit');
  await workbench.page.getByPlaceholder('Pick a scale factor').fill(scale);
  await workbench.page.keyboard.press('Enter');
}

async function expectComment({ editorBeside }: Workbench, comment: string) {
  const text = () => editorBeside.locator('.view-lines').innerText();
  await expect.poll(async () => (await text()).replace(/\s/g, ' ')).toContain(`// ${comment}`);
}
