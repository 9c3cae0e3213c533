import { mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { collectPlan } from '../../server/src/jobs/collect';
import { runComparison } from '../../server/src/jobs/compare';
import { runWithExecutor } from '../../server/src/jobs/executor/execute';
import { runExtrapolation } from '../../server/src/jobs/extrapolate';
import { foldedOfPoint, outcomesOf } from '../../server/src/jobs/inspect';
import { runMitigation } from '../../server/src/jobs/mitigate';
import { runOptimization } from '../../server/src/jobs/optimize';
import { refit } from '../../server/src/jobs/refit';
import { rerun } from '../../server/src/jobs/rerun';
import { runSweep } from '../../server/src/jobs/sweep';
import { parseReport } from '../../server/src/report/parseReport';
import { overlayRuns } from '../../server/src/report/runFigures';
import type { StoredReport } from '../../server/src/report/workflows';
import { KNOWN, planned } from '../support/plans';
import { BELL, qasm2 } from '../support/sources';
import { temporaryFolder } from '../support/temporaryFolder';

const saved = (report: StoredReport) => parseReport(JSON.stringify(report));
const run = (text: string, overrides = {}) => runMitigation({ source: { text }, overrides });
const table = (text: string, fit: string) =>
  runExtrapolation({ source: { text }, overrides: { fit } });

const CHAIN = qasm2(`qreg q[3];${' ry(0.4) q[0]; cx q[0], q[1]; cx q[1], q[2];'.repeat(3)}`);
const SUM = {
  observable: '0.5 + Z0 Z1 - 0.7*X0 X1 X2 + Z2',
  noise: 'depolarizing:0.002,0.02 + amplitude-damping:0.004',
  scaleFactors: '1, 2, 3, 5',
};
const ROWS = 'scale,value,stderr\n1,1,0.5\n2,3,0.5\n3,2,0.5\n4,9,0.5\n';

describe('refit', () => {
  it.each([
    ['shots', {}],
    ['exact values', { shots: 'exact' }],
    ['random draws', { scaling: 'random', repeats: 3 }],
    ['exact random draws', { scaling: 'random', repeats: 3, shots: 'exact' }],
    ['no point at 1', { scaleFactors: '2, 3, 5' }],
    ['a constant', { observable: '2' }],
  ])('equals a fresh run, with %s', async (_, options) => {
    let report = saved(await run(CHAIN, { ...SUM, ...options, fit: 'linear' }));
    for (const fit of ['auto', 'exp', 'richardson']) {
      report = saved(refit({ report, fit }));
      expect(report).toEqual(saved(await run(CHAIN, { ...SUM, ...options, fit })));
    }
  });

  it.each(KNOWN)('equals a fresh run and a fresh collect of $name', async (known) => {
    const { text, observable } = known;
    expect(saved(refit({ report: saved(await run(text, { observable })), fit: 'linear' }))).toEqual(
      saved(await run(text, { observable, fit: 'linear' })),
    );
    const { folder } = await planned(text, { observable });
    const { circuits } = JSON.parse(readFileSync(join(folder, 'manifest.json'), 'utf8'));
    for (const { countsFile, bits, level } of circuits) {
      const counts = { ['1'.repeat(bits)]: 100 + 70 * level, ['0'.repeat(bits)]: 900 };
      writeFileSync(join(folder, countsFile), JSON.stringify(counts));
    }
    const report = saved(collectPlan({ folder }));
    expect(saved(refit({ report, fit: 'linear' }))).toEqual(
      saved(collectPlan({ folder, overrides: { fit: 'linear' } })),
    );
  });

  it.each([ROWS, 'scale,value\n1,0.9\n2,0.83\n3,0.72\n4,0.69\n'])('refits a table', (text) => {
    const report = saved(table(text, 'richardson'));
    expect(saved(refit({ report, fit: 'linear' }))).toEqual(saved(table(text, 'linear')));
  });

  it("refits an executor's values", async () => {
    const measure = (fit: string) =>
      runWithExecutor(
        { source: { text: CHAIN }, overrides: { fit, scaleFactors: '2, 3, 5' } },
        (_, { scale }) => Math.exp(-scale / 9),
        {},
      );
    const report = saved(await measure('auto'));
    expect(saved(refit({ report, fit: 'linear' }))).toEqual(saved(await measure('linear')));
  });

  it('gives the residuals and χ² of the line worked out by hand', () => {
    // Through (1, 1), (2, 3) and (3, 2), least squares give 1 + x/2.
    const report = refit({ report: table(ROWS, 'linear'), dropped: [3] });
    expect(report.mitigated.value).toBeCloseTo(1, 12);
    expect(report.fit.residuals).toEqual([-0.5, 1, -0.5, 6].map((each) => expect.closeTo(each, 9)));
    expect(report.fit.reducedChiSquare).toBeCloseTo(6, 9);
    expect(table(ROWS, 'richardson').fit.reducedChiSquare).toBeNull();
    expect(table('1,1\n2,3\n3,2\n', 'linear').fit.reducedChiSquare).toBeNull();
  });

  it('fits as if a dropped point had not been measured, keeps it, and takes it back', async () => {
    const options = { ...SUM, shots: 'exact' };
    const whole = saved(await run(CHAIN, options));
    const fewer = await run(CHAIN, { ...options, scaleFactors: '1, 3, 5' });
    const report = saved(refit({ report: whole, dropped: [1], overlays: ['linear'] }));
    expect(report).toMatchObject({ dropped: [1], points: whole.points, terms: fewer.terms });
    expect([report.mitigated, report.warnings]).toEqual([fewer.mitigated, fewer.warnings]);
    const line = await run(CHAIN, { ...options, scaleFactors: '1, 3, 5', fit: 'linear' });
    expect(report.overlays).toEqual([{ model: 'linear', fitted: 'linear', ...line.mitigated }]);
    expect(saved(refit({ report, dropped: [], overlays: [] }))).toEqual(whole);
  });

  it.each([
    [{ dropped: [4] }, 'bad-option'],
    [{ dropped: [0, 1, 2] }, 'too-few-points'],
    [{ dropped: [0], fit: 'poly:3' }, 'too-few-points'],
    [{ overlays: ['cubic'] }, 'bad-option'],
    [{ fit: 'adaptive-exp' }, 'conflicting-options'],
  ])('refuses %j', (change, code) => {
    expect(() => refit({ report: table(ROWS, 'linear'), ...change })).toThrow(
      expect.objectContaining({ code }),
    );
  });
});

describe('rerun', () => {
  const text = `OPENQASM 3.0; include "stdgates.inc"; input float a; input float b;
    qubit[2] q; ry(a) q[0]; cx q[0], q[1]; rx(b) q[1];`;
  const job = { source: { text }, settings: { input: 'a=pi/7, b=0.3', shots: 2000, seed: 8 } };

  it.each([
    ['a run', () => runMitigation(job)],
    ['a sweep', () => runSweep({ ...job, over: 'b', from: 'pi/3', steps: 3 })],
    ['a search', () => runOptimization({ ...job, over: ['a'], maximize: true, maxEvaluations: 6 })],
    ['a comparison', () => runComparison({ ...job, overrides: { shots: 'exact' } })],
    ['adaptive factors', () => runMitigation({ ...job, overrides: { fit: 'adaptive-exp' } })],
  ])('repeats %s, also after a refit', async (_, make) => {
    const report = saved(await make());
    expect(saved(await rerun({ report }))).toEqual(report);
    const revised = saved(refit({ report, fit: 'poly:1', overlays: ['exp'] }));
    expect(saved(await rerun({ report: revised }))).toEqual(revised);
  });

  it('needs neither nested includes nor the file of the observable', async () => {
    const folder = temporaryFolder();
    mkdirSync(join(folder, 'lib'));
    writeFileSync(join(folder, 'lib/a.inc'), 'include "b.inc"; gate outer q { inner q; }');
    writeFileSync(join(folder, 'lib/b.inc'), 'gate inner q { ry(0.5) q; }');
    writeFileSync(join(folder, 'b.inc'), 'gate last q { ry(0.25) q; }');
    writeFileSync(join(folder, 'h.txt'), '2*Z0\n1');
    const body = 'include "lib/a.inc"; include "b.inc"; qreg q[1]; outer q[0]; last q[0];';
    const source = {
      text: qasm2(`// noisefold.observable: h.txt\n${body}`),
      path: join(folder, 'main.qasm'),
    };
    const report = saved(await runMitigation({ source }));
    rmSync(folder, { recursive: true });
    expect(report.ideal).toBeCloseTo(2 * Math.cos(0.75) + 1, 12);
    expect(JSON.stringify(report)).not.toContain(folder);
    expect(saved(await rerun({ report }))).toEqual(report);
  });

  it('reads no file that a report names', async () => {
    const folder = temporaryFolder();
    const [gates, observable] = [join(folder, 'a.inc'), join(folder, 'h.txt')];
    writeFileSync(gates, 'gate g q { x q; }');
    writeFileSync(observable, 'Z0');
    const report = await run(BELL);
    const source = { name: 'a.qasm', text: `${BELL}include "${gates}";` };
    await expect(rerun({ report: { ...report, source } })).rejects.toThrow('has no copy');
    const given = await run(BELL, { observable });
    const options = { ...given.options, observable };
    await expect(rerun({ report: { ...given, options } })).rejects.toMatchObject({
      code: 'bad-observable',
    });
  });

  it('tells of another version and of other numbers, and refuses a table', async () => {
    const report = await run(BELL, { shots: 'exact' });
    const { warnings } = await rerun({ report: { ...report, productVersion: '0.0.0', ideal: 1 } });
    expect(warnings.slice(0, 2)).toEqual([
      { code: 'other-version', message: expect.stringContaining('Noisefold 0.0.0') },
      { code: 'other-numbers', message: expect.stringContaining('ideal was 1, and is 0.') },
    ]);
    await expect(rerun({ report: table(ROWS, 'linear') })).rejects.toThrow('come from a table');
  });
});

it("prints a point's circuit as the original with gates added", async () => {
  const report = saved(await run(BELL, { scaling: 'left' }));
  const gatesOf = (text: string) => text.match(/^(h|cx)\b/gmu)?.join(' ');
  const { original, folded } = foldedOfPoint({ report, index: 1 });
  expect([gatesOf(original), gatesOf(folded)]).toEqual(['h cx', 'h h h cx cx cx']);
  expect(folded.split('\n')).toEqual(expect.arrayContaining(original.split('\n').slice(1)));
});

it("gives the outcomes under the run's noise", async () => {
  const report = saved(await run(qasm2('qreg q[1]; x q[0];'), { noise: 'amplitude-damping:0.2' }));
  expect((await outcomesOf({ report })).outcomes).toEqual([
    { bits: '1', ideal: expect.closeTo(1, 12), noisy: expect.closeTo(0.8, 12) },
    { bits: '0', ideal: expect.closeTo(0, 12), noisy: expect.closeTo(0.2, 12) },
  ]);
});

it("overlays each run's points, curve and estimate", () => {
  const reports = [table('1,3\n2,5\n', 'linear'), table('1,3\n2,2\n', 'linear')];
  const [{ series }] = overlayRuns({ reports }).panels;
  const zeros = [1, 4].map((value) => expect.closeTo(value, 9));
  const starts = series.map((each) => [each.variant, 'y' in each && [each.y].flat()[0]]);
  expect(starts).toEqual(
    zeros.flatMap((zero, variant) => [zero, 3, zero].map((start) => [variant, start])),
  );
});
