import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { openSections, violations } from './accessibility';
import { BELL, PATIENTLY } from './support/circuits';
import { describeEditor } from './support/describeEditor';
import { type Theme, THEMES } from './support/workbench';

// Each cx keeps 0.9 of <ZZ>, so the points are 0.9, 0.9³ and 0.9⁵.
const DECAY =
  `${BELL}// noisefold.observable: ZZ\n// noisefold.noise: depolarizing:0,0.1\n` +
  '// noisefold.shots: exact\n';
const [FIRST, SECOND, THIRD] = [0.9, 0.9 ** 3, 0.9 ** 5];
const LINEAR = (FIRST + SECOND + THIRD) / 3 + (3 * (FIRST - THIRD)) / 4;
const MARKUP = '<img src=x><b>&amp;';
const MARKUP_NAME = `${MARKUP}.qasm`;

const CHAIN = Array.from({ length: 9 }, (_, low) => `cx q[${low}], q[${low + 1}];`).join(' ');

const files = {
  // A point takes a moment at the scale factor 1, and a thousand times as long at 999.
  'growing.qasm':
    BELL.replaceAll('[2]', '[10]').replace('h q[0];', `ry(0.4) q; ${CHAIN}\n`.repeat(4)) +
    PATIENTLY,
  'decay.qasm': DECAY,
  'sum.qasm': `${BELL}// noisefold.observable: Z0 Z1 + X0 X1\n// noisefold.scaleFactors: 1, 2, 3, 5\n`,
  [MARKUP_NAME]: BELL.replace('h q[0];', `h q[0]; // ${MARKUP}`),
  // About the line 1 - scale / 10, the residuals are 1, -1, -1 and 1 errors: χ² is 4, on 2 degrees.
  'scatter.csv': 'scale,value,stderr\n1,0.91,0.01\n2,0.79,0.01\n3,0.69,0.01\n4,0.61,0.01\n',
};

describeEditor('working in the result panel', { files }, (workbench) => {
  const shown = async (name: string) =>
    parseFloat(await workbench().panel.locator(`.answer .${name} .value`).innerText());
  const section = (title: string) => workbench().panel.locator('summary', { hasText: title });
  const field = (label: string) => workbench().panel.getByLabel(label, { exact: true });
  const button = (name: string) => workbench().panel.getByRole('button', { name });
  const hasFocus = (label: string) => field(label).evaluate((node) => node.matches(':focus'));
  const source = async () =>
    (await workbench().editor.locator('.view-lines').innerText()).replaceAll('\u00a0', ' ');
  const mitigate = async (name: string) => {
    await workbench().openOnly(name);
    await workbench().clickLens('Mitigate');
    await workbench().panel.locator('.verdict').waitFor();
  };
  const enter = async (label: string, text: string) => {
    await field(label).fill(text);
    await field(label).press('Enter');
  };

  it('switches the fit, overlays another, drops a point, and has all that after a reload', async () => {
    const { panel } = workbench();
    await mitigate('decay.qasm');
    expect(await shown('mitigated')).toBeCloseTo(1, 3);

    await field('Model').selectOption('linear');
    await expect.poll(() => shown('mitigated')).toBeCloseTo(LINEAR, 2);
    await field('exp').check();
    const [overlaid] = await workbench().table('Overlaid fits');
    expect(parseFloat(overlaid['At zero noise'])).toBeCloseTo(1, 3);
    await field('In fit at scale factor 5').uncheck();
    await panel.getByText('does not allow for your choice of points').waitFor();
    expect(await shown('mitigated')).toBeCloseTo(FIRST + (FIRST - SECOND) / 2, 2);

    await section('Change the options').click();
    await field('Shots').fill('123');
    await workbench().page.locator('.statusbar').click();
    await workbench().reload();
    await panel.getByText('does not allow for your choice of points').waitFor();
    expect(await field('Model').inputValue()).toBe('linear');
    expect(await field('exp').isChecked()).toBe(true);
    expect(await field('Shots').inputValue()).toBe('123');
  });

  it('carries the chosen fit into the next run and the file, and says that all points are back', async () => {
    const { panel } = workbench();
    await enter('Shots', 'exact');
    await panel.getByText('you had dropped the point at scale factor 5.').waitFor();
    expect(await shown('mitigated')).toBeCloseTo(LINEAR, 2);
    expect(await field('In fit at scale factor 5').isChecked()).toBe(true);
    expect(await field('Fit').inputValue()).toBe('linear');
    await button('Write them into the file').click();
    await expect.poll(source).toContain('// noisefold.fit: linear');
    await workbench().revert();
  });

  it('reruns in place, keeps all through a bad value, and writes the options', async () => {
    const { panel } = workbench();
    await mitigate('decay.qasm');
    await section('Change the options').click();
    await section('Outcomes').click();
    await panel.getByText('total variation distance is 0.050000').waitFor();
    const plot = await panel.locator('figure').first().elementHandle();

    await enter('Noise', 'depolarizing:0,0.2');
    await expect.poll(() => shown('unmitigated')).toBeCloseTo(0.8, 5);
    await panel.getByText('total variation distance is 0.100000').waitFor();
    expect(await hasFocus('Noise')).toBe(true);

    await enter('Scale factors', '1, three');
    expect(await panel.getByRole('alert').innerText()).toContain('three');
    expect(await field('Scale factors').getAttribute('aria-invalid')).toBe('true');
    expect(await field('Scale factors').inputValue()).toBe('1, three');
    expect(await panel.locator('.status').innerText()).toContain('Previous result');
    expect(await shown('unmitigated')).toBeCloseTo(0.8, 5);

    await field('Observable').fill('2*Z0 Z1');
    await field('Shots').fill('4000, 4000');
    await field('Scale factors').fill('1, 3');
    await field('Scaling').selectOption('all');
    await expect.poll(() => shown('noiseless')).toBe(2);
    expect((await workbench().table('Points')).map((row) => row.Shots)).toEqual(['4000', '4000']);
    expect(await plot.evaluate((node) => node.isConnected)).toBe(true);

    await button('Write them into the file').click();
    for (const directive of ['noise: depolarizing:0,0.2', 'scaling: all', 'scaleFactors: 1, 3']) {
      await expect.poll(source).toContain(`// noisefold.${directive}`);
    }
    expect(await source()).not.toContain('0,0.1');
    await workbench().revert();
  });

  it('plots the points of a rerun as they arrive, without a jump, and exports them after Cancel', async () => {
    const { panel } = workbench();
    await mitigate('growing.qasm');
    const top = () =>
      panel.getByRole('heading', { name: 'Fit' }).evaluate((node) => node.offsetTop);
    await section('Change the options').click();
    await field('Noise').waitFor();
    const before = await top();
    await enter('Scale factors', '1, 3, 997, 999');
    await panel.locator('.held + figure .data .measured .symbol').nth(1).waitFor();
    expect(await top()).toBe(before);
    expect(await violations(workbench())).toEqual([]);

    await button('Cancel').click();
    const kept = await workbench().table('Points measured so far');
    expect(kept.map((row) => row['Scale factor'])).toEqual(['1', '3']);
    expect(await panel.locator('.answer').count()).toBe(0);

    await button('Export CSV').click();
    await workbench().saveAs('growing-unfinished.csv');
    await panel.getByText('Wrote growing-unfinished.csv.').waitFor();
    const csv = readFileSync(join(workbench().folder, 'growing-unfinished.csv'), 'utf8');
    const [, ...rows] = csv.trim().split('\r\n');
    expect(rows).toEqual([1, 3].map((scale) => expect.stringMatching(`^${scale},.*,unfinished$`)));
    expect(Number(rows[1].split(',')[1])).toBeCloseTo(parseFloat(kept[1].Value), 2);
  });

  it('gives the reduced χ² of a table, and nothing that needs a circuit', async () => {
    const { panel } = workbench();
    await workbench().openOnly('scatter.csv');
    await workbench().command('Noisefold: Extrapolate Table');
    await field('Model').selectOption('linear');
    await panel.getByText('reduced χ² = 2.0').waitFor();
    expect(await panel.locator('main').innerText()).not.toMatch(/Live|Diff|diagram|Outcomes/);
  });

  it('is worked by the keyboard alone', async () => {
    const { page, panel } = workbench();
    const tabTo = async (target) => {
      for (let presses = 0; presses < 60; presses++) {
        if (await target.evaluate((node) => node.matches(':focus'))) return;
        await page.keyboard.press('Tab');
      }
      throw new Error(`Tab does not reach ${target}`);
    };
    await mitigate('decay.qasm');
    await page.keyboard.press('Control+2');
    await expect.poll(() => panel.locator('body').evaluate(() => document.hasFocus())).toBe(true);
    await tabTo(section('Change the options'));
    await page.keyboard.press('Enter');
    await tabTo(field('Scale factors'));
    await page.keyboard.type('1, 3, 7\n');
    await field('In fit at scale factor 7').waitFor();
    await tabTo(field('Model'));
    await page.keyboard.press('ArrowDown');
    await panel.getByText('Fit (linear)').first().waitFor();
    await tabTo(field('In fit at scale factor 3'));
    await page.keyboard.press('Space');
    await panel.getByText('your choice of points').waitFor();
    expect(await hasFocus('In fit at scale factor 3')).toBe(true);
    await tabTo(button('Diff at scale factor 7'));
    await page.keyboard.press('Enter');
    await page.locator('.monaco-diff-editor .line-insert').first().waitFor();
  });

  it('shows markup in a name, a comment or a label as text', async () => {
    const { page, panel } = workbench();
    await mitigate(MARKUP_NAME);
    await openSections(workbench());
    await enter('Title', MARKUP);
    await panel.locator('figcaption', { hasText: MARKUP }).waitFor();
    await enter('Observable', MARKUP);
    expect(await panel.getByRole('alert').innerText()).toContain('<');
    expect(await panel.locator('h1').innerText()).toBe(MARKUP_NAME);
    expect(await panel.locator('img, b').count()).toBe(0);
    expect(await violations(workbench())).toEqual([]);

    await button('Reset').first().click();
    await button('Open at scale factor 3').click();
    await page.locator('.view-line', { hasText: /Scale.factor.3/ }).waitFor();
  });

  it('passes axe in each theme with every section open, and does not scroll sideways at 400 px', async () => {
    const { page, panel } = workbench();
    await mitigate('sum.qasm');
    await field('linear').check();
    await openSections(workbench());
    for (const theme of Object.keys(THEMES) as Theme[]) {
      await workbench().setTheme(theme);
      expect(await violations(workbench()), theme).toEqual([]);
    }

    await page.setViewportSize({ width: 1000, height: 800 });
    const widths = () =>
      panel.locator('html').evaluate((root) => [root.clientWidth, root.scrollWidth]);
    await expect.poll(async () => (await widths())[0]).toBeLessThanOrEqual(400);
    await expect.poll(async () => new Set(await widths()).size).toBe(1);
    for (const name of ['Points', 'Terms']) {
      const table = panel.getByRole('region', { name });
      expect(await table.evaluate((node) => node.scrollWidth - node.clientWidth), name).toBe(0);
    }
    // A list that may take the room it wants is as wide as its longest choice.
    const clipped = await panel.locator('.series-fields select').evaluateAll((lists) =>
      lists.map((list) => {
        const width = list.clientWidth;
        list.style.width = 'max-content';
        return list.clientWidth > width;
      }),
    );
    expect(new Set(clipped)).toEqual(new Set([false]));
    expect(await violations(workbench())).toEqual([]);
  });
});
