// The figure's components alone in Chromium, under a policy as strict as the panel's.
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import axe from 'axe-core';
import { buildSync } from 'esbuild';
import type { Page } from 'playwright-core';
import { afterAll, beforeAll, beforeEach, expect, it } from 'vitest';
import { temporaryFolder } from '../support/temporaryFolder';
import { closePage, openPage } from './support/browser';

const SCRIPT = `
  import { h, render } from 'preact';
  import { FigureOptionsForm } from './client/webview/FigureOptions';
  import { Plot } from './client/webview/Plot';
  import { pngOf } from './client/webview/png';
  import { decayFigure } from './test/support/sampleFigures';
  const figure = decayFigure('<b>Measured</b>');
  window.png = () => pngOf(figure, { title: '<\\u0000\\ud800 & #%' });
  window.show = (options) => {
    window.options = options;
    const parts = [h(Plot, { figure, options }), h(FigureOptionsForm, { figure, options, onChange: show })];
    render(h('main', {}, ...parts), document.body);
  };
  show({});`;
const POLICY = "default-src 'none'; script-src file:; style-src file:; img-src data:";

let page: Page;
beforeAll(async () => void (page = await openPage()));
afterAll(() => closePage(page));
beforeEach(async () => {
  const folder = temporaryFolder();
  const stdin = { contents: SCRIPT, resolveDir: process.cwd() };
  buildSync({ stdin, bundle: true, outfile: join(folder, 'page.js') });
  writeFileSync(
    join(folder, 'page.html'),
    `<!DOCTYPE html><meta charset="utf-8"><meta http-equiv="Content-Security-Policy" content="${POLICY}">` +
      '<link rel="stylesheet" href="page.css"><body><script src="page.js"></script>',
  );
  await page.goto(pathToFileURL(join(folder, 'page.html')).href);
});

const tip = () => page.locator('.tip text').allTextContents();
const options = () => page.evaluate('options');
const field = (axis, name) =>
  page.getByRole('group', { name: `${axis} axis` }).getByLabel(name, { exact: true });
const enter = (input, text) => input.fill(text).then(() => input.press('Enter'));

it('reads points by keyboard and by pointer', async () => {
  for (const key of ['Tab', 'ArrowRight', 'ArrowRight']) await page.keyboard.press(key);
  await expect.poll(tip).toEqual(expect.arrayContaining(['<b>Measured</b>', 'Signal: 0.400']));
  await page.keyboard.press('ArrowDown');
  await expect
    .poll(() => page.locator('.plot [aria-live]').textContent())
    .toContain('Residual: -0.02');
  await page.keyboard.press('Escape');
  await expect.poll(tip).toEqual([]);
  await page.locator('.data .symbol').first().hover();
  await expect.poll(tip).toContain('Signal: 0.800');
});

it('applies options, says what it cannot, and resets', async () => {
  await enter(page.getByLabel('Title', { exact: true }), '<i>Mine</i>');
  await field('y', 'Log').check();
  await enter(field('y', 'To'), '2');
  await page.getByLabel('Symbol of').selectOption('square');
  expect(await options()).toEqual({
    title: '<i>Mine</i>',
    axes: { y: { log: true, max: 2 } },
    series: { '<b>Measured</b>': { symbol: 'square' } },
  });
  expect(await page.locator('.data rect.symbol').count()).toBe(5);
  expect(await page.locator('figcaption').textContent()).toMatch(
    /^<i>Mine<\/i>.*cannot show 1 value/,
  );

  await enter(field('y', 'From'), 'low');
  expect(await page.getByRole('alert').textContent()).toContain('“low” is not a number');
  await page.evaluate(axe.source);
  expect(await page.evaluate("axe.run('main').then((result) => result.violations)")).toEqual([]);

  await page.getByRole('button', { name: 'Reset' }).click();
  await expect.poll(() => field('y', 'From').inputValue()).toBe('');
  expect(await options()).toEqual({});
});

it('draws a PNG with ink on white, whatever the title holds', async () => {
  const { width, type, dark, white } = await page.evaluate(async () => {
    const bytes = await window.png();
    const image = await createImageBitmap(new Blob([bytes]));
    const context = new OffscreenCanvas(image.width, image.height).getContext('2d');
    context.drawImage(image, 0, 0);
    const { data } = context.getImageData(0, 0, image.width, image.height);
    const reds = data.filter((_, index) => index % 4 === 0);
    const share = (test) => reds.filter(test).length / reds.length;
    const type = String.fromCharCode(...bytes.slice(1, 4));
    return {
      width: image.width,
      type,
      dark: share((red) => red < 99),
      white: share((red) => red === 255),
    };
  });
  expect([type, width]).toEqual(['PNG', 3 * 712]);
  expect(dark).toBeGreaterThan(0.002);
  expect(white).toBeGreaterThan(0.9);
});
