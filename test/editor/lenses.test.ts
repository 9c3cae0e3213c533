import { expect, it } from 'vitest';
import { BELL } from './support/circuits';
import { describeEditor } from './support/describeEditor';

const HEADER = 'OPENQASM 3.0;\ninclude "stdgates.inc";\nqubit q;\n';
const GATE = 'gate flip a { U(pi, 0, pi) a; }\n';

const files = {
  'observables.qasm': `${BELL}// noisefold.observable: ZZ\n// noisefold.observable: YY\n`,
  'unbound.qasm': `${HEADER}input float theta;\nrx(theta) q;\n`,
  'loop.qasm': `${HEADER}bit again = measure q;\nwhile (again) { h q; again = measure q; }\n`,
  'main.qasm': `${HEADER}include "mine.inc";\nflip q;\n`,
  'mine.inc': GATE,
  'other.inc': GATE,
};

describeEditor('the lenses of a circuit', { files }, (workbench) => {
  it('run the observable that was clicked, again after an edit and after a reload', async () => {
    const { page, panel, editor } = workbench();
    const expectObservable = (text: string, noise: string) =>
      expect
        .poll(() => panel.locator('.options').innerText())
        .toMatch(new RegExp(`observable\\s+${text}\\s+noise\\s+${noise}`));
    await workbench().openOnly('observables.qasm');
    await editor.getByTitle('Mitigate YY').click();
    await panel.locator('summary', { hasText: 'Options used' }).click();
    await expectObservable('YY', 'depolarizing');
    expect(await panel.locator('.noiseless .value').innerText()).toMatch(/^-1(\.0*)?$/);
    expect(await editor.locator('.codelens-decoration a', { hasText: 'Mitigate' }).count()).toBe(2);

    await workbench().reload();
    await expectObservable('YY', 'depolarizing');
    await workbench().append('measure', '\n// noisefold.observable: XX\n// noisefold.noise: none');
    await page.keyboard.press('Escape');
    await panel.getByRole('button', { name: 'Run again' }).click();
    await expectObservable('YY', 'none');

    await workbench().command('Noisefold: Mitigate');
    await expectObservable('XX', 'none');
    await workbench().revert();
  });

  it.each([
    ['Mitigate', 'unbound.qasm', /theta.*missing-input/s, 4],
    ['Simulate', 'loop.qasm', /cannot-run/, 5],
  ])('say why %s cannot run %s, and where', async (lens, name, reason, line) => {
    await workbench().openOnly(name);
    await workbench().clickLens(lens);
    const text = await workbench().panel.getByRole('alert').innerText();
    expect(text).toMatch(reason);
    expect(text).toContain(`Go to line ${line}`);
  });

  it('take an .inc file for OpenQASM only if an open circuit includes it', async () => {
    const { page, editor } = workbench();
    const languageOf = (name: string) =>
      page.locator(`.editor-instance:has([data-uri$="${name}"])`).getAttribute('data-mode-id');
    await workbench().openOnly('main.qasm');
    await editor.locator('.codelens-decoration a').first().waitFor();
    for (const name of ['other.inc', 'mine.inc'])
      await page.getByRole('treeitem', { name }).dblclick();
    await expect.poll(() => languageOf('mine.inc')).toBe('openqasm');
    await page.getByRole('tab', { name: 'other.inc' }).click();
    expect(await languageOf('other.inc')).toBe('plaintext');
  });
});
