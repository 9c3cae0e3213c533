import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import type { Report } from '../../server/src/report/report';
import { BELL } from './support/circuits';
import { describeEditor } from './support/describeEditor';
import type { Workbench } from './support/workbench';

const MARKUP_NAME = '<img src=x>&amp;.qasm';

const files = {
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

  it('shows the result again after the window is reloaded', async () => {
    await workbench().openOnly('bell.qasm');
    await workbench().clickLens('Mitigate');
    const report = mitigateOnCommandLine(workbench(), 'bell.qasm');
    await expectAnswer(workbench(), report);
    await workbench().reload();
    await expectAnswer(workbench(), report);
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
