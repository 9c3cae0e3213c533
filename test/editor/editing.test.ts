import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { BELL, BROKEN } from './support/circuits';
import { describeEditor } from './support/describeEditor';

const workspace = {
  files: {
    'bell.qasm': BELL,
    'broken.qasm': BROKEN,
    'typing.qasm': 'OPENQASM 3.0;\nqubit[2] q;\nbit[2] c;\n',
    'user.qasm': 'OPENQASM 3.0;\ninclude "mine.inc";\nqubit q;\nflip q;\n',
    'mine.inc': 'gate flip a { U(pi, 0, pi) a; }\n',
  },
  settings: { 'noisefold.scaleFactors': [1, 3, 5], 'noisefold.scaling': 'global' },
};

describeEditor('editing a circuit in the editor', workspace, (workbench) => {
  const colourOf = (line: string, text: string | RegExp) =>
    workbench()
      .token(line, text)
      .evaluate((token) => getComputedStyle(token).color);

  it('gives keywords, strings and gates colours of their own', async () => {
    await workbench().openOnly('bell.qasm');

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
    // The lenses push the lines down when they come.
    await workbench().editor.locator('.codelens-decoration a').first().waitFor();
    const hover = await workbench().hover('hadamard', 'hadamard');
    await expect.poll(() => hover.innerText()).toContain('hadamard');
  });

  const lines = async () =>
    (await workbench().editor.locator('.view-line').allInnerTexts()).map((line) =>
      line.replace(/\s/g, ' '),
    );

  it('colours qubits apart from bits', async () => {
    await workbench().openOnly('typing.qasm');

    const colours = () => Promise.all([colourOf('q;', /^\s?q;?$/), colourOf('c;', /^\s?c;?$/)]);
    await expect.poll(async () => new Set(await colours()).size).toBe(2);
  });

  it('completes a gate with its include, and helps with its qubits', async () => {
    const { page, editor } = workbench();
    await workbench().openOnly('typing.qasm');
    await editor.locator('.codelens-decoration a').first().waitFor();
    await page.keyboard.press('Control+End');
    await page.keyboard.type('csw');
    await editor
      .locator('.suggest-widget .monaco-list-row.focused', { hasText: 'cswap' })
      .waitFor();
    await page.keyboard.press('Enter');
    await expect
      .poll(lines)
      .toEqual(expect.arrayContaining(['include "stdgates.inc";', 'cswap control, a, b;']));
    await page.keyboard.press('Tab');
    await page.keyboard.press('Control+Shift+Space');
    await expect
      .poll(() => editor.locator('.parameter-hints-widget .parameter.active').innerText())
      .toBe('a');
    await workbench().command('File: Revert File');
  });

  it('lets Enter end a line whose number resembles an example', async () => {
    const { page, editor } = workbench();
    await workbench().openOnly('typing.qasm');
    await page.keyboard.press('Control+End');
    await page.keyboard.type('// noisefold.shots: ');
    const example = editor.locator('.suggest-widget.visible .monaco-list-row', {
      hasText: '30000',
    });
    await example.waitFor();
    await page.keyboard.type('3000');
    await example.waitFor({ state: 'hidden' });
    await page.keyboard.press('Enter');
    await expect.poll(lines).toContain('// noisefold.shots: 3000');
    await workbench().command('File: Revert File');
  });

  it('rechecks a circuit when the file that it includes changes on disk', async () => {
    const { editor, folder } = workbench();
    await workbench().openOnly('user.qasm');
    await editor.locator('.codelens-decoration a').first().waitFor();
    const errorsOnceItIs = (text: string) => () => {
      // The editor may not have begun to watch, so the file is written until it has.
      writeFileSync(join(folder, 'mine.inc'), text);
      return editor.locator('.squiggly-error').count();
    };
    await expect.poll(errorsOnceItIs(''), { interval: 1000 }).toBe(1);
    await expect.poll(errorsOnceItIs(workspace.files['mine.inc']), { interval: 1000 }).toBe(0);
  });

  it('follows a gate into the file that defines it', async () => {
    const { page, editor } = workbench();
    await workbench().openOnly('user.qasm');
    await editor.locator('.codelens-decoration a').first().waitFor();
    await workbench().token('flip', 'flip').click();
    await page.keyboard.press('F12');
    await expect.poll(lines).toContain('gate flip a { U(pi, 0, pi) a; }');
  });

  // Folding h and cx globally by n gives n copies of each, one after another.
  it.each([
    ['the header', 'OPENQASM', 'OPENQASM'],
    ['a register', 'qreg', /^\s?q\[?$/],
    ['a gate', 'cx', 'cx'],
  ])('shows the folded depth on %s', async (_, line, text) => {
    await workbench().openOnly('bell.qasm');
    await workbench().editor.locator('.codelens-decoration a').first().waitFor();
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
