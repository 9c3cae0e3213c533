import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import type { Report } from '../../server/src/report/report';
import { BELL } from './support/circuits';
import { describeEditor } from './support/describeEditor';
import type { Workbench } from './support/workbench';

const MARKUP_NAME = '<img src=x>&amp;.qasm';
const HEADER = 'OPENQASM 3.0;\ninclude "stdgates.inc";\nqubit q;\n';
const GATE = 'gate flip a { U(pi, 0, pi) a; }\n';

const files = {
  'observables.qasm': `${BELL}// noisefold.observable: ZZ\n// noisefold.observable: YY\n`,
  'unbound.qasm': `${HEADER}input float theta;\nrx(theta) q;\n`,
  'loop.qasm': `${HEADER}bit again = measure q;\nwhile (again) { h q; again = measure q; }\n`,
  'main.qasm': `${HEADER}include "mine.inc";\nflip q;\n`,
  'mine.inc': GATE,
  'other.inc': GATE,
  'ghz.qasm': readFileSync('examples/ghz.qasm', 'utf8'),
  'bell.qasm': BELL,
  [MARKUP_NAME]: BELL,
};

describeEditor('mitigating in the editor', { files }, (workbench) => {
  it("shows the command line's numbers beside the circuit when the lens is clicked", async () => {
    const { page, panel, editor } = workbench();
    const violations: string[] = [];
    page.on('console', (message) => {
      if (message.text().includes("default-src 'none'")) violations.push(message.text());
    });
    await workbench().openOnly('ghz.qasm');
    await workbench().clickLens('Mitigate');

    const report = mitigateOnCommandLine(workbench(), 'ghz.qasm');
    await expectAnswer(workbench(), report);
    // Each point is drawn in the plot, and again among the residuals.
    expect(await panel.locator('svg .data .measured .symbol').count()).toBe(
      2 * report.points.length,
    );
    expect(await panel.locator('tbody tr').count()).toBe(report.points.length);
    for (const mark of ['.line.fit path', '.band path', '.rule.ideal line', '.estimate .symbol']) {
      expect(await panel.locator(`svg .data ${mark}`).count(), mark).toBeGreaterThan(0);
    }
    expect(await page.locator('.editor-group-container').count()).toBe(2);
    expect(await editor.locator('.monaco-editor.focused').count()).toBe(1);
    expect(violations).toEqual([]);
  });

  it('runs the observable whose lens was clicked, again after an edit and after a reload', async () => {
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

    const report = mitigateOnCommandLine(workbench(), 'observables.qasm', '--observable', 'YY');
    await expectAnswer(workbench(), report);

    await workbench().reload();
    await expectAnswer(workbench(), report);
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
  ])('says why %s cannot run %s, and where', async (lens, name, reason, line) => {
    await workbench().openOnly(name);
    await workbench().clickLens(lens);
    const text = await workbench().panel.getByRole('alert').innerText();
    expect(text).toMatch(reason);
    expect(text).toContain(`Go to line ${line}`);
  });

  it('takes an .inc file for OpenQASM only if an open circuit includes it', async () => {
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

  it('runs from the title button, and shows markup in a name as text', async () => {
    const { page, panel } = workbench();
    await workbench().openOnly(MARKUP_NAME);
    await page.locator('.editor-actions').getByRole('button', { name: 'Mitigate' }).click();
    await expectAnswer(workbench(), mitigateOnCommandLine(workbench(), 'bell.qasm'));
    expect(await panel.locator('h1').innerText()).toBe(MARKUP_NAME);
  });

  it('keeps inline styles and scripts out of the page', async () => {
    await workbench().openOnly('bell.qasm');
    await workbench().command('Noisefold: Mitigate');
    const effects = await workbench()
      .panel.locator('h1')
      .evaluate((heading) => {
        heading.setAttribute('style', 'display: none');
        heading.setAttribute('onclick', 'this.id = "ran"');
        (heading as HTMLElement).click();
        return { display: getComputedStyle(heading).display, id: heading.id };
      });
    expect(effects).toEqual({ display: 'block', id: '' });
  });

  it('uses a changed setting when run again from the keyboard', async () => {
    const { panel } = workbench();
    await workbench().openOnly('bell.qasm');
    await workbench().command('Noisefold: Mitigate');
    await expectAnswer(workbench(), mitigateOnCommandLine(workbench(), 'bell.qasm'));

    const noise = 'depolarizing:0.01,0.08';
    await workbench().setSettings({ 'noisefold.noise': noise });
    await panel.getByRole('button', { name: 'Run again' }).press('Enter');
    await panel.getByText('Options used').click();
    await panel.locator('.options').getByText(noise).waitFor();
    await expectAnswer(
      workbench(),
      mitigateOnCommandLine(workbench(), 'bell.qasm', '--noise', noise),
    );
  });
});

function mitigateOnCommandLine({ folder }: Workbench, name: string, ...flags: string[]): Report {
  const args = ['dist/cli.js', 'mitigate', join(folder, name), '--json', ...flags];
  return JSON.parse(execFileSync(process.execPath, args, { encoding: 'utf8', stdio: 'pipe' }));
}

/** Each number in the panel is the report's, rounded to the three or more decimals shown. */
async function expectAnswer({ panel }: Workbench, { mitigated, unmitigated, ideal }: Report) {
  await panel.locator('.answer').waitFor();
  const shown = (await panel.locator('.answer').innerText()).match(/-?\d+\.\d{3,}/g) ?? [];
  const expected = [
    ...[mitigated.value, mitigated.stderr, ...mitigated.interval],
    ...[unmitigated.value, unmitigated.stderr, ideal],
  ];
  expect(shown).toEqual(
    expected.map((value, index) => value?.toFixed(shown[index]?.split('.')[1].length)),
  );
}
