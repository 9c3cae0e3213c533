import { describe, expect, it } from 'vitest';
import { runMitigation } from '../../server/src/jobs/mitigate';
import { runSweep } from '../../server/src/jobs/sweep';

const { PI, cos } = Math;
const program = (body) => `OPENQASM 3.0;\ninclude "stdgates.inc";\nqubit q;\n${body}\n`;
const TURN = program('input float theta;\nry(theta) q;');
const sweep = (text, job = {}, overrides = {}) =>
  runSweep({
    source: { text },
    ...job,
    overrides: { shots: 'exact', observable: 'Z0', ...overrides },
  });
const close = (values) => values.map((value) => expect.closeTo(value, 9));
const column = ({ sweep: { points } }, key) => points.map((point) => point[key]);

it('follows the cosine through a turn, and ends in a run that mitigate repeats', async () => {
  const report = await sweep(TURN, {}, { noise: 'depolarizing:0.05,0' });
  const angles = Array.from({ length: 25 }, (_, i) => (i * PI) / 12);
  const values = (key) => column(report, key).map(({ value }) => value);
  expect(column(report, 'at')).toEqual(close(angles));
  expect(column(report, 'ideal')).toEqual(close(angles.map(cos)));
  expect(values('unmitigated')).toEqual(close(angles.map((angle) => 0.95 * cos(angle))));
  expect(values('mitigated')).toEqual(close(angles.map(cos)));
  expect(report).toMatchObject({
    kind: 'sweep',
    ideal: -1,
    sweep: { input: 'theta', lowest: 12, totalShots: 0 },
  });
  expect(report.figures.map(({ id }) => id)).toEqual(['sweep', 'extrapolation']);
  expect(JSON.parse(JSON.stringify(report))).toEqual(report);
});

it('gives each point shots of its own, and the lowest a fresh run', async () => {
  const report = await sweep(TURN, { from: '1', to: '1 + 4 * pi', steps: 3 }, { shots: 3000 });
  const values = [...column(report, 'mitigated'), report.mitigated].map(({ value }) => value);
  expect(new Set(values).size).toBe(4);
  expect(report.sweep.totalShots).toBe(12_000);
  const again = await runMitigation({ source: { text: TURN }, overrides: report.options });
  expect(again.mitigated).toEqual(report.mitigated);
});

it('keeps the default observable of the given value', async () => {
  const report = await sweep(TURN, { steps: 5 }, { observable: undefined, input: 'theta=3' });
  expect(column(report, 'ideal')).toEqual(close([0, 0.5, 1, 0.5, 0]));
  expect(report.observable).toMatchObject({
    text: 'P(1)',
    origin: 'likeliest-outcome',
    description: expect.stringContaining('at theta = 3'),
  });
});

it('gives each warning once', async () => {
  const { warnings } = await sweep(TURN, { steps: 5 }, { scaling: 'identity', observable: 'Z0' });
  const codes = warnings.map(({ code }) => code);
  expect(codes).toEqual([...new Set(codes)]);
  const message = (code) => warnings.find((warning) => warning.code === code).message;
  expect(message('unscaled-noise')).toMatch(/^The identity scaling/u);
  expect(message('no-signal')).toMatch(/^At 2 of 5 points, first at theta = 1.5708: /u);
});

describe('the range', () => {
  it.each([
    ['input float x;', { from: '-pi/2', to: '1/2', steps: 2 }, '', [-PI / 2, 0.5]],
    ['input float x;', { from: '2', to: '0', steps: 3 }, '', [2, 1, 0]],
    ['input float x;', { from: '10', steps: 2 }, '', [10, 10 + 2 * PI]],
    ['input float x;', { to: '-1', steps: 2 }, '', [-1 - 2 * PI, -1]],
    ['input float x;', { steps: 2 }, 'x=-1', [-PI, PI]],
    ['input float x;', { steps: 2 }, 'x=7', [2 * PI, 4 * PI]],
    ['input angle x;', { from: '-1', to: '3', steps: 3 }, '', [-1, 1, 3]],
    ['input bool b; input uint[2] x;', {}, 'b=true', [0, 1, 2, 3]],
    ['input float y; input int x;', { over: 'x', steps: 4 }, 'y=0', [0, 3, 7, 10]],
    ['gate g(x) a { rx(x) a; } input int x;', { from: '-1', to: '1' }, '', [-1, 0, 1]],
    [
      'input array[float, 2] a; float x = a[0] + a[1] - 5;',
      { over: 'a[1]', to: '1', steps: 2 },
      'a={5, 0}',
      [0, 1],
    ],
  ])('of %s with %j and "%s"', async (declaration, job, input, expected) => {
    const report = await sweep(program(`${declaration}\nry(x) q;`), job, { input });
    expect(column(report, 'at')).toEqual(close(expected));
    expect(column(report, 'ideal')).toEqual(close(expected.map(cos)));
  });
});

it.each([
  ['h q;', {}, 'no-inputs', 'input float theta'],
  ['input float x; rx(x q;', {}, expect.not.stringMatching('input'), ')'],
  ['input float x; rx(x) q;', { over: 'y' }, 'unknown-input', 'no input y. You can sweep over x.'],
  ['input float x; input bool b;', { over: 'b' }, 'unknown-input', 'b is not of type'],
  ['input float x; input float y; rx(x + y) q;', {}, 'missing-input', 'The input y has no value'],
  ['input float x; rx(x) q;', { from: 'x' }, 'bad-option', 'found "x"'],
  ['input float x; rx(x) q;', { from: '1', to: '2/2' }, 'bad-option', 'two different ends'],
  ['input float x; rx(x) q;', { steps: 1 }, 'bad-option', 'from 2 to 1000'],
  ['input int x; rx(x) q;', { to: 'pi' }, 'bad-option', 'whole number'],
  ['input uint[2] x; rx(x) q;', { to: '4' }, 'bad-input', 'At x = 4: '],
])('refuses %s with %j', async (body, job, code, words) => {
  await expect(sweep(program(body), job)).rejects.toMatchObject({
    code,
    message: expect.stringContaining(words),
  });
});

it('reports its progress, and stops when that throws', async () => {
  const messages = new Set();
  const onProgress = ({ fraction, message }) => {
    messages.add(message);
    if (fraction > 0.1) throw new Error('stop');
  };
  await expect(runSweep({ source: { text: TURN } }, onProgress)).rejects.toThrow('stop');
  expect([...messages].at(-1)).toBe('Point 3 of 25');
});
