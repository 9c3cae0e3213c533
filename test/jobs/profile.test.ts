import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { describe, expect, it } from 'vitest';
import type { OptionInput } from '../../server/src/jobs/configuration';
import { runProfile } from '../../server/src/jobs/profile';
import { parseReport } from '../../server/src/report/parseReport';
import { noisefold } from '../support/cli';

const HEADER = 'OPENQASM 3.0;\ninclude "stdgates.inc";\n';

const PROGRAM = `${HEADER}include "link.inc";
input float theta;
qubit[2] a; qubit[2] b;
ry(theta) a[0];
for int round in [1:3] {
  link a[0], a[1];
}
x b;
`;

function profileOf(text: string, overrides: OptionInput = {}) {
  const includes = { 'link.inc': 'gate link c, t {\n  cx c, t;\n  z t;\n}\n' };
  return runProfile({ source: { text, includes }, overrides });
}

const near = (value: number) => expect.closeTo(value, 12);

describe('a profile', () => {
  it('adds up loops and included gates on the lines of the main file', async () => {
    const options = { input: 'theta=0.5', observable: '2*Z0 + 1', noise: 'depolarizing:0.01,0.02' };
    const profile = await profileOf(PROGRAM, options);
    // Z0 is never changed after the ry, and each depolarizing that covers it takes its part.
    const size = 2 * Math.cos(0.5);
    expect(profile.lines).toEqual([
      { line: 8, bias: near(-0.06 * size), gates: 6, text: 'link a[0], a[1];' },
      { line: 6, bias: near(-0.01 * size), gates: 1, text: 'ry(theta) a[0];' },
      { line: 10, bias: 0, gates: 2, text: 'x b;' },
    ]);
    expect(profile.qubits.map(({ name, bias, line }) => [name, bias, line])).toEqual([
      ['a[0]', near(-0.04 * size), 8],
      ['a[1]', near(-0.03 * size), 8],
      ['b[0]', 0, 10],
      ['b[1]', 0, 10],
    ]);
    expect(profile.gateTypes.map(({ name, bias }) => [name, bias])).toEqual([
      ['cx', near(-0.06 * size)],
      ['ry', near(-0.01 * size)],
      ['z', 0],
      ['x', 0],
    ]);
    const bias = size * (0.99 * 0.98 ** 3 - 1);
    expect(profile).toMatchObject({
      ideal: near(size + 1),
      noisy: near(size + 1 + bias),
      bias: near(bias),
      firstOrder: near(-0.07 * size),
      higherOrders: near(bias + 0.07 * size),
      warnings: [],
    });
  });

  it('warns where the shares explain the bias poorly', async () => {
    const text = `${HEADER}qubit q;\nfor int i in [1:40] x q;\n`;
    const codes = async (noise: string) =>
      (await profileOf(text, { noise })).warnings.map(({ code }) => code);
    expect(await codes('depolarizing:0.001')).toEqual([]);
    expect(await codes('depolarizing:0.05')).toEqual(['higher-orders']);
    expect(await codes('over-rotation:0.005')).toEqual(['higher-orders']);
    expect(await codes('none')).toEqual([]);
  });

  it('weighs a gate in a branch by the chance that it runs', async () => {
    const body = 'qubit q; bit c;\nry(1) q;\nc = measure q;\nif (c) x q;\n';
    const profile = await profileOf(HEADER + body, { observable: 'Z0', noise: 'depolarizing:0.1' });
    expect(profile.method).toBe('simulations');
    expect(profile.lines).toMatchObject([
      { line: 6, bias: near(-0.1 * Math.sin(0.5) ** 2) },
      { line: 4, bias: 0 },
    ]);
  });

  it('takes a circuit without gates, and ignores the options of mitigation', async () => {
    const profile = await profileOf(`${HEADER}// noisefold.fit: nonsense\nqubit[2] q;\nreset q;\n`);
    expect(profile).toMatchObject({ ideal: 1, bias: 0, firstOrder: 0, lines: [], qubits: [] });
  });

  it.each(['propagation', 'trajectories'])('takes the noisy value from %s', async (engine) => {
    const options = { input: 'theta=0.5', observable: 'Z0', noise: 'depolarizing:0.01,0.02' };
    const profile = await profileOf(PROGRAM, { ...options, engine });
    const bias = Math.cos(0.5) * (0.99 * 0.98 ** 3 - 1);
    expect(profile.engine).toBe(engine);
    expect(Math.abs(profile.bias! - bias)).toBeLessThan(4 * profile.errors.bias + 1e-12);
    expect(profile.errors.bias).toBeLessThan(0.005);
  });

  it('keeps the shares where the noisy value is out of reach', async () => {
    const pairs = 'for int i in [0:15] { for int d in {1, 5} cry(0.1) q[i], q[(i + d) % 16]; }';
    const layer = `rx(0.2) q;\n${pairs}\n`;
    const text = `${HEADER}qubit[16] q;\n${layer.repeat(3)}`;
    const profile = await profileOf(text, { engine: 'dense', memoryBudget: 0.02 });
    expect(profile).toMatchObject({ noisy: null, bias: null, higherOrders: null, engine: null });
    expect(profile.warnings.map(({ code }) => code)).toEqual(['no-bias']);
    expect(profile.firstOrder).toBeLessThan(-0.1);
  });

  it('is not taken for a damaged report', async () => {
    const saved = JSON.stringify(await profileOf(`${HEADER}qubit q;\nx q;\n`));
    expect(() => parseReport(saved)).toThrow('This is a noise profile');
  });

  it('reaches the 127-qubit example, and says how far off it may be', async () => {
    const profile = await profileOf(readFileSync('examples/ising127.qasm', 'utf8'));
    // The exact value at θ = 1.4, from the data of Kim et al., Nature 618, 500 (2023).
    expect(Math.abs(profile.ideal - 0.803648)).toBeLessThan(profile.errors.ideal);
    expect(profile.errors.ideal).toBeLessThan(0.02);
    expect(profile.errors.shares).toBeGreaterThan(0);
    expect(profile.errors.shares).toBeLessThan(0.03 * Math.abs(profile.firstOrder));
    expect(profile).toMatchObject({ method: 'pauli-strings', engine: null, warnings: [] });
  });

  it('keeps to the budget and the time limit', async () => {
    const layer = 'rx(0.7) q;\nfor int i in [0:16] { cry(0.9) q[i], q[i + 1]; }\n';
    const text = `${HEADER}qubit[18] q;\n${layer.repeat(12)}`;
    const observable = `P(${'0'.repeat(18)})`;
    await expect(profileOf(text, { observable, timeBudget: 0.01 })).rejects.toMatchObject({
      code: 'over-budget',
      message: expect.stringMatching(/Raise timeBudget to [\d.]+, or/u),
    });
    await expect(profileOf(text, { observable, memoryBudget: 0.005 })).rejects.toThrow(
      /Raise memo/u,
    );
    await expect(profileOf(text, { observable, timeLimit: 0.05 })).rejects.toMatchObject({
      code: 'time-limit',
    });
  });
});

describe('noisefold profile', () => {
  it('prints ranked lists', () => {
    const { status, stdout } = noisefold('profile', 'examples/bell.qasm');
    expect(status).toBe(0);
    expect(stdout).toMatch(/Bias +-0\.01099\nSum of shares +-0\.011\nHigher orders +\+0\.00001\n/u);
    expect(stdout).toMatch(/9 +1 +-0\.0100 +90\.9\s% +█{12} +cx q\[0\], q\[1\];\n +8 /u);
    expect(stdout).toMatch(/q\[0\] +2 +-0\.00600 /u);
    expect(stdout).toMatch(/ h +1 +-0\.00100 /u);
  });

  it('prints the JSON that the library gives', async () => {
    const { profile } = createRequire(import.meta.url)('noisefold');
    const [path, noise] = ['examples/bell.qasm', 'depolarizing:0.1,0.2'];
    const printed = noisefold('profile', path, '--noise', noise, '--json').json();
    expect(printed.lines).toMatchObject([
      { line: 9, bias: near(-0.2) },
      { line: 8, bias: near(-0.1) },
    ]);
    expect(await profile(readFileSync(path, 'utf8'), { path, noise })).toEqual(printed);
    await expect(profile('qubit q;', { fit: 'linear' })).rejects.toThrow(/not an option here/u);
  });
});
