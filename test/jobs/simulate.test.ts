import { execFileSync } from 'node:child_process';
import { describe, expect, it } from 'vitest';
import { runSimulation } from '../../server/src/jobs/simulate';
import { describeWith } from '../support/requirements';
import { BELL, qasm2, tangleOf } from '../support/sources';

const qasm3 = (body: string) => `OPENQASM 3.0;\ninclude "stdgates.inc";\n${body}\n`;

function simulate(text: string, noise = 'none') {
  return runSimulation({ source: { text }, settings: { noise } });
}

function near(bits: string, ideal: number, noisy: number) {
  return { bits, ideal: expect.closeTo(ideal, 12), noisy: expect.closeTo(noisy, 12) };
}

it('mixes a Bell pair with the uniform distribution under depolarizing noise', async () => {
  const { outcomes, rest, distance } = await simulate(BELL, 'depolarizing:0,0.2');
  expect(outcomes).toEqual([
    near('00', 0.5, 0.45),
    near('11', 0.5, 0.45),
    near('01', 0, 0.05),
    near('10', 0, 0.05),
  ]);
  expect(rest).toEqual({ count: 0, ideal: 0, noisy: 0 });
  expect(distance).toBeCloseTo(0.1, 12);
});

it('takes the noise from a directive, and warns of one that is misspelt', async () => {
  const directives = '// noisefold.noise: amplitude-damping:0.25\n// noisefold.nois: none\n';
  const report = await simulate(directives + qasm2('qreg q[1]; x q;'));
  expect(report.outcomes).toEqual([near('1', 1, 0.75), near('0', 0, 0.25)]);
  expect(report.warnings).toMatchObject([{ code: 'unknown-directive' }]);
});

describe('an outcome', () => {
  it.each([
    ['lists qubits when nothing is measured', 'qreg a[2]; qreg b[1]; creg c[1]; x a[0];', '001'],
    [
      'follows bits, not qubits',
      'qreg q[2]; creg c[2]; x q[0]; measure q[0] -> c[1]; measure q[1] -> c[0];',
      '10',
    ],
    [
      'has the first register rightmost',
      'qreg q[1]; creg a[2]; creg b[3]; x q; measure q[0] -> a[0];',
      '000 01',
    ],
    [
      'repeats a qubit stored twice',
      'qreg q[1]; creg c[3]; x q; measure q[0] -> c[0]; measure q[0] -> c[2];',
      '101',
    ],
    [
      'has the last value of a bit',
      'qreg q[2]; creg c[1]; x q[0]; measure q[0] -> c[0]; measure q[1] -> c[0];',
      '0',
    ],
    [
      'keeps a bit from mid-circuit',
      'qreg q[1]; creg c[2]; x q; measure q[0] -> c[0]; x q; measure q[0] -> c[1];',
      '01',
    ],
    ['needs no gate', 'qreg q[2]; creg c[2]; measure q -> c;', '00'],
    [
      'spans a wide register',
      'qreg q[127]; creg c[127]; x q[100]; measure q -> c;',
      `${'0'.repeat(26)}1${'0'.repeat(100)}`,
    ],
  ])('%s', async (_, body, bits) => {
    expect((await simulate(qasm2(body))).outcomes).toEqual([near(bits, 1, 1)]);
  });

  it('leaves out bits that the program does not declare globally', async () => {
    const body = 'qubit[2] q; bit c; x q[0]; if (true) { bit m = measure q[0]; if (m) x q[1]; }';
    const report = await simulate(qasm3(`${body} c = measure q[1];`));
    expect(report).toMatchObject({ reads: 'bits', registers: ['c'], outcomes: [near('1', 1, 1)] });
  });
});

it('lists the likeliest of many outcomes, and accounts for the others', async () => {
  // Eight independent bits, each 1 with chance p; the noise replaces a tenth of each by a coin.
  const [p, q] = [0.2, 0.9 * 0.2 + 0.05];
  const text = qasm2(`qreg q[8]; ry(${2 * Math.asin(Math.sqrt(p))}) q;`);
  const { outcomes, rest, distance } = await simulate(text, 'depolarizing:0.1,0');
  const chance = (one: number, ones: number) => one ** ones * (1 - one) ** (8 - ones);
  const onesIn = (bits: string) => bits.replaceAll('0', '').length;
  const ways = [1, 8, 28, 56, 70, 56, 28, 8, 1];

  const weights = ways.flatMap((count, ones) => Array<number>(count).fill(ones));
  expect(outcomes.map(({ bits }) => onesIn(bits))).toEqual(weights.slice(0, 64));
  expect(outcomes).toEqual(
    outcomes.map(({ bits }) => near(bits, chance(p, onesIn(bits)), chance(q, onesIn(bits)))),
  );
  const total = (from: number, term: (ones: number) => number) =>
    weights.slice(from).reduce((sum, ones) => sum + term(ones), 0);
  expect(rest.count).toBe(192);
  expect(rest.ideal).toBeCloseTo(
    total(64, (ones) => chance(p, ones)),
    12,
  );
  expect(rest.noisy).toBeCloseTo(
    total(64, (ones) => chance(q, ones)),
    12,
  );
  expect(distance).toBeCloseTo(
    total(0, (ones) => Math.abs(chance(p, ones) - chance(q, ones))) / 2,
    12,
  );
});

it('binds inputs from directives and settings together, and lists those it used', async () => {
  const body = 'input float a;\ninput float b;\nqubit q; ry(a + b) q;\n// noisefold.input: a=pi/2';
  const report = await runSimulation({
    source: { text: qasm3(body) },
    settings: { noise: 'none', input: 'b=pi/6, other=1' },
  });
  expect(report.outcomes).toEqual([near('1', 0.75, 0.75), near('0', 0.25, 0.25)]);
  expect(report.options.input).toEqual(['a=pi/2', 'b=pi/6']);
});

it.each([
  ['no-qubits', qasm2('creg c[1];'), undefined],
  ['too-wide', qasm2('qreg q[40];\nh q;'), undefined],
  ['too-wide', qasm2(`qreg q[16];\n${tangleOf(16)}`), 4],
  ['over-budget', qasm2(`qreg q[8];\n${tangleOf(8)}\n// noisefold.timeBudget: 0.001`), undefined],
  ['bad-option', `${BELL}// noisefold.noise: loud`, 6],
  ['missing-input', qasm3('input float a;\nqubit q;\nrx(a) q;'), 3],
  ['cannot-run', qasm3('qubit q;\nbit c = measure q;\nwhile (c) { h q; c = measure q; }'), 5],
])('fails with %s, on its line', async (code, text, line) => {
  await expect(simulate(text)).rejects.toMatchObject({ code, line });
});

it('reports progress that never falls, and stops when it throws', async () => {
  const fractions: number[] = [];
  await runSimulation({ source: { text: BELL } }, ({ fraction }) => fractions.push(fraction));
  expect(fractions).toEqual(fractions.toSorted((a, b) => a - b));
  expect([fractions[0], fractions.at(-1)]).toEqual([0, 1]);

  const run = runSimulation({ source: { text: BELL } }, ({ message }) => {
    if (message.endsWith('with noise')) throw new Error('stop');
  });
  await expect(run).rejects.toThrow('stop');
});

describeWith('python', "Aer's counts", (python) => {
  const texts = [
    `qreg q[3]; creg a[2]; creg b[2]; ry(0.7) q[0]; x q[2]; cx q[0], q[1]; ry(0.5) q[1];
     measure q[0] -> b[1]; measure q[1] -> a[0]; measure q[2] -> a[1];`,
    `qreg q[2]; creg m[1]; creg r[2]; ry(1.1) q[0]; measure q[0] -> m[0]; if (m == 1) x q[1];
     reset q[0]; ry(0.6) q[0]; cx q[0], q[1]; measure q -> r;`,
  ].map(qasm2);

  it('have the same keys, and agree within five standard errors', async () => {
    const shots = 20_000;
    const input = JSON.stringify({ texts, shots, depolarizing: [0.1, 0.2] });
    const output = execFileSync(python, ['test/jobs/aer_counts.py'], { input, encoding: 'utf8' });
    for (const [index, counts] of (JSON.parse(output) as Record<string, number>[]).entries()) {
      const { outcomes } = await simulate(texts[index], 'depolarizing:0.1,0.2');
      expect(outcomes.map(({ bits }) => bits).sort()).toEqual(Object.keys(counts).sort());
      for (const { bits, noisy } of outcomes) {
        const error = Math.sqrt((noisy * (1 - noisy)) / shots);
        expect(Math.abs(counts[bits] / shots - noisy), bits).toBeLessThan(5 * error);
      }
    }
  });
});
