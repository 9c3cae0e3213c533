import { expect, it } from 'vitest';
import { BELL, BROKEN } from './support/circuits';
import { describeEditor } from './support/describeEditor';

const workspace = {
  files: { 'bell.qasm': BELL, 'broken.qasm': BROKEN },
  settings: { 'noisefold.scaleFactors': [1, 3, 5], 'noisefold.scaling': 'global' },
};

describeEditor('editing a circuit in the editor', workspace, (workbench) => {
  it('gives keywords, strings and gates colours of their own', async () => {
    await workbench().openOnly('bell.qasm');
    const colourOf = (line: string, text: string) =>
      workbench()
        .token(line, text)
        .evaluate((token) => getComputedStyle(token).color);
    const colours = () =>
      Promise.all([colourOf('qreg', 'qreg'), colourOf('include', 'qelib1'), colourOf('cx', 'cx')]);
    await expect.poll(async () => new Set(await colours()).size).toBe(3);
  });

  it('comments a line out', async () => {
    const { page, editor } = workbench();
    await workbench().openOnly('bell.qasm');
    await workbench().token('cx', 'cx').click();
    await page.keyboard.press('Control+/');
    const line = editor.locator('.view-line', { hasText: 'cx' });
    await expect.poll(() => line.innerText()).toMatch(/^\/\/\scx/);
    await workbench().command('File: Revert File');
  });

  it('underlines an unknown gate and names it', async () => {
    await workbench().openOnly('broken.qasm');
    await workbench().editor.locator('.squiggly-error').waitFor();
    const hover = await workbench().hover('hadamard', 'hadamard');
    await expect.poll(() => hover.innerText()).toContain('hadamard');
  });

  // Folding h and cx globally by n gives n copies of each, one after another.
  it.each([
    ['the header', 'OPENQASM', 'OPENQASM'],
    ['a register', 'qreg', /^\s?q\[?$/],
    ['a gate', 'cx', 'cx'],
  ])('shows the folded depth on %s', async (_, line, text) => {
    await workbench().openOnly('bell.qasm');
    await workbench().editor.locator('.codelens-decoration a').waitFor();
    const rows = (await workbench().hover(line, text)).locator('tbody tr');
    const numbers = async () =>
      (await rows.allInnerTexts()).map((row) => row.match(/[\d.]+/g)?.map(Number));
    await expect.poll(numbers).toEqual([
      [1, 1, 2, 2, 1],
      [3, 3, 6, 6, 3],
      [5, 5, 10, 10, 5],
    ]);
  });
});
