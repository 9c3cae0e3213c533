import { expect, it } from 'vitest';
import { openDocument, requireCircuit } from '../../server/src/jobs/document';
import { runMitigation } from '../../server/src/jobs/mitigate';
import type { Progress } from '../../server/src/jobs/progress';
import { setUp } from '../../server/src/jobs/setUp';
import { Turns } from '../../server/src/jobs/turns';
import { planLevel } from '../../server/src/mitigation/levels';
import { measureZne } from '../../server/src/mitigation/zne';
import { ENDLESS, qasm2 } from '../support/sources';

const source = { text: qasm2('qreg q[1]; x q[0];') };
const FLIP = { observable: 'P(1)', noise: 'depolarizing:0.1,0', scaling: 'left' };

it.each([
  {},
  { shots: 'exact' },
  { fit: 'adaptive-exp' },
  { scaling: 'random', scaleFactors: '1, 2, 3' },
])('gives the points one by one, and ends with those of the report: %j', async (options) => {
  const seen: Progress[] = [];
  const job = { source, overrides: { ...FLIP, ...options } };
  const report = await runMitigation(job, (progress) => seen.push(progress));
  const sizes = new Set(seen.map(({ points = [] }) => points.length));
  expect([...sizes]).toEqual([0, ...report.points.map((_, index) => index + 1)]);
  expect(report.points.toSorted((a, b) => a.scale - b.scale)).toMatchObject(seen.at(-1)!.points!);
  for (const { value, stderr, shots, requested } of seen.flatMap(({ points = [] }) => points)) {
    if (shots === 0 || requested !== 1) continue;
    expect(stderr / Math.sqrt((value * (1 - value)) / shots)).toBeCloseTo(1, 1);
  }
});

it('stops at the time limit of a directive', async () => {
  const text = `// noisefold.timeLimit: 0.01\n${ENDLESS}`;
  await expect(runMitigation({ source: { text } })).rejects.toMatchObject({ code: 'time-limit' });
});

it('can be stopped between the draws of a scaling', () => {
  const circuit = requireCircuit(openDocument(source));
  const settings = { scaling: 'random', repeats: 5, seed: 0 } as const;
  let pulses = 0;
  const stopAtLastDraw = () => {
    if (++pulses === 5) throw new Error('cancelled');
  };
  expect(() => planLevel(circuit, settings, 2, stopAtLastDraw)).toThrow('cancelled');
});

it('watches the scaling before the executor has any work', async () => {
  const { circuit, observable, options } = await setUp({ source, overrides: FLIP });
  const executor = { sample: () => Promise.reject(new Error('too late')) };
  const progress = () => {
    throw new Error('cancelled');
  };
  for (const fit of ['exp', 'adaptive-exp'] as const) {
    const running = measureZne({ circuit, observable }, { ...options, fit }, executor, {
      progress,
    });
    await expect(running).rejects.toThrow('cancelled');
  }
});

it('starts waiting work in order, without what was aborted, also after a failure', async () => {
  const turns = new Turns(1);
  const log: string[] = [];
  const abort = new AbortController();
  const take = (name: string, signal?: AbortSignal) =>
    turns.take(
      async () => {
        log.push(name);
        if (name === 'a') throw new Error('failed');
      },
      signal,
      () => log.push(`${name} waits`),
    );
  const all = Promise.allSettled([take('a'), take('b', abort.signal), take('c'), take('d')]);
  abort.abort();
  const ends = (await all).map(({ status }) => status);
  await take('e');
  expect(log).toEqual(['a', 'b waits', 'c waits', 'd waits', 'c', 'd', 'e']);
  expect(ends).toEqual(['rejected', 'rejected', 'fulfilled', 'fulfilled']);
});
