import { expect, it, onTestFinished } from 'vitest';
import { violations } from './accessibility';
import { BELL, LONG_OUTCOMES, SLOW } from './support/circuits';
import { describeEditor } from './support/describeEditor';
import { THEMES, type Workbench } from './support/workbench';

const workspace = {
  files: { 'bell.qasm': BELL, 'long.qasm': LONG_OUTCOMES, 'slow.qasm': SLOW },
  settings: {
    'noisefold.noise': 'depolarizing:0,0.2',
    'workbench.colorTheme': THEMES['high-contrast'],
  },
};

// The noise on cx replaces a fifth of the Bell pair by the uniform distribution.
const BELL_ROWS = [
  '00 0.500000 0.450000',
  '11 0.500000 0.450000',
  '01 0 0.050000',
  '10 0 0.050000',
];

describeEditor('simulating in the editor', workspace, (workbench) => {
  it('shows both distributions as numbers and as bars, also after a reload', async () => {
    const { panel } = workbench();
    await workbench().openOnly('bell.qasm');
    await workbench().clickLens('Simulate');
    await expect.poll(() => rowsOf(workbench())).toEqual(BELL_ROWS);
    expect(await panel.locator('.distance .value').innerText()).toBe('0.100000');
    expect(await panel.locator('svg .category').allTextContents()).toEqual([
      '00',
      '11',
      '01',
      '10',
    ]);

    const bars = await panel
      .locator('svg .data .bar')
      .evaluateAll((all) =>
        all.map(
          (bar) => [Number(bar.getAttribute('width')), getComputedStyle(bar).fillOpacity] as const,
        ),
      );
    const shares = bars.map(([width]) => Math.round((100 * width) / bars[0][0]));
    expect(shares).toEqual([100, 100, 0, 0, 90, 90, 10, 10]);
    expect([bars[0][1], bars[4][1]]).toEqual(['0', '1']);
    expect(await violations(workbench())).toEqual([]);

    await workbench().reload();
    await panel.locator('tbody').waitFor();
    expect(await rowsOf(workbench())).toEqual(BELL_ROWS);
  });

  it('runs again on unsaved text, and keeps a panel apart from that of Mitigate', async () => {
    const { page, panel } = workbench();
    await workbench().openOnly('bell.qasm');
    await workbench().clickLens('Mitigate');
    await panel.locator('.mitigated').waitFor();
    await workbench().command('Noisefold: Simulate');
    await panel.locator('.distance').waitFor();
    const tabs = page.locator('.editor-group-container').nth(1).locator('.tab .label-name');
    expect(await tabs.allInnerTexts()).toEqual(['Mitigate bell.qasm', 'Simulate bell.qasm']);

    await workbench().append('cx', ' x q[0];');
    await panel.getByRole('button', { name: 'Run again' }).click();
    await expect.poll(async () => (await rowsOf(workbench()))[0]).toBe('01 0.500000 0.450000');
    await workbench().revert();
  });

  it('fits many long outcomes into 400 pixels, and says what it leaves out', async () => {
    const { page, panel } = workbench();
    await workbench().openOnly('long.qasm');
    await workbench().clickLens('Simulate');
    await panel.locator('tbody').waitFor();
    await page.setViewportSize({ width: 1000, height: 800 });
    onTestFinished(() => page.setViewportSize({ width: 1280, height: 800 }));
    await expect
      .poll(() => panel.locator('body').evaluate(() => innerWidth))
      .toBeLessThanOrEqual(400);

    const overflowing = (all: Element[]) =>
      all.filter((part) => {
        const { left, right } = part.getBoundingClientRect();
        return left < 0 || right > document.documentElement.clientWidth;
      }).length;
    await expect.poll(() => panel.locator('svg text, td').evaluateAll(overflowing)).toBe(0);
    const rows = await rowsOf(workbench());
    expect(rows[0]).toMatch(/^[01]{7} 0{48} /);
    expect(rows.at(-1)).toMatch(/^64 more /);
    expect(await panel.locator('figcaption').innerText()).toContain('The 16 likeliest of 128');
  });

  it('profiles: marks the lines, goes to one by keyboard, and takes stale heat away', async () => {
    const { page, panel, editor } = workbench();
    const heat = () =>
      editor
        .locator('.view-line span')
        .evaluateAll((spans) =>
          spans.flatMap(
            (span) => getComputedStyle(span, '::after').content.match(/-0\.\d+ · .*%/u) ?? [],
          ),
        );
    await workbench().openOnly('bell.qasm');
    await workbench().clickLens('Profile');
    await expect.poll(heat).toEqual(['-0.0500 · 100.0\u00a0%']);
    expect((await workbench().table('By qubit')).map((row) => row.Share)).toEqual([
      '-0.0250',
      '-0.0250',
    ]);
    expect(await violations(workbench())).toEqual([]);
    expect(await (await workbench().hover('cx', 'q')).innerText()).toContain('bias: -0.0500');

    await panel.getByRole('button', { name: /cx q/u }).press('Enter');
    await page.locator('.monaco-editor.focused').waitFor();
    await page.keyboard.insertText('x q[0]; ');
    await editor.locator('.view-line', { hasText: 'x q[0]; cx' }).waitFor();
    await expect.poll(heat).toEqual([]);
    await workbench().revert();
    await expect.poll(heat).toHaveLength(1);
    await workbench().command('Noisefold: Clear Heat');
    await expect.poll(heat).toEqual([]);
    await panel.getByLabel('Show the heat in the editor').check();
    await expect.poll(heat).toHaveLength(1);
  });

  it('shows progress, and is cancelled', async () => {
    const { panel } = workbench();
    await workbench().openOnly('slow.qasm');
    await workbench().clickLens('Simulate');
    await panel.getByText('Simulating with noise').waitFor();
    expect(Number(await panel.getByRole('progressbar').getAttribute('value'))).toBeGreaterThan(0);
    await panel.getByRole('button', { name: 'Cancel' }).click();
    await panel.getByText('The run was cancelled.').waitFor();
  });
});

async function rowsOf({ panel }: Workbench): Promise<string[]> {
  const rows = await panel.locator('tbody tr').allInnerTexts();
  return rows.map((row) => row.replace(/\s+/g, ' '));
}
