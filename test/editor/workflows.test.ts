import { readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { violations } from './accessibility';
import { BELL, MANY_TERMS, ROTATION, SLOW_TO_SWEEP } from './support/circuits';
import { describeEditor } from './support/describeEditor';
import { THEMES } from './support/workbench';

const LAYER = 'h q[0];\ncx q[0], q[2];\nrz(0.25) q[1];\nswap q[1], q[2];\n';
const HEAD =
  'OPENQASM 2.0;\ninclude "qelib1.inc";\nqreg q[3];\n// noisefold.noise: depolarizing:0.0001\n';

const files = {
  'long.qasm': HEAD + LAYER.repeat(500),
  'terms.qasm':
    `${BELL.replaceAll('[2]', '[4]')}// noisefold.scaling: random\n// noisefold.repeats: 3\n` +
    `// noisefold.scaleFactors: 1, 2, 4\n// noisefold.shots: exact\n` +
    `// noisefold.observable: ${MANY_TERMS}\n`,
  'linear.qasm':
    `${BELL}// noisefold.observable: ZZ\n// noisefold.noise: depolarizing:0,0.1\n` +
    '// noisefold.shots: exact\n// noisefold.fit: linear\n',
  'rotation.qasm': ROTATION,
  'long-sweep.qasm': SLOW_TO_SWEEP,
  'maxcut.qasm': readFileSync('examples/maxcut.qasm', 'utf8'),
};

const settings = { 'workbench.colorTheme': THEMES.dark };

describeEditor('the workflows in the editor', { files, settings }, (workbench) => {
  const text = async () =>
    (await workbench().editor.locator('.view-lines').innerText()).replaceAll('\u00a0', ' ');

  it('show the largest of hundreds of terms, find any other, and give the repeats', async () => {
    const { panel } = workbench();
    await workbench().openOnly('terms.qasm');
    await workbench().clickLens('Mitigate');
    const points = await workbench().table('Points');
    expect(points.map((row) => row.Repeats)).toEqual(['1', '3', '3']);
    // The state is a Bell pair beside |00>, so the heaviest term is ZZZZ, whose value is 1.
    const terms = await workbench().table('Terms');
    expect([terms.length, terms[0].Term, Number(terms[0].Ideal)]).toEqual([10, 'Z0 Z1 Z2 Z3', 255]);
    expect((await panel.locator('.subject').innerText()).length).toBeLessThan(250);

    await panel.getByRole('button', { name: 'Show all 255' }).click();
    await expect.poll(async () => (await workbench().table('Terms')).length).toBe(255);
    await panel.getByLabel('Filter the terms').fill('y0 y1 z2 z3');
    await panel.getByText('1 of 255 terms').waitFor();
    expect(Number((await workbench().table('Terms'))[0].Ideal)).toBe(-250);
  });

  it('draw a part of 6,000 gates, mark the folds, and lead to the source', async () => {
    const { page, panel } = workbench();
    const place = panel.locator('.diagram-place');
    const cursor = () => page.locator('.statusbar').innerText();
    await workbench().openOnly('long.qasm');
    await workbench().clickLens('Mitigate');
    await panel.locator('summary', { hasText: 'Circuit diagram' }).click();
    const marks = panel.locator('.diagram .mark');
    await marks.first().waitFor();
    expect(await marks.count()).toBeLessThan(100);
    expect(await panel.locator('.diagram .inserted').count()).toBe(0);

    await panel.locator('.diagram .scroller').press('End');
    await expect.poll(() => place.innerText()).toBe('swap on q[1] q[2], inserted, from line 2004');
    await panel.locator('.diagram .inserted.current').waitFor();
    expect(await violations(workbench())).toEqual([]);
    await panel.locator('.diagram .scroller').press('Enter');
    await expect.poll(cursor).toContain('Ln 2004');

    await panel.locator('.diagram .scroller').press('Home');
    await panel.locator('.diagram .mark', { hasText: 'rz(0.25) on q[1], from line 7' }).click();
    await expect.poll(cursor).toContain('Ln 7,');
  });

  it('compare from the context menu, and write the winner into the edited file', async () => {
    const { page, panel } = workbench();
    await workbench().openOnly('linear.qasm');
    await workbench().chooseFromMenu(workbench().token('qreg', 'qreg'), 'Compare Strategies');
    const ranking = await workbench().table('Ranking');
    expect(ranking.at(-1)?.Strategy).toMatch(/with linear\s+configured/);
    const directives = (await panel.locator('pre').innerText()).split('\n');
    expect(directives).toHaveLength(3);
    expect(await violations(workbench())).toEqual([]);

    await workbench().append('OPENQASM', '\n// An edit after the run');
    const before = await text();
    const write = panel.getByRole('button', { name: 'Write the winner into the file' });
    await write.click();
    await panel.getByText('Written.').waitFor();
    for (const line of [...directives, 'An edit after']) await expect.poll(text).toContain(line);
    expect(await text()).not.toContain('fit: linear');
    await page.keyboard.press('Control+Z');
    await expect.poll(async () => (await text()).length).toBe(before.length);
    expect(await text()).toContain('fit: linear');
    await workbench().revert();
  });

  it('sweep the only input over the range that is filled in', async () => {
    const { panel } = workbench();
    await workbench().openOnly('rotation.qasm');
    await workbench().clickLens('Sweep');
    await workbench().answer('0 to 2*pi, 25 points');
    const rows = await workbench().table('Values');
    expect(rows).toHaveLength(25);
    for (const [index, row] of rows.entries()) {
      const ideal = Math.cos((index * Math.PI) / 12);
      expect(parseFloat(row.Ideal)).toBeCloseTo(ideal, 5);
      expect(parseFloat(row.Unmitigated)).toBeCloseTo(0.9 * ideal, 5);
      expect(parseFloat(row.Mitigated)).toBeCloseTo(ideal, 3);
    }
    const plot = panel.locator('figure .data').first();
    expect(await plot.locator('.measured circle.symbol').count()).toBe(25);
    expect(await plot.locator('.estimate rect.symbol').count()).toBe(25);
    expect(await plot.locator('.line.ideal path[stroke-dasharray="6 4"]').count()).toBe(1);
    expect(await violations(workbench())).toEqual([]);
  });

  it('ask which of several inputs to sweep, and take a typed range', async () => {
    await workbench().openOnly('maxcut.qasm');
    await workbench().clickLens('Sweep');
    await workbench().pick('beta2');
    await workbench().answer('0 to 2*pi, 25 points', '-1/2 to 1/2, 3 points');
    const rows = await workbench().table('Values');
    expect(rows.map((row) => parseFloat(row.beta2))).toEqual([-0.5, 0, 0.5]);
  });

  it('optimize, write the inputs into the file, and seek the other extreme', async () => {
    const { panel } = workbench();
    await workbench().openOnly('rotation.qasm');
    await workbench().clickLens('Optimize');
    const [{ 'At the minimum': theta }] = await workbench().table('Inputs');
    expect(Math.cos(Number(theta))).toBeCloseTo(-1, 5);
    expect(await panel.locator('figure .points.fit .symbol').count()).toBeGreaterThan(5);
    expect(await violations(workbench())).toEqual([]);

    const write = panel.getByRole('button', { name: 'Write the inputs into the file' });
    await write.click();
    await expect.poll(text).toContain(`// noisefold.input: theta=${theta}`);
    await write.click();
    await panel.getByText('The file says so already.').waitFor();
    await workbench().revert();

    await panel.getByRole('button', { name: 'Seek the maximum instead' }).click();
    await panel.getByRole('heading', { name: 'The maximum' }).waitFor();
    expect(parseFloat(await panel.locator('.mitigated .value').first().innerText())).toBeCloseTo(1);
  });

  it('keep the finished points of a sweep that is cancelled', async () => {
    const { panel } = workbench();
    await workbench().openOnly('long-sweep.qasm');
    await workbench().clickLens('Sweep');
    await workbench().answer('0 to 2*pi, 25 points', '0 to 1, 201 points');
    await panel.locator('tbody tr').nth(1).waitFor();
    await panel.getByRole('button', { name: 'Cancel' }).click();
    await panel.getByText('The run was cancelled.').waitFor();
    const rows = await workbench().table('Sweep over theta so far');
    expect(rows.slice(0, 2).map((row) => Number(row.theta))).toEqual([0, 0.005]);
    expect(await panel.getByRole('button', { name: 'Export SVG' }).isEnabled()).toBe(true);
    expect(await violations(workbench())).toEqual([]);
  });

  it('show the progress of a comparison, and keep its standings on Cancel', async () => {
    const { panel } = workbench();
    await workbench().openOnly('long-sweep.qasm');
    await workbench().command('Noisefold: Compare Strategies');
    await panel.getByRole('progressbar').waitFor();
    await panel.locator('tbody tr').first().waitFor();
    await panel.getByRole('button', { name: 'Cancel' }).click();
    expect(await panel.locator('.cancelled').innerText()).toBe('The run was cancelled.');
    const [leader] = await workbench().table('Strategies sampled so far');
    expect(leader['Scale factors']).toMatch(/^\[1, /);
    expect(parseFloat(leader['RMS error'])).toBeGreaterThan(0);
  });
});
