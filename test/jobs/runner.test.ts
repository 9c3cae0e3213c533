// These run the built worker.
import { once } from 'node:events';
import { resolve } from 'node:path';
import { Worker } from 'node:worker_threads';
import { expect, it, onTestFinished } from 'vitest';
import { Runner } from '../../server/src/jobs/runner';
import { BELL, ENDLESS } from '../support/sources';

const bell = { source: { text: BELL } };
const endless = { source: { text: ENDLESS } };

function watchedRunner(first?: () => Worker) {
  const workers: Worker[] = [];
  const runner = new Runner(() => {
    workers.push(workers.length === 0 && first ? first() : new Worker(resolve('dist/worker.js')));
    return workers.at(-1)!;
  });
  onTestFinished(async () => void (await Promise.all(workers.map((worker) => worker.terminate()))));
  return { runner, workers };
}

it('keeps its worker for the next run, also after bad input', async () => {
  const { runner, workers } = watchedRunner();
  await expect(
    runner.run('mitigate', { source: { text: `${BELL}cx q[0];` } }),
  ).rejects.toMatchObject({
    name: 'NoisefoldError',
    line: 6,
  });
  expect((await runner.run('mitigate', bell)).ideal).toBeCloseTo(0.5, 12);
  expect(workers).toHaveLength(1);
});

it('cancels a run in the middle of a simulation, and runs again', async () => {
  const { runner } = watchedRunner();
  const abort = new AbortController();
  const run = runner.run('mitigate', endless, {
    signal: abort.signal,
    onProgress: ({ fraction }) => fraction > 0 && abort.abort(),
  });
  await expect(run).rejects.toMatchObject({ name: 'AbortError' });
  expect((await runner.run('mitigate', bell)).ideal).toBeCloseTo(0.5, 12);
});

it('ends a worker that ignores a cancel', async () => {
  const { runner, workers } = watchedRunner(() => new Worker('for (;;);', { eval: true }));
  const abort = new AbortController();
  const run = runner.run('mitigate', bell, { signal: abort.signal });
  const exited = once(workers[0], 'exit');
  abort.abort();
  await expect(run).rejects.toMatchObject({ name: 'AbortError' });
  await exited;
});

it('reports a worker that dies during a run, and runs again', async () => {
  const { runner, workers } = watchedRunner();
  const run = runner.run('mitigate', endless, { onProgress: () => void workers[0].terminate() });
  await expect(run).rejects.toMatchObject({ code: 'worker-crashed' });
  expect((await runner.run('mitigate', bell)).ideal).toBeCloseTo(0.5, 12);
});

it('reports a worker that runs out of memory', async () => {
  const resourceLimits = { maxOldGenerationSizeMb: 24 };
  const { runner } = watchedRunner(() => new Worker(resolve('dist/worker.js'), { resourceLimits }));
  const run = runner.run('mitigate', {
    ...endless,
    overrides: { scaleFactors: '1, 201', scaling: 'all' },
  });
  await expect(run).rejects.toThrow(/stopped unexpectedly.*memory/);
  expect((await runner.run('mitigate', bell)).ideal).toBeCloseTo(0.5, 12);
});

it('replaces a worker that dies while idle', async () => {
  const { runner, workers } = watchedRunner();
  runner.warm();
  await workers[0].terminate();
  expect((await runner.run('mitigate', bell)).ideal).toBeCloseTo(0.5, 12);
});

it('makes a fourth run wait, says so, and holds it to its time limit', async () => {
  const { runner } = watchedRunner();
  const waits: number[] = [];
  const jobs = [bell, bell, bell, { ...endless, overrides: { timeLimit: 0.01 } }];
  const ends = await Promise.allSettled(
    jobs.map((job, index) =>
      runner.run('mitigate', job, { onProgress: ({ queued }) => queued && waits.push(index) }),
    ),
  );
  expect(waits).toEqual([3]);
  expect(ends[3]).toMatchObject({ reason: { code: 'time-limit' } });
});
