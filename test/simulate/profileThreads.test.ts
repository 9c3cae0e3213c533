import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { buildSync } from 'esbuild';
import { afterAll, beforeAll, expect, it } from 'vitest';
import { parseObservable } from '../../server/src/circuit/parseObservable';
import { createThreadPool } from '../../server/src/jobs/threads';
import { type GateShares, gateShares } from '../../server/src/simulate/profile/profile';
import type { ThreadPool } from '../../server/src/simulate/threadPool';
import { range } from '../support/dynamicCircuits';
import { randomCircuit } from '../support/randomCircuits';
import { BOTH_KINDS } from './agreement';

const folder = mkdtempSync(join(tmpdir(), 'noisefold-profile-'));
const script = join(folder, 'thread.cjs');
afterAll(() => rmSync(folder, { recursive: true }));

const CIRCUIT = randomCircuit(2, 10, 220, ['rx', 'rzz', 'cx', 'h']);
const OBSERVABLE = parseObservable('Z0 Z1 + X2 + Y3 Z9', { qubits: 10, measured: range(10) });

let alone: number[];
beforeAll(async () => {
  const entryPoints = ['server/src/jobs/kernelThread.ts'];
  buildSync({ entryPoints, bundle: true, platform: 'node', outfile: script });
  alone = await sharesWith(undefined);
});

it('gives the same shares to the bit with helpers, also after a cancel', async () => {
  const pool = createThreadPool(2, script);
  let helped = 0;
  // It holds the caller back until a helper has reported, so that one surely takes part.
  const patient: ThreadPool = {
    ...pool,
    delegate(errand) {
      const mailbox = pool.delegate!(errand);
      const waiting: unknown[] = [];
      for (const end = Date.now() + 20_000; !waiting[0] && Date.now() < end;) {
        Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 2);
        waiting[0] = mailbox.take();
      }
      if (waiting[0]) helped++;
      return { ...mailbox, take: () => waiting.pop() ?? mailbox.take() };
    },
  };
  const cancel = () => {
    if (helped > 0) throw new Error('Cancelled');
  };
  await expect(sharesWith(patient, cancel)).rejects.toThrow('Cancelled');
  expect(await sharesWith(patient)).toEqual(alone);
  expect(helped).toBe(2);
});

it('does the blocks of a helper that takes some and never reports', async () => {
  let taken = 0;
  const silent: ThreadPool = {
    ...createThreadPool(1, script),
    delegate: ({ signals }) => ({
      take() {
        Atomics.add(signals, 0, 1);
        taken++;
      },
      close() {},
    }),
  };
  expect(await sharesWith(silent)).toEqual(alone);
  expect(taken).toBeGreaterThan(10);
});

async function sharesWith(threads: ThreadPool | undefined, pulse = () => {}) {
  const budget = { seconds: 20, bytes: 2 ** 30 };
  const settings = { noise: BOTH_KINDS, seed: 0, tolerance: 0, budget, threads };
  const { shares } = (await gateShares(CIRCUIT, OBSERVABLE, settings, pulse)) as GateShares;
  return [...shares.values()];
}
