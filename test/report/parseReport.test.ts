import { readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { refit } from '../../server/src/jobs/refit';
import { parseReport } from '../../server/src/report/parseReport';

// Users hold files like this one. Never write it again.
const TEXT = readFileSync('test/report/version1.noisefold.json', 'utf8');

function changed(path: string, value: unknown) {
  const json = JSON.parse(TEXT);
  const keys = path.split('.');
  keys.slice(0, -1).reduce((part, key) => part[key], json)[keys.at(-1)!] = value;
  return JSON.stringify(json);
}

it('opens and refits a report of version 1', () => {
  const report = parseReport(`\uFEFF${TEXT}`);
  expect(report).toEqual(JSON.parse(TEXT));
  const [one, three, five] = report.points.map(({ value }) => value);
  const { mitigated } = refit({ report, fit: 'richardson' });
  expect(mitigated.value).toBeCloseTo((15 * one - 10 * three + 3 * five) / 8, 12);
});

it.each(['note', 'points.1.note', 'source.note'])('keeps the unknown field %s', (path) => {
  const text = changed(path, { mine: 1 });
  expect(parseReport(text)).toEqual(JSON.parse(text));
  expect(JSON.stringify(refit({ report: parseReport(text), fit: 'exp' }))).toContain('"mine"');
});

it('opens a report without data, and says why it cannot be refitted', () => {
  const report = parseReport(changed('data', undefined));
  expect(() => refit({ report })).toThrow('Run it again');
});

it.each([
  ['', 'the file is empty'],
  ['OPENQASM 2.0;', 'it is not JSON'],
  ['[]', 'not a Noisefold report'],
  ['{\n"a": 1\n"b": 2}', 'not JSON on line 3'],
  [changed('version', '1'), 'version cannot be "1"'],
  [changed('kind', 'sweep'), 'sweep is missing'],
  [changed('points.1.stderr', -1), 'points[1].stderr cannot be -1'],
  [changed('mitigated.interval', undefined), 'mitigated.interval is missing'],
  [changed('figures.0.panels.0.series.0.color', '"><b>'), 'series[0].color cannot be'],
  [changed('dropped', [3]), 'dropped names no point'],
  [changed('data.levels.2.samples.0.0.counts', [1]), 'data.levels[2] does not match'],
])('refuses damage %#', (text, part) => {
  expect(() => parseReport(text)).toThrow(
    expect.objectContaining({ code: 'damaged-report', message: expect.stringContaining(part) }),
  );
});

it('says where a file is cut off, wherever that is', () => {
  for (let length = 1; length < TEXT.trimEnd().length; length += 37) {
    const text = TEXT.slice(0, length);
    expect(() => parseReport(text)).toThrow(
      `cut off on line ${text.trimEnd().split('\n').length}.`,
    );
  }
});

it('refuses a later version', () => {
  expect(() => parseReport(changed('version', 2))).toThrow(
    expect.objectContaining({ code: 'newer-report' }),
  );
});
