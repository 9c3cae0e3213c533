// Whole runs of programs with inputs, measurements in the middle, and conditions.
import { describe, expect, it } from 'vitest';
import type { Configuration } from '../../server/src/jobs/configuration';
import { runMitigation } from '../../server/src/jobs/mitigate';
import { BELL } from '../support/sources';

const qasm3 = (body: string) => `OPENQASM 3;\ninclude "stdgates.inc";\n${body}\n`;

const run = (text: string, { overrides, ...rest }: Configuration = {}) =>
  runMitigation({ source: { text }, overrides: { shots: 'exact', ...overrides }, ...rest });

describe('inputs', () => {
  const TWO = qasm3('input float a;\ninput float b;\nqubit q;\nrx(a + 2 * b) q;');
  const ideal = async (text: string, configuration: Configuration) =>
    (await run(`// noisefold.observable: Z0\n${text}`, configuration)).ideal;

  it.each([['a=pi/4, b=1/2'], [['a = pi/4', 'b = 0.5']], [{ a: Math.PI / 4, b: 0.5 }]])(
    'takes %j',
    async (input) => {
      expect(await ideal(TWO, { overrides: { input } })).toBeCloseTo(Math.cos(Math.PI / 4 + 1), 12);
    },
  );

  it('takes each name from the strongest source that has it', async () => {
    const configuration = { settings: { input: 'a=9, b=9, c=9' }, overrides: { input: 'b=0.1' } };
    const report = await run(`// noisefold.input: a=0.3, b=7\n${TWO}`, configuration);
    expect(report.options.input).toEqual(['a=0.3', 'b=0.1']);
    expect(report.ideal).toBeCloseTo(Math.cos(0.25) ** 2, 12);
  });

  it.each([
    ['a=1', { code: 'missing-input', line: 4 }],
    ['a=1, b=1, c=1', { code: 'unknown-input' }],
    ['a=1, b=1 +', { code: 'bad-input' }],
  ])('refuses %s', async (input, expected) => {
    await expect(run(TWO, { overrides: { input } })).rejects.toMatchObject(expected);
  });
});

describe('dynamic circuits', () => {
  const TELEPORT = qasm3(`qubit[3] q; bit[2] c; ry(0.8) q[0]; h q[1]; cx q[1], q[2];
    cx q[0], q[1]; h q[0]; c = measure q[0:1]; if (c[1]) x q[2]; if (c[0]) z q[2];`);

  it('wins back a teleported state', async () => {
    const { ideal, unmitigated, mitigated } = await run(TELEPORT, {
      overrides: { observable: 'X2' },
    });
    expect(ideal).toBeCloseTo(Math.sin(0.8), 12);
    expect(ideal! - unmitigated.value).toBeGreaterThan(0.01);
    expect(mitigated.value).toBeCloseTo(Math.sin(0.8), 4);
  });

  const REUSED = qasm3(`qubit q; bit[3] c; ry(2) q; c[0] = measure q; reset q;
    ry(0.6) q; c[2] = measure q;`);
  const chance = Math.sin(1) ** 2 * Math.cos(0.3) ** 2;

  it('takes the likeliest record of the bits as the default observable', async () => {
    const { observable, ideal } = await run(REUSED);
    expect(observable).toMatchObject({ text: 'P(bits=001)', origin: 'likeliest-outcome' });
    expect(ideal).toBeCloseTo(chance, 12);
  });

  it.each([
    ['P(bits=xx1)', Math.sin(1) ** 2],
    ['P(bits=x1x)', 0],
    ['P(bits=001) - P(bits=1xx)', chance - Math.sin(0.3) ** 2],
  ])('samples %s', async (observable, expected) => {
    const overrides = { observable, shots: 30000, noise: 'none' };
    const { ideal, unmitigated } = await run(REUSED, { overrides });
    expect(ideal).toBeCloseTo(expected, 12);
    expect(Math.abs(unmitigated.value - expected)).toBeLessThanOrEqual(4 * unmitigated.stderr);
  });

  it('says why a loop on a measurement cannot be run', async () => {
    const text = qasm3('qubit q; bit b;\nh q; b = measure q;\nwhile (b) { h q; b = measure q; }');
    await expect(run(text)).rejects.toMatchObject({ code: 'cannot-run', line: 5 });
  });
});

it('runs the observable directive that is asked for, and the first by default', async () => {
  const text = `// noisefold.observable: Z0 Z1\n// noisefold.observable: Y0 Y1\n${BELL}`;
  expect((await run(text)).ideal).toBeCloseTo(1, 12);
  expect((await run(text, { observableDirective: 1 })).ideal).toBeCloseTo(-1, 12);
});
