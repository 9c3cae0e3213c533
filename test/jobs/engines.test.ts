import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { describe, expect, it } from 'vitest';
import { runMitigation } from '../../server/src/jobs/mitigate';
import { runComparison } from '../../server/src/jobs/compare';
import { scoreOf } from '../../server/src/jobs/comparison/score';
import { refit } from '../../server/src/jobs/refit';
import { rerun } from '../../server/src/jobs/rerun';
import { printCircuit } from '../../server/src/qasm/print';
import { parseReport } from '../../server/src/report/parseReport';
import { range } from '../support/dynamicCircuits';
import { scrambler } from '../support/hardCircuits';
import { kimCurve } from '../support/kim';
import { randomCircuit } from '../support/randomCircuits';
import { describeWith } from '../support/requirements';
import { BELL, qasm2 } from '../support/sources';

const run = (text, overrides = {}, watcher = undefined) =>
  runMitigation({ source: { text }, overrides }, watcher);
const failureOf = (text, overrides) => run(text, overrides).then(expect.unreachable, (e) => e);
const ghz = (qubits) =>
  qasm2(
    `qreg q[${qubits}]; h q[0];` +
      range(qubits - 1)
        .map((i) => `cx q[${i}], q[${i + 1}];`)
        .join('\n'),
  );
const ENGINES = ['dense', 'propagation', 'trajectories'];

describe.each([
  'depolarizing:0.005,0.03',
  'amplitude-damping:0.02 + over-rotation:0.03',
  'angle-jitter:0.01 + depolarizing:0.01',
])('under %s', (noise) => {
  const observable = '0.7*Z0 Z1 - X2 + 0.4*Y0 Z3 + P(0110)';

  it.each([1, 2])('the engines agree on random circuit %i', async (seed) => {
    const text = printCircuit(randomCircuit(seed, 4, 14, ['u', 'h', 'rx', 'cx', 'rzz', 'ccx']), 2);
    const options = { noise, observable, seed, tolerance: 0.02, shots: 'exact' };
    const exact = await run(text, { ...options, engine: 'dense' });
    for (const engine of ENGINES) {
      for (const shots of ['exact', 6000]) {
        const report = await run(text, { ...options, engine, shots });
        expect(report.engine).toBe(engine);
        expect(report.ideal).toBeCloseTo(exact.ideal, 9);
        report.points.forEach(({ value, stderr }, index) => {
          expect(stderr > 0).toBe(shots !== 'exact' || engine === 'trajectories');
          expect(Math.abs(value - exact.points[index].value)).toBeLessThan(1e-9 + 4 * stderr);
        });
      }
    }
  });
});

describeWith('python', 'beside Qiskit Aer', (python) => {
  it('every engine gives its values on random circuits', async () => {
    const [noise, labels] = [
      [0.01, 0.04, 0.02],
      ['IIIIZ', 'IXIYI', 'ZZZZZ', 'XYZIX'],
    ];
    const circuits = range(4).map((seed) => randomCircuit(seed, 5, 40, ['u', 'h', 'cx']));
    const script = fileURLToPath(new URL('../simulate/aer_values.py', import.meta.url));
    const input = JSON.stringify({ noise, labels, circuits });
    const theirs = JSON.parse(execFileSync(python, [script], { input, encoding: 'utf8' }));
    expect(Math.max(...theirs.flat().map(Math.abs))).toBeGreaterThan(0.2);
    for (const [index, circuit] of circuits.entries()) {
      for (const engine of ENGINES) {
        const { terms } = await run(printCircuit(circuit, 2), {
          engine,
          observable: labels.join(' + '),
          noise: `depolarizing:${noise[0]},${noise[1]} + amplitude-damping:${noise[2]}`,
          shots: 'exact',
          scaleFactors: '1, 3',
          tolerance: engine === 'trajectories' ? 0.02 : 'auto',
        });
        expect(terms).toHaveLength(labels.length);
        terms.forEach(({ unmitigated: { value, stderr } }, term) => {
          const allowed = engine === 'trajectories' ? 4 * stderr : 1e-9;
          expect(allowed).toBeLessThan(0.08);
          expect(Math.abs(value - theirs[index][term])).toBeLessThan(allowed);
        });
      }
    }
  });
});

it('gives the closed form of a GHZ state on 200 qubits, and says how', async () => {
  const noise = 'depolarizing:0,0.001';
  const report = await run(ghz(200), { observable: 'Z0 Z199', noise, shots: 'exact' });
  expect(report.engine).toBe('propagation');
  expect(report.engineChoice.estimates).toMatchObject([
    { engine: 'dense', refusal: expect.any(String) },
    { engine: 'propagation', error: 0 },
  ]);
  for (const { scale, value } of report.points)
    expect(value).toBeCloseTo(0.999 ** (199 * scale), 9);
  expect([report.ideal, report.idealError]).toEqual([1, undefined]);
  expect(report.mitigated.value).toBeCloseTo(1, 8);
});

it.each([
  ['propagation', 3000],
  ['propagation', 'exact'],
  ['trajectories', 'exact'],
])('stores, refits and repeats a run of %s at %s shots', async (engine, shots) => {
  const report = await run(BELL, { engine, shots, observable: 'X0 X1 + Z0 Z1', tolerance: 0.01 });
  const stored = parseReport(JSON.stringify(report));
  expect(refit({ report: stored })).toEqual(report);
  expect(await rerun({ report: stored })).toEqual(report);
});

describe('a refusal', () => {
  const tangled = (qubits, depth) => printCircuit(scrambler(1, qubits, depth), 2);

  it.each([
    ['dense', { timeBudget: 0.001 }],
    ['dense', { memoryBudget: 0.001 }],
    ['trajectories', { timeBudget: 0.001 }],
  ])('of %s at %j names a budget that is enough', async (engine, budget) => {
    const [text, options] = [tangled(8, 8), { engine, observable: 'Z3', shots: 3000, ...budget }];
    const { code, message } = await failureOf(text, options);
    expect(code).toBe('over-budget');
    const [, name, value] = /raise (\w+) to ([\d.]*\d)/u.exec(message);
    expect((await run(text, { ...options, [name]: value })).engine).toBe(engine);
  });

  it('names an engine that would do', async () => {
    const { code, message } = await failureOf(ghz(40), { observable: 'Z0 Z39', engine: 'dense' });
    expect(code).toBe('too-wide');
    expect(message).toContain('set engine to propagation or auto');
  });

  it('promises nothing of a larger budget where no engine has a chance', async () => {
    const { code, message } = await failureOf(tangled(40, 30), {
      observable: 'Z20',
      noise: 'none',
    });
    expect(code).toBe('over-budget');
    expect(message).not.toContain('raise');
    expect(message.split('\n').map((line) => line.split(':')[0])).toEqual([
      expect.stringContaining('light cone, which has 40 qubits'),
      ...ENGINES,
    ]);
  });

  it('keeps trajectories out of a comparison', async () => {
    const job = { source: { text: BELL }, overrides: { engine: 'trajectories' } };
    await expect(runComparison(job)).rejects.toMatchObject({ code: 'conflicting-options' });
  });
});

it('mitigates without the ideal value where only noise makes a circuit tractable', async () => {
  const text = printCircuit(scrambler(1, 40, 30), 2);
  const report = await run(text, { observable: 'Z20', noise: 'depolarizing:0.2,0.5' });
  expect(report.ideal).toBeNull();
  expect(report.warnings.map(({ code }) => code)).toContain('no-ideal');
});

it.each(ENGINES)('stops %s in the middle of its work', async (engine) => {
  const text = printCircuit(scrambler(1, 10, 12), 2);
  const options = { engine, observable: 'Z4', noise: 'depolarizing:0.0001', timeBudget: 1000 };
  const cancelled = new Error('Cancelled');
  const seen = new Set();
  const running = run(text, options, ({ message, fraction }) => {
    if (message.includes(engine) && fraction < 1) seen.add(fraction);
    // More than the three circuits' starts can explain.
    if (seen.size > 4) throw cancelled;
  });
  await expect(running).rejects.toBe(cancelled);
});

it('allows for a rare fault that turns all terms of a sum together', async () => {
  const fan = range(11).map((i) => `cx q[0], q[${i + 1}];`);
  const text = qasm2(`qreg q[12]; x q[0]; ${fan.join(' ')} ${'z q; '.repeat(60)}`);
  const observable = range(12)
    .map((i) => `Z${i}`)
    .join(' + ');
  const options = { observable, noise: 'depolarizing:0.008,0', shots: 'exact', tolerance: 0.15 };
  const { engineChoice, data, points } = await run(text, { ...options, engine: 'trajectories' });
  expect(engineChoice.estimates[0].error).toBeGreaterThan(0);
  expect(points[0].stderr).toBeGreaterThanOrEqual(24 * data.levels[0].grain);
});

it('draws new trajectories for a factor that adaptive-exp measures again', async () => {
  const options = { engine: 'trajectories', fit: 'adaptive-exp', shots: 'exact', tolerance: 0.01 };
  const { points } = await run(qasm2('qreg q[1]; ry(0.3) q; rx(0.4) q;'), {
    ...options,
    observable: 'Z0',
    noise: 'depolarizing:0.02',
  });
  const [first, second] = points.slice(-2);
  expect(second.scale).toBe(first.scale);
  expect(second.value).not.toBe(first.value);
});

it('says when the shot noise of a sum is not that of a device', async () => {
  const reasonOf = async (observable) =>
    (await run(BELL, { engine: 'propagation', observable })).engineChoice.reason;
  expect(await reasonOf('Z0 + Z1')).toContain('drawn apart');
  expect(await reasonOf('Z0 + X0')).not.toContain('drawn apart');
});

it('puts truncation into the error of a score', () => {
  const samples = [{ miss: 0.01, variant: 0, intervalWidth: 1 }];
  expect(scoreOf(samples, 0.05)).toMatchObject({ error: { stderr: 0.05 }, bias: { stderr: 0.05 } });
});

describeWith('corpus', 'wide circuits', (corpus) => {
  it.each([
    ['ghz_n127', 'Z0 Z9'],
    ['ising_n98', 'X48'],
    ['ising_n26', 'X3 X4'],
    ['dnn_n16', 'Z0'],
  ])('mitigates %s for %s', async (name, observable) => {
    const text = readFileSync(join(corpus, 'qasmbench', `${name}.qasm`), 'utf8');
    const { ideal, mitigated } = await run(text, {
      observable,
      noise: 'depolarizing:0.0002,0.002',
    });
    expect(mitigated.interval[0]).toBeLessThanOrEqual(ideal + 1e-9);
    expect(mitigated.interval[1]).toBeGreaterThanOrEqual(ideal - 1e-9);
    expect(mitigated.stderr).toBeLessThan(0.05);
  });

  it.each(['ghz_n127', 'ising_n98', 'ising_n26'])('measures Z0 of %s by default', async (name) => {
    const report = await run(readFileSync(join(corpus, 'qasmbench', `${name}.qasm`), 'utf8'));
    expect(report.observable).toMatchObject({ text: 'Z0', origin: 'first-qubit' });
    expect(report.ideal).toBeCloseTo(0, 9);
    expect(report.warnings.map(({ code }) => code)).toContain('no-signal');
  });

  it('meets the published exact value in the 127-qubit example', async () => {
    const exact = kimCurve(corpus).find(({ theta }) => Math.abs(theta - 1.4) < 1e-9).value;
    const report = await run(readFileSync('examples/ising127.qasm', 'utf8'));
    expect(Math.abs(report.ideal - exact)).toBeLessThan(2e-3);
    expect(report.mitigated.interval[0]).toBeLessThan(exact);
    expect(report.mitigated.interval[1]).toBeGreaterThan(exact);
    expect(report.unmitigated.value).toBeLessThan(report.mitigated.interval[0]);
  });
});
