import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { checkSource } from '../../server/src/jobs/check';
import { runMitigation } from '../../server/src/jobs/mitigate';
import type { Configuration } from '../../server/src/jobs/configuration';
import { BELL, qasm2, tangleOf } from '../support/sources';
import { temporaryFolder } from '../support/temporaryFolder';

const run = (text: string, configuration: Configuration = {}, path?: string) =>
  runMitigation({ source: { text, path }, ...configuration });

describe('options', () => {
  it('prefers an override to a directive, and a directive to a setting', async () => {
    const report = await run(`// noisefold.shots: 600\n// noisefold.seed: 5\n${BELL}`, {
      overrides: { seed: 6 },
      settings: { seed: 7, shots: 900, scaleFactors: [1, 3], observable: '' },
    });
    expect(report.options).toMatchObject({ seed: 6, shots: 600, scaleFactors: [1, 3] });
  });

  it('repeats a run from the options that its report holds', async () => {
    const report = await run(BELL, { overrides: { noise: 'amplitude-damping:0.02', seed: 9 } });
    const again = await run(BELL, { overrides: JSON.parse(JSON.stringify(report.options)) });
    expect(again.points).toEqual(report.points);
    expect(again.mitigated).toEqual(report.mitigated);
  });

  it('says where a bad value was written', async () => {
    await expect(run(`${BELL}// noisefold.shots: many\n`)).rejects.toMatchObject({
      code: 'bad-option',
      line: 6,
      message: expect.stringMatching(/directive noisefold.shots.*"many"/),
    });
    await expect(run(BELL, { settings: { observable: 'Z7' } })).rejects.toThrow(
      /setting noisefold.observable.*qubit 7/,
    );
  });

  it('warns in the report of a directive that had no effect', async () => {
    const report = await run(`// noisefold.scalefactor: 1, 2\n${BELL}`);
    expect(report.warnings.map(({ code }) => code)).toContain('unknown-directive');
  });

  it.each([
    ['// noisefold.shots 100', 'bad-option', 1],
    ['// noisefold.shots:', 'bad-option', 1],
    ['// noisefold.scaleFactors: 1, 0.5', 'bad-option', 28],
    ['// noisefold.noise: depolarizing:2,0', 'bad-option', 21],
    ['/* noisefold.fit: cubic */', 'bad-option', 19],
    ['// noisefold.observable: Z2', 'observable-mismatch', 26],
    ['// noisefold.observable: Z0 +', 'bad-observable', 26],
    ['// noisefold.observable: absent.txt', 'unreadable-file', 26],
    ['// noisefold.colour: red', 'unknown-directive', 14],
  ])('marks %s', (directive, code, column) => {
    const { diagnostics } = checkSource({ text: `${directive}\n${BELL}` });
    expect(diagnostics).toMatchObject([{ code, line: 1, column }]);
  });
});

describe('the observable', () => {
  it('is by default the likeliest outcome of the measured qubits, qubit 0 rightmost', async () => {
    const body = 'qreg q[3]; creg c[2]; x q[0]; h q[1]; ry(0.4) q[2];';
    const report = await run(qasm2(`${body} measure q[0] -> c[0]; measure q[2] -> c[1];`));
    expect(report.observable).toMatchObject({ text: 'P(0x1)', origin: 'likeliest-outcome' });
    expect(report.ideal).toBeCloseTo(Math.cos(0.2) ** 2, 12);
  });

  it('warns when the bits are stored in another order than the qubits', async () => {
    const report = await run(
      qasm2('qreg q[2]; creg c[2]; x q[0]; measure q[0] -> c[1]; measure q[1] -> c[0];'),
    );
    expect(report.observable.text).toBe('P(01)');
    expect(report.warnings.map(({ code }) => code)).toContain('bit-order');
  });

  it('comes from a file beside the circuit, one term a line', async () => {
    const folder = temporaryFolder();
    writeFileSync(
      join(folder, 'h.txt'),
      '\ufeff# Bell\r\n0.5 ZZ\r\n- 0.25 YY\r\n\r\n2 XX +\r\n1\r\n',
    );
    const text = `// noisefold.observable: h.txt\n${BELL}`;
    const report = await run(text, {}, join(folder, 'bell.qasm'));
    expect(report.ideal).toBeCloseTo(0.5 + 0.25 + 2 + 1, 12);
  });
});

it('gives a report that JSON keeps whole', async () => {
  const report = await run(BELL);
  expect(JSON.parse(JSON.stringify(report))).toEqual(report);
});

it('runs a few gates on a wide register', async () => {
  const report = await run(qasm2('qreg q[100]; x q[64];'), { overrides: { shots: 'exact' } });
  expect(report.unmitigated.value).toBeCloseTo(1 - 0.001 / 2, 12);
});

it.each([
  ['an error', qasm2('qreg q[1];\ncx q[0];'), { line: 4 }],
  ['no qubits', qasm2(''), { code: 'no-qubits' }],
  [
    '40 tangled qubits',
    qasm2(`qreg q[40]; ${tangleOf(40)}\n// noisefold.engine: dense`),
    { code: 'too-wide' },
  ],
])('refuses a file with %s', async (_, text, expected) => {
  await expect(run(text)).rejects.toMatchObject(expected);
});
