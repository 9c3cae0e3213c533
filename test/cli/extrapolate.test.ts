import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { runExtrapolation } from '../../server/src/jobs/extrapolate';
import { noisefold } from '../support/cli';
import { describeWith } from '../support/requirements';
import { temporaryFolder } from '../support/temporaryFolder';

function run(contents, ...flags) {
  const path = join(temporaryFolder(), 'data.csv');
  writeFileSync(path, contents);
  return { path, ...noisefold('extrapolate', path, ...flags) };
}

const table = (scales, values) =>
  `scale,value\n${scales.map((scale, index) => `${scale},${values[index]}\n`).join('')}`;
const fit = (text, ...flags) => run(text, '--json', ...flags).json();
const codes = (report) => report.warnings.map(({ code }) => code);

it.each(['none', '0', '0.7'])('keeps flat data flat with the asymptote %s', (asymptote) => {
  const report = fit(table([1, 2, 3], [0.7, 0.7, 0.7]), '--fit', 'exp', '--asymptote', asymptote);
  expect(report.mitigated.value).toBeCloseTo(0.7, 9);
});

it.each(['auto', 'richardson'])('takes a factor twice with %s', (model) => {
  expect(fit(table([1, 1, 2], [3, 3, 3]), '--fit', model).mitigated.value).toBeCloseTo(3, 9);
});

it('finds an exponential, and draws it through the points', () => {
  const scales = [1, 2, 3, 4];
  const values = scales.map((scale) => 0.5 + 0.7 * Math.exp(-0.4 * scale));
  const report = fit(table(scales, values), '--fit', 'exp');
  expect(report.mitigated.value).toBeCloseTo(1.2, 8);
  const { x, y } = report.figures[0].panels[0].series.find(({ type }) => type === 'line');
  scales.forEach((scale, index) => expect(y[x.indexOf(scale)]).toBeCloseTo(values[index], 8));
  expect(report).toMatchObject({ ideal: null, circuit: null, observable: null, engine: null });
  expect(report.options).toEqual({ fit: 'exp', asymptote: 'none' });
});

it('warns of how much Richardson amplifies noise', () => {
  const text = table([1, 1.5, 2, 2.5], [0.623, 0.4951, 0.2904, 0.1829]);
  expect(fit(text, '--fit', 'linear').mitigated.value).toBeCloseTo(0.932, 3);
  const richardson = fit(text, '--fit', 'richardson');
  expect(richardson.mitigated.value).toBeCloseTo(6.23 - 20 * 0.4951 + 15 * 0.2904 - 4 * 0.1829, 9);
  expect(codes(richardson)).toEqual(expect.arrayContaining(['ill-conditioned', 'unknown-errors']));
});

it('takes the unmitigated value at scale 1, or else at the least', () => {
  const twice = fit('scale,value,stderr\n3,0.5,0.1\n1,0.8,0.01\n1,0.9,0.02\n0.5,1,0.1');
  expect(twice.unmitigated.value).toBeCloseTo(0.82, 12);
  expect(twice.unmitigated.stderr).toBeCloseTo(0.02 / Math.sqrt(5), 12);
  const without = fit('scale,value,stderr\n4,0.6,0.01\n2,0.8,0.01');
  expect(without.unmitigated).toEqual({ value: 0.8, stderr: 0.01 });
  expect(codes(without)).toContain('no-unscaled-point');
});

it("prints and saves the result of a spreadsheet's UTF-16", () => {
  const out = join(temporaryFolder(), 'report.json');
  const text = '\ufeffScale\tValue\tError\r\n1\t0,9\t0,01\r\n3\t0,7\t0,01\r\n';
  const { stdout } = run(Buffer.from(text, 'utf16le'), '--fit', 'linear', '--out', out);
  expect(stdout).toMatch(/^data\.csv: 2 points\n[^]*Unmitigated +0\.900 ± 0\.010\nMitigated +1\.0/);
  expect(stdout).not.toMatch(/null|undefined/);
  expect(JSON.parse(readFileSync(out, 'utf8')).mitigated.value).toBeCloseTo(1, 12);
});

it('says where a table is bad, and never saves over it', () => {
  const { path, status, stderr } = run('scale,value\n1,0.5\n2,oops\n');
  expect([status, stderr]).toEqual([1, expect.stringContaining(`${path}:3: error: `)]);
  expect(noisefold('extrapolate', path, '--out', path).stderr).toContain('it is the input file');
});

describeWith('corpus', 'the hardware data of Kim et al.', (corpus) => {
  const read = (name) =>
    readFileSync(join(corpus, 'kim2023', `fig3b_${name}.txt`), 'utf8')
      .trim()
      .split('\n')
      .map((line) => line.split(',').map(Number));
  const [published, exact] = [read('experiment_mit'), read('exact')];
  const rows = read('experiment_unmit').map(([angle, ...values], index) => ({
    angle,
    values,
    fits: published[index].slice(1),
    ideal: exact.find(([each]) => Math.abs(each - angle) < 0.001)[1],
    estimate: (overrides) =>
      runExtrapolation({ source: { text: table([1, 1.2, 1.6], values) }, overrides }).mitigated,
  }));

  it.each(rows)('give the published fits at θ = $angle', ({ values, fits, estimate }) => {
    const linear = estimate({ fit: 'linear' });
    const found = [linear.value, linear.statisticalError];
    if (values[0] > 0.04) {
      const exponential = estimate({ fit: 'exp', asymptote: 0 });
      found.push(exponential.value, exponential.statisticalError);
    }
    found.forEach((number, index) => expect(Math.abs(number - fits[index])).toBeLessThan(1e-6));
  });

  it.each(rows)('give auto a sane value at θ = $angle', ({ values: [raw], ideal, estimate }) => {
    for (const asymptote of ['none', 0]) {
      // Without a signal, the points themselves scatter by about 0.01.
      const allowed = raw > 0.04 ? Math.abs(raw - ideal) : 0.025;
      expect(Math.abs(estimate({ asymptote }).value - ideal)).toBeLessThan(allowed);
    }
  });
});
