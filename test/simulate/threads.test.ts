import { existsSync, mkdtempSync, rmSync } from 'node:fs';
import { availableParallelism, tmpdir } from 'node:os';
import { join } from 'node:path';
import { buildSync } from 'esbuild';
import { afterAll, beforeAll, describe, expect, it, vi } from 'vitest';
import { circuitOf } from '../../server/src/circuit/circuit';
import type { Monitor } from '../../server/src/circuit/executor';
import { createThreadPool, threadCount } from '../../server/src/jobs/threads';
import { seededRandom } from '../../server/src/numerics/random';
import { createDenseExecutor } from '../../server/src/simulate/denseExecutor';
import type { ThreadPool } from '../../server/src/simulate/threadPool';
import { measure, range, reset, when } from '../support/dynamicCircuits';
import { foldedWhole, randomCircuit, randomProduct } from '../support/randomCircuits';
import { allZeros, BOTH_KINDS } from './agreement';

const folder = mkdtempSync(join(tmpdir(), 'noisefold-threads-'));
afterAll(() => rmSync(folder, { recursive: true }));

const random = seededRandom(1);
const TASKS = [1, 3].map((scale) => ({
  circuit: foldedWhole(randomCircuit(4, 10, 100, ['u', 'cx', 'rzz', 'ccx']), scale),
  products: Array.from({ length: 12 }, () => randomProduct(random, 10, 4)),
}));

const run = (pool?: ThreadPool, monitor?: Monitor) =>
  createDenseExecutor(BOTH_KINDS, pool).expect(TASKS, monitor);

let alone: number[][];
beforeAll(async () => {
  alone = await run();
});

/**
 * Real helper threads. The first to take a tile leaves a mark and runs `onFirstTile`. The monitor
 * holds the caller back until then, so that it cannot do all the work before they have started.
 */
function watchedPool(name: string, helpers: number, onFirstTile = '') {
  const script = join(folder, `${name}.cjs`);
  const mark = join(folder, `${name}.mark`);
  const spy = `{
    const { Instance } = WebAssembly;
    const fs = require('node:fs');
    const mark = ${JSON.stringify(mark)};
    WebAssembly.Instance = function (...parts) {
      const { runTile } = new Instance(...parts).exports;
      return { exports: { runTile(...args) {
        if (!fs.existsSync(mark)) { fs.writeFileSync(mark, ''); ${onFirstTile} }
        runTile(...args);
      } } };
    };
  }`;
  buildSync({
    entryPoints: ['server/src/jobs/kernelThread.ts'],
    outfile: script,
    bundle: true,
    platform: 'node',
    banner: { js: spy },
  });
  const monitor = {
    progress(fraction: number) {
      if (fraction === 0 || existsSync(mark)) return;
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 200);
    },
  };
  return { pool: createThreadPool(helpers, script), monitor, hasHelped: () => existsSync(mark) };
}

describe('threads', () => {
  it.each([1, 3])('give the same bits with %i helpers as with none', async (helpers) => {
    const { pool, monitor, hasHelped } = watchedPool(`same-${helpers}`, helpers);
    expect(await run(pool, monitor)).toEqual(alone);
    expect(hasHelped()).toBe(true);
    expect(await Promise.all([run(pool), run(pool)])).toEqual([alone, alone]);
  });

  it('give the same bits for a dynamic circuit', async () => {
    const { pool, monitor, hasHelped } = watchedPool('dynamic', 2);
    const tangle = randomCircuit(4, 9, 100, ['u', 'cx']).operations;
    const branch = when([0, 1], ['01', '10'], tangle.slice(0, 20), [reset(2)]);
    const circuit = circuitOf(9, [...tangle, measure(0, 0), measure(1, 1), branch, ...tangle], 2);
    const shared = await createDenseExecutor(BOTH_KINDS, pool).probabilities(
      circuit,
      range(11),
      monitor,
    );
    expect(shared).toEqual(await createDenseExecutor(BOTH_KINDS).probabilities(circuit, range(11)));
    expect(hasHelped()).toBe(true);
  });

  it('wait for a helper that is slow', async () => {
    const nap = 'Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 600);';
    const { pool, monitor, hasHelped } = watchedPool('slow', 1, nap);
    expect(await run(pool, monitor)).toEqual(alone);
    expect(hasHelped()).toBe(true);
  });

  it.each([
    ['exits', 'process.exit(1);'],
    ['throws', 'throw new Error("broken");'],
  ])('report a helper that %s with a tile in hand, and replace it', async (name, death) => {
    const { pool, monitor } = watchedPool(name, 2, death);
    await expect(run(pool, monitor)).rejects.toMatchObject({ code: 'thread-lost' });
    expect(await run(pool)).toEqual(alone);
  });

  it('are not needed: the caller does the work if they cannot start', async () => {
    expect(await run(createThreadPool(2, join(folder, 'missing.cjs')))).toEqual(alone);
  });

  it('are not asked for small work', async () => {
    const pool = { helpers: 4, enlist: vi.fn() };
    const task = { circuit: foldedWhole(randomCircuit(1, 5, 100), 5), products: [allZeros(5)] };
    await createDenseExecutor(BOTH_KINDS, pool).expect([task]);
    expect(pool.enlist).not.toHaveBeenCalled();
  });

  it('number what NOISEFOLD_THREADS says, or the processors', () => {
    expect(threadCount('3')).toBe(3);
    expect(threadCount(undefined)).toBe(Math.min(16, availableParallelism()));
    for (const bad of ['0', 'many', '1.5', '1e6']) {
      expect(() => threadCount(bad)).toThrow('NOISEFOLD_THREADS must be a whole number');
    }
  });
});

describe('progress', () => {
  it('rises from 0 to 1', async () => {
    const fractions: number[] = [];
    await run(undefined, { progress: (fraction) => fractions.push(fraction) });
    expect([fractions[0], fractions.at(-1)]).toEqual([0, 1]);
    expect(fractions).toEqual(fractions.toSorted((a, b) => a - b));
    expect(fractions.some((fraction) => fraction > 0 && fraction < 1)).toBe(true);
  });

  it.each([0, 2])('cancels by throwing, and leaves %i helpers usable', async (helpers) => {
    const executor = createDenseExecutor(BOTH_KINDS, watchedPool(`stop-${helpers}`, helpers).pool);
    for (const limit of [0, 0.1, 0.5]) {
      const cancelled = new Error('cancelled');
      const progress = (fraction: number) => {
        if (fraction >= limit) throw cancelled;
      };
      await expect(executor.expect(TASKS, { progress })).rejects.toBe(cancelled);
      expect(await executor.expect(TASKS)).toEqual(alone);
    }
  });
});
