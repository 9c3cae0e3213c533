import { expect, it } from 'vitest';
import { BELL, BROKEN } from './support/circuits';
import { describeEditor } from './support/describeEditor';
import { writeNeighbour } from './support/neighbour';

const workspace = {
  files: { 'bell.qasm': BELL, 'broken.qasm': BROKEN },
  extension: writeNeighbour,
};

describeEditor('beside another extension for OpenQASM', workspace, (workbench) => {
  it("shows both extensions' lenses, and each runs its own", async () => {
    const { page, panel, editor } = workbench();
    await workbench().openOnly('bell.qasm');
    const titles = async () =>
      (await editor.locator('.codelens-decoration a').allInnerTexts()).sort();
    await expect
      .poll(titles)
      .toEqual(['Mitigate', 'Profile', 'Run next door', 'Show folded circuit', 'Simulate']);

    await workbench().clickLens('Run next door');
    await (await workbench().notification('Ran next door')).waitFor();
    await page.keyboard.press('Escape');
    await workbench().clickLens('Mitigate');
    expect(await panel.locator('.noiseless .value').innerText()).toMatch(/^0\.50*$/);
  });

  it('simulates', async () => {
    await workbench().openOnly('bell.qasm');
    await workbench().command('Noisefold: Simulate');
    expect(await workbench().panel.locator('tbody tr').first().innerText()).toMatch(
      /^00\s+0\.500000/,
    );
  });

  it('highlights the folded circuit, whichever grammar wins', async () => {
    await workbench().openOnly('bell.qasm');
    await workbench().clickLens('Show folded circuit');
    await workbench().pick('3');
    await expect.poll(() => workbench().coloursBeside()).toBeGreaterThan(2);
  });

  it('still checks the text', async () => {
    await workbench().openOnly('broken.qasm');
    await workbench().editor.locator('.squiggly-error').waitFor();
    const hover = await workbench().hover('hadamard', 'hadamard');
    await expect.poll(() => hover.innerText()).toContain('noisefold');
  });
});
