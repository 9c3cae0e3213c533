import { readFileSync } from 'node:fs';
import { parse } from 'csv-parse/sync';
import fc from 'fast-check';
import { beforeAll, describe, expect, it } from 'vitest';
import { runExtrapolation } from '../../server/src/jobs/extrapolate';
import { runMitigation } from '../../server/src/jobs/mitigate';
import { runSimulation } from '../../server/src/jobs/simulate';
import { runSweep } from '../../server/src/jobs/sweep';
import { exportCsv } from '../../server/src/report/export/csv';
import { exportHtml } from '../../server/src/report/export/html';
import { exportSvg } from '../../server/src/report/export/svg';
import { formatEstimate } from '../../server/src/report/format';
import { comparisonFigure } from '../../server/src/report/workflowFigures';
import { readMarkup } from '../support/markup';

const MARKUP = '</title></pre></svg><script>alert("&amp;")</script><img src=x>';
const bell = { text: `${readFileSync('examples/bell.qasm', 'utf8')}// ${MARKUP}\n` };
const fitTable = (text) => runExtrapolation({ source: { text }, overrides: { fit: 'linear' } });
const score = (value) => ({
  error: { value, stderr: value / 10 },
  bias: { value: -value, stderr: 0.001 },
  intervalWidth: 0.1,
  samples: 9,
});
const comparisonOf = (errors) => ({
  verdict: 'The first won.',
  unmitigated: score(errors.at(-1)),
  strategies: errors
    .slice(0, -1)
    .map((error) => ({ scaling: 'global', scaleFactors: [1, 3], fit: 'exp', ...score(error) })),
});

let [run, sweep] = [];
beforeAll(async () => {
  run = await runMitigation({ source: bell, name: MARKUP, overrides: { fit: 'linear' } });
  const text = 'include "stdgates.inc"; input float t; qubit q; rx(t) q;';
  sweep = await runSweep({ source: { text }, steps: 3, overrides: { observable: 'Z0' } });
});

describe('CSV', () => {
  it('reads back into extrapolate with every digit', () => {
    const again = fitTable(exportCsv(run));
    const data = ({ points }) => points.map(({ scale, value, stderr }) => [scale, value, stderr]);
    expect(data(again)).toEqual(data(run));
    expect(again.mitigated.value).toBeCloseTo(run.mitigated.value, 12);
  });

  it('keeps dropped points in the file, and out of the next fit', () => {
    const table = fitTable('scale,value,stderr\n1,-0.9,0.01\n2,5,0.01\n3,-0.7,0.01\n4,-0.6,0.01');
    const csv = exportCsv({ ...table, dropped: [1] });
    expect(parse(csv).slice(1, 3)).toEqual([
      ['fitted', '1', '-0.9', '0.01'],
      ['# dropped', '2', '5', '0.01'],
    ]);
    expect(fitTable(csv).mitigated.value).toBeCloseTo(-1, 12);
  });

  it('does not pass off estimated errors as measured ones', () => {
    const text = 'scale,value\r\n1,0.91\r\n2,0.78\r\n3,0.71\r\n';
    expect(exportCsv(fitTable(text))).toBe(text);
  });

  it("holds a workflow's own table", () => {
    const rows = parse(exportCsv(sweep), { columns: true, cast: true });
    expect(rows.map(({ ideal }) => ideal)).toEqual(
      rows.map(({ t }) => expect.closeTo(Math.cos(t), 9)),
    );
    const ranking = exportCsv({
      ...run,
      kind: 'comparison',
      comparison: comparisonOf([0.01, 0.3]),
    });
    expect(parse(ranking, { columns: true })).toMatchObject([
      { rank: '1', scale_factors: '[1, 3]', bias: '-0.01', rms_error_stderr: '0.001' },
      { rank: '', scaling: 'unmitigated', rms_error: '0.3' },
    ]);
  });

  it('keeps any text in one cell, and never as a formula', () => {
    const start = fc.constantFrom('=', '+', '-', '@', '\t', '\r', ' =');
    const rest = fc.string({ unit: fc.constantFrom(...'1a=",;\r\n ') });
    const headingOf = (input) =>
      parse(exportCsv({ ...sweep, sweep: { ...sweep.sweep, input } }))[0][0];
    const property = fc.property(start, rest, (first, text) => {
      expect(headingOf(first + text)).toBe(`'${first}${text}`);
      expect(headingOf(`a${text}`)).toBe(`a${text}`);
    });
    fc.assert(property, { seed: 1 });
  });
});

describe('HTML', () => {
  it('has the answer, the warnings, the figures and the source', () => {
    const warnings = [{ code: 'odd', message: 'Mind this.' }];
    const { texts, tags } = readMarkup(exportHtml({ ...run, warnings }));
    const answer = formatEstimate(run.mitigated.value, run.mitigated.stderr);
    expect(texts).toEqual(
      expect.arrayContaining([answer, 'Mind this. [odd]', `\n${bell.text}`, 'Residual']),
    );
    expect(tags).toContain('table');
  });

  it("has a workflow's table and figure before those of its run", () => {
    const { texts } = readMarkup(exportHtml(sweep));
    const order = [
      'Sweep over t.',
      'Extrapolation to zero noise.',
      'Sweep over t',
      'Points of the fresh run',
    ];
    expect(texts.filter((text) => order.includes(text))).toEqual(order);
  });

  it("does not judge a sweep's answer by the warnings of its other points", () => {
    const warnings = [{ code: 'no-signal', message: 'At 1 of 3 points.' }];
    expect(exportHtml({ ...run, warnings })).toContain('Do not rely');
    expect(exportHtml({ ...sweep, warnings })).not.toContain('Do not rely');
  });

  it('has the outcomes of a simulation', async () => {
    const { texts } = readMarkup(exportHtml(await runSimulation({ source: bell })));
    expect(texts).toEqual(expect.arrayContaining(['[00]', '[11]', '0.5']));
  });
});

it.each([exportHtml, exportSvg])('keeps markup as text, and loads nothing: %o', (write) => {
  const options = { title: '<i>T</i>', axes: { x: { label: MARKUP } } };
  const written = write({ ...run, figureOptions: { extrapolation: options } });
  const { tags, texts, attributes } = readMarkup(written);
  expect(texts).toContain(MARKUP);
  expect(texts.join()).toContain('<i>T</i>');
  expect(tags.filter((tag) => /^(?:script|img|i|link)$/.test(tag))).toEqual([]);
  expect(attributes.filter(([name]) => /^(?:src|href|style|on)/.test(name))).toEqual([]);
  expect(written).not.toMatch(/url\(|@import/);
});

it('exports the figure that is named, or lists those there are', () => {
  expect(readMarkup(exportSvg(sweep)).texts).toContain('Sweep over t');
  expect(readMarkup(exportSvg(sweep, 'extrapolation')).texts).toContain('Residual');
  expect(() => exportSvg(sweep, 'x')).toThrow('no figure "x". It has: sweep, extrapolation.');
});

it.each([
  [[0.01, 0.012, 0.4], true],
  [[0.01, 0.012, 0.02], false],
  [[0, 0.012, 0.4], false],
])('gives the errors %j a log axis: %s', (errors, log) => {
  const [{ x, series }] = comparisonFigure(comparisonOf(errors)).panels;
  expect(x.log).toBe(log);
  expect(series.flatMap((one) => one.x)).toEqual(errors);
});
