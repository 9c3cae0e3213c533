import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { verdictOf } from '../../server/src/report/verdict';
import { noisefold } from '../support/cli';
import { readMarkup } from '../support/markup';
import { temporaryFolder } from '../support/temporaryFolder';

function saved(...command) {
  const folder = temporaryFolder();
  const path = join(folder, 'run.noisefold.json');
  const { stdout } = noisefold(...command, '--out', path);
  return { folder, path, stdout, report: JSON.parse(readFileSync(path, 'utf8')) };
}

it('prints what the run printed, or the report', () => {
  const { path, stdout, report } = saved('mitigate', 'examples/bell.qasm');
  expect(noisefold('show', path).stdout).toBe(stdout);
  expect(noisefold('show', path, '--json').json()).toEqual(report);
});

it("exports a workflow's report, with its saved figure options", () => {
  const { folder, path, report } = saved('sweep', 'examples/hydrogen.qasm', '--steps', '3');
  const figureOptions = { extrapolation: { title: 'My <title>', axes: { y2: { label: 'Rest' } } } };
  writeFileSync(path, JSON.stringify({ ...report, figureOptions }));
  const exported = (name, ...flags) => {
    expect(noisefold('show', path, '--out', join(folder, name), ...flags).status).toBe(0);
    return readFileSync(join(folder, name), 'utf8');
  };
  expect(readMarkup(exported('a.SVG', '--figure', 'extrapolation')).texts).toContain('My <title>');
  expect(readMarkup(exported('a.html')).texts).toContain('Rest');
  expect(exported('a.csv').trim().split('\r\n')).toHaveLength(4);
  expect(noisefold('show', path).stdout).toMatch(
    /^Sweep over theta\n[^]*A fresh run at the lowest/,
  );
});

it('gives the verdict, the parameters and the reduced χ² of a fit', () => {
  const table = join(temporaryFolder(), 'values.csv');
  // The line is 1 − 0.1 λ, and the residuals are 1, −2 and 1 standard errors.
  writeFileSync(table, 'scale,value,stderr\n1,0.91,0.01\n2,0.78,0.01\n3,0.71,0.01\n');
  const { path, folder, report } = saved('extrapolate', table, '--fit', 'linear');
  const { stdout } = noisefold('show', path);
  expect(stdout).toMatch(/Parameters +\w+ = 1, \w+ = [-−]0.1\nReduced χ² +6\n/u);
  expect(stdout.replaceAll('\n', ' ')).toContain(verdictOf(report));
  expect(noisefold('show', path, '--out', join(folder, 'a.svg'), '--figure', 'nope')).toMatchObject(
    {
      status: 2,
      stderr: expect.stringContaining('It has: extrapolation'),
    },
  );
});

it('refuses an unknown format, a stray flag and a file that is no report', () => {
  const show = (...flags) => noisefold('show', 'examples/bell.qasm', ...flags);
  expect(show('--out', 'a.png')).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('.html, .svg or .csv'),
  });
  expect(show('--figure', 'sweep')).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('--out NAME.svg'),
  });
  expect(show('--json').json().error.code).toBe('damaged-report');
});
