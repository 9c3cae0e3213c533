import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { runMitigation } from '../../server/src/jobs/mitigate';
import { runOptimization } from '../../server/src/jobs/optimize';
import { runSweep } from '../../server/src/jobs/sweep';

const program = (body) => `OPENQASM 3.0;\ninclude "stdgates.inc";\nqubit[2] q;\n${body}\n`;
const PAIR = program('input float a;\ninput angle b;\nry(a) q[0];\nry(b) q[1];');
const optimize = (text, job = {}, overrides = {}) =>
  runOptimization({
    source: { text },
    ...job,
    overrides: { shots: 'exact', observable: 'Z0 + X1', fit: 'exp', ...overrides },
  });
const codes = ({ warnings }) => warnings.map(({ code }) => code);

describe.each([
  ['hydrogen', -1.142678, 'theta=0', 0.002],
  ['maxcut', -4, 'gamma1=0, beta1=0, gamma2=0, beta2=0', 0.01],
])('the %s example', (name, lowest, saddle, shortfall) => {
  const text = readFileSync(`examples/${name}.qasm`, 'utf8');
  const expectReached = ({ ideal, mitigated }, tolerance) => {
    expect(ideal).toBeGreaterThan(lowest - 1e-6);
    expect(ideal).toBeLessThan(lowest + tolerance);
    expect(Math.abs(mitigated.value - ideal)).toBeLessThan(3 * mitigated.stderr);
    expect(mitigated.stderr).toBeLessThan(0.02);
  };

  it.each([30_000, 'exact'])(
    'has its lowest value in mitigate and sweep, with %s shots',
    async (shots) => {
      const job = { source: { text }, overrides: { shots } };
      expectReached(await runMitigation(job), 1e-6);
      expectReached(await runSweep(job), 1e-4);
    },
  );

  it.each([
    ['its own inputs', text, { seed: 1 }],
    ['a saddle', text, { seed: 2, input: saddle }],
    ['a saddle', text, { seed: 3, input: saddle }],
    ['no inputs', text.replace(/\/\/ noisefold.input.*/u, ''), { seed: 4 }],
    ['a saddle, exactly', text, { seed: 5, input: saddle, shots: 'exact' }],
  ])(
    'is optimized from %s (%#)',
    async (_, source, overrides) => {
      const report = await runOptimization({ source: { text: source }, overrides });
      const isExact = overrides.shots === 'exact';
      expect(report.optimization.converged).toBe(true);
      expectReached(report, isExact ? 1e-5 : shortfall);
      if (name !== 'hydrogen') return;
      expect(Math.abs(report.optimization.inputs.theta - 2.8902)).toBeLessThan(
        isExact ? 0.003 : 0.08,
      );
    },
    60_000,
  );
});

it('maximizes', async () => {
  const { optimization, mitigated } = await optimize(PAIR, { maximize: true });
  expect(optimization).toMatchObject({
    goal: 'maximum',
    inputs: { a: expect.closeTo(0, 2), b: expect.closeTo(Math.PI / 2, 2) },
  });
  expect(mitigated.value).toBeCloseTo(2, 5);
});

it('varies only the chosen inputs, from their given values', async () => {
  const { optimization, ideal } = await optimize(PAIR, { over: ['a'] }, { input: 'a=2, b=pi/6' });
  expect(optimization.trace[0].inputs).toEqual({ a: 2 });
  expect(ideal).toBeCloseTo(-1 + 0.5, 6);
});

it('varies the elements of an array, and no whole number', async () => {
  const text = program(
    'input int n;\ninput array[float, 2] t;\nry(n * t[0]) q[0];\nry(t[1]) q[1];',
  );
  const { optimization, ideal } = await optimize(text, {}, { input: 'n=2' });
  expect(Object.keys(optimization.inputs)).toEqual(['t[0]', 't[1]']);
  expect(ideal).toBeCloseTo(-2, 5);
});

it('follows the mitigated value where that misleads, since it does not see the ideal one', async () => {
  // Damping shrinks X by 0.8 and Z by 0.64, which this scaling and fit do not undo.
  const noise = 'amplitude-damping:0.36';
  const overrides = {
    noise,
    scaling: 'parameter',
    parameterVariance: 1e-12,
    fit: 'poly:0',
    repeats: 1,
    observable: 'Z0 + X0',
  };
  const { optimization } = await optimize(
    PAIR,
    { over: ['a'] },
    { ...overrides, input: 'a=4, b=0' },
  );
  expect(optimization.inputs.a).toBeCloseTo(Math.PI + Math.atan(0.8 / 0.64), 2);
});

it('counts its shots, keeps to its limit, and ends in a run that mitigate repeats', async () => {
  const report = await optimize(PAIR, { maxEvaluations: 9 }, { shots: 3000 });
  const { trace, totalShots, converged } = report.optimization;
  expect([trace.length, totalShots, converged]).toEqual([9, 30_000, false]);
  expect(codes(report)).toContain('not-converged');
  expect(trace.map(({ value }) => value)).not.toContain(report.mitigated.value);
  const again = await runMitigation({ source: { text: PAIR }, overrides: report.options });
  expect(again.mitigated).toEqual(report.mitigated);
  expect(report.figures.map(({ id }) => id)).toEqual(['optimization', 'extrapolation']);
  expect(JSON.parse(JSON.stringify(report))).toEqual(report);
});

it('keeps to the default observable of the start, and says so', async () => {
  const report = await optimize(PAIR, {}, { observable: undefined, input: 'a=0, b=0' });
  expect([report.observable.text, report.ideal]).toEqual(['P(00)', expect.closeTo(0, 5)]);
  expect(codes(report)).toContain('default-observable');
});

it('refuses a file without a real input', async () => {
  await expect(optimize(program('input int n;'))).rejects.toMatchObject({ code: 'no-inputs' });
});

it('stops when its progress throws', async () => {
  const onProgress = ({ message }) => {
    if (message === 'Evaluation 3') throw new Error('stop');
  };
  await expect(runOptimization({ source: { text: PAIR } }, onProgress)).rejects.toThrow('stop');
});
