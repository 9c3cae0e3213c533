// State vectors too wide for the reference: several tiles, merged updates, threads.
import { execFileSync } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { buildSync } from 'esbuild';
import { afterAll, describe, expect, it } from 'vitest';
import { type Circuit, circuitOf, gate, type Operation } from '../../server/src/circuit/circuit';
import type { Factor, Product } from '../../server/src/circuit/observable';
import { createThreadPool } from '../../server/src/jobs/threads';
import { NO_NOISE } from '../../server/src/noise/model';
import { parseNoise } from '../../server/src/noise/parse';
import { seededRandom } from '../../server/src/numerics/random';
import { sum } from '../../server/src/numerics/vector';
import { idealCost, idealProbabilities, idealValues } from '../../server/src/simulate/ideal';
import { refusalOf } from '../../server/src/simulate/runnable';
import type { ThreadPool } from '../../server/src/simulate/threadPool';
import { grover, measure, range, reset, when } from '../support/dynamicCircuits';
import {
  foldedWhole,
  randomCircuit,
  randomDynamicCircuit,
  randomProduct,
  randomQubits,
} from '../support/randomCircuits';
import { referenceValues } from '../support/referenceSimulator';
import { describeWith } from '../support/requirements';
import { allZeros, BOTH_KINDS, expectClose, probesAlongZ } from './agreement';
import { estimate, meanAndError, sampler, valuer } from './trajectories';

const on = (operator: Factor['operator'], qubits: number[]): Product =>
  qubits.map((qubit) => ({ qubit, operator }));

const ghz = (qubits: number) =>
  circuitOf(qubits, [gate('h', [0]), ...range(qubits - 1).map((i) => gate('cx', [i, i + 1]))]);

/** Independent circuits of 4 qubits on shuffled qubits, so that each value is a product of theirs. */
function sideBySide(parts: Circuit[]) {
  const qubits = 4 * parts.length;
  const random = seededRandom(qubits);
  const places = randomQubits(random, qubits, qubits);
  const moved = parts.flatMap(({ operations }, part) =>
    operations.map((one) => ({ ...one, qubits: one.qubits.map((q) => places[4 * part + q]) })),
  );
  const place = (own: Product[]): Product =>
    own.flatMap((product, part) =>
      product.map((one) => ({ ...one, qubit: places[4 * part + one.qubit] })),
    );
  return { circuit: circuitOf(qubits, moved), place };
}

/** A unitary and its inverse, which leave no trace but put all the qubits in use at once. */
function tangleOf(qubits: number): Operation[] {
  const { operations } = foldedWhole(randomCircuit(1, qubits, 12 * qubits, ['u', 'cx', 'ccx']), 3);
  return operations.slice(0, 24 * qubits);
}

describe('ideal values of wide circuits', () => {
  it('are products of those of independent parts, for every gate', async () => {
    const parts = range(4).map((seed) => randomCircuit(seed, 4, 60));
    const { circuit, place } = sideBySide(parts);
    const random = seededRandom(1);
    const own = parts.map(() => range(40).map((i) => randomProduct(random, 4, i % 3)));
    const exact = parts.map((part, index) => referenceValues(part, NO_NOISE, own[index]));
    const tangled = circuitOf(16, [...circuit.operations, ...tangleOf(16)]);
    expectClose(
      await idealValues(
        tangled,
        range(40).map((i) => place(own.map((products) => products[i]))),
      ),
      range(40).map((i) => exact.reduce((all, values) => all * values[i], 1)),
    );
  });

  it('follow closed forms for 1,500 terms on 20 qubits', async () => {
    const angles = range(20).map((qubit) => 0.2 + 0.05 * qubit);
    const rotations = angles.map((angle, qubit) => gate('rx', [qubit], [angle]));
    const phases = range(20).flatMap((a) => range(a).map((b) => gate('cz', [a, b])));
    const random = seededRandom(2);
    const sets = range(1500).map((i) => randomQubits(random, 20, 1 + (i % 6)));
    const circuit = circuitOf(20, [...rotations, ...phases]);
    const cosines = (qubits: number[]) => qubits.reduce((all, q) => all * Math.cos(angles[q]), 1);
    expectClose(
      await idealValues(circuit, [...sets.map((qubits) => on('Z', qubits)), on('Y', [19])]),
      [...sets.map(cosines), -Math.sin(angles[19]) * cosines(range(19))],
    );
  });

  it('follow Grover’s search, with controls outside the tile', async () => {
    const chances = await idealProbabilities(grover(16, 3), range(16));
    expectClose([chances.at(-1)!], [Math.sin(7 * Math.asin(2 ** -8)) ** 2]);
  });

  it('reach 26 qubits, cut to the light cone, and say what is beyond', async () => {
    const tangle = (qubits: number) => randomCircuit(1, qubits, 40 * qubits, ['u', 'cx']);
    expect(idealCost(tangle(26), [0])).toMatchObject({ bytes: expect.closeTo(2 ** 30, -8) });
    expect(idealCost(tangle(27), [0])).toMatchObject({
      code: 'too-wide',
      message: expect.stringContaining('27 qubits'),
    });
    expect(idealCost(ghz(200), [0, 3])).toMatchObject({ seconds: expect.closeTo(0, 2) });
    expectClose(await idealValues(ghz(200), [on('Z', [0, 3])]), [1]);
  });

  describe('with measurements, beyond the dense engine', () => {
    const tangle = tangleOf(15);
    const coins = (count: number) =>
      range(count).flatMap((bit) => [gate('ry', [0], [1]), measure(0, bit), reset(0)]);

    it('are exact over the branches that can occur', async () => {
      const certain = range(20).flatMap((bit) => [gate('x', [1]), measure(1, 3 + bit)]);
      const flips = range(3).map((bit) => when([bit, 3], ['11'], [gate('x', [2])]));
      const circuit = circuitOf(15, [...coins(3), ...certain, ...flips, ...tangle], 23);
      expect(refusalOf(circuit, [2])?.code).toBe('too-wide');
      const products = [on('Z', [2]), on('Z', [2, 15]), on('1', [15, 18])];
      const one = Math.sin(0.5) ** 2;
      expectClose(await idealValues(circuit, products), [Math.cos(1) ** 3, Math.cos(1) ** 2, one]);
      expectClose(await idealProbabilities(circuit, [18, 1, 15]), [0, 1 - one, 0, 0, 0, one, 0, 0]);
    });

    it('are refused where those are many', async () => {
      const circuit = circuitOf(15, [...coins(1000), ...tangle], 1000);
      await expect(idealValues(circuit, [on('Z', range(1000, 14))])).rejects.toMatchObject({
        code: 'too-wide',
        message: expect.stringMatching(/more than \d+ ways/),
      });
    });
  });
});

describe('trajectories of wide circuits', () => {
  it.each(['depolarizing:0.002,0.01', 'amplitude-damping:0.004 + angle-jitter:0.001'])(
    'unravel folds without bias under %s',
    async (text) => {
      const noise = parseNoise(text);
      // Of a qubit that stays in |0⟩, only a jump too rare for so few trajectories would show.
      const tilts = range(4).map((qubit) => gate('ry', [qubit], [1]));
      const parts = range(3).map((seed) => {
        const { operations } = randomCircuit(seed, 4, 12, ['u', 'cx', 'cz']);
        return foldedWhole(circuitOf(4, [...tilts, ...operations]), 3);
      });
      const { circuit, place } = sideBySide(parts);
      const own = range(4).flatMap((qubit) => [on('Z', [qubit]), on('X', [qubit])]);
      const products = parts.flatMap((_, part) =>
        own.map((one) => place(parts.map((_, i) => (i === part ? one : [])))),
      );
      const found = await estimate(circuit, products, { noise, tolerance: 0.05 });
      parts
        .flatMap((part) => referenceValues(part, noise, own))
        .forEach((value, i) =>
          expect(Math.abs(found[i].mean - value)).toBeLessThan(4.5 * found[i].error + 1e-10),
        );
    },
  );

  it('sample the parity of a folded GHZ state on 20 qubits', async () => {
    const circuit = foldedWhole(ghz(20), 3);
    const probes = range(20).map((qubit) => ({ qubit, axis: 'X' }) as const);
    const noise = parseNoise('depolarizing:0,0.003');
    const budget = { seconds: 2, bytes: 2 ** 30 };
    const { executor } = sampler([circuit], [probes], 8000, { noise, budget });
    const shots = Math.floor(8000 / executor.replicas!);
    const tasks = range(executor.replicas!).map(() => ({ circuit, settings: [{ probes, shots }] }));
    const parities = (await executor.sample(tasks, 1)).map(([counts]) =>
      sum([...counts].map(([key, count]) => (count / shots) * (-1) ** (key.split('1').length - 1))),
    );
    const { mean, error } = meanAndError(parities);
    // The parity is on a qubit of every `cx`, wherever that lies in the fold.
    expect(Math.abs(mean - 0.997 ** 57)).toBeLessThan(4 * error);
    expect(error).toBeLessThan(0.04);
  });

  it('are offered within the budget, or for what they need', () => {
    const circuits = [randomCircuit(1, 22, 600, ['u', 'cx'])];
    const offerFor = (seconds: number, bytes = 2 ** 31) =>
      valuer(circuits, [allZeros(22)], { budget: { seconds, bytes } }).offer;
    const [tight, some, ample] = [1, 600, 1e6].map((seconds) => offerFor(seconds));
    expect(tight.seconds).toBeGreaterThan(1);
    expect(some.seconds).toBeLessThan(600);
    expect(some.error).toBeGreaterThan(ample.error);
    expect(ample.error).toBeCloseTo(0.005, 3);
    expect(offerFor(600, 1e8)).toMatchObject({ width: 22, bytes: expect.closeTo(2 ** 26, -7) });
  });
});

describe('threads', () => {
  const folder = mkdtempSync(join(tmpdir(), 'noisefold-vectors-'));
  afterAll(() => rmSync(folder, { recursive: true }));
  const script = join(folder, 'thread.cjs');
  buildSync({
    entryPoints: ['server/src/jobs/kernelThread.ts'],
    outfile: script,
    bundle: true,
    platform: 'node',
  });

  const small = foldedWhole(randomCircuit(1, 12, 60, ['u', 'cx']), 3);
  const large = randomCircuit(1, 19, 150, ['u', 'cx', 'ccx']);

  async function run(threads?: ThreadPool, progress: (fraction: number) => void = () => {}) {
    const settings = { noise: BOTH_KINDS, threads, budget: { seconds: 0.3, bytes: 2 ** 30 } };
    const [probes, products] = [probesAlongZ(12), [allZeros(2), on('X', range(12))]];
    const { executor } = sampler([small], [probes], 2000, settings);
    const tasks = range(8).map(() => ({
      circuit: small,
      products,
      settings: [{ probes, shots: 250 }],
    }));
    const counts = await executor.sample(tasks, 1, { progress });
    return [
      counts.map(([each]) => [...each]),
      await executor.expect!(tasks, { progress }),
      await idealValues(large, [on('X', range(19)), on('Z', [3])], { progress }, threads),
    ];
  }

  it('change no bit, whether they help or fail to start', async () => {
    const alone = await run();
    const pool = createThreadPool(2, script);
    let reports = 0;
    const watched: ThreadPool = {
      ...pool,
      delegate(errand) {
        const mailbox = pool.delegate!(errand);
        // Holds the caller back until a helper has taken a job.
        while (Atomics.load(errand.signals, 0) < 3) Atomics.wait(errand.signals, 1, 0, 1);
        const take = () => {
          const report = mailbox.take();
          if (report) reports++;
          return report;
        };
        return { ...mailbox, take };
      },
    };
    expect(await run(watched)).toEqual(alone);
    expect(reports).toBeGreaterThan(0);
    expect(await run(createThreadPool(1, join(folder, 'missing.cjs')))).toEqual(alone);
  });

  it('stay usable after a cancel', async () => {
    const pool = createThreadPool(1, script);
    const cancelled = new Error('cancelled');
    const progress = (fraction: number) => {
      if (fraction > 0 && fraction < 1) throw cancelled;
    };
    await expect(run(pool, progress)).rejects.toBe(cancelled);
    const products = [on('X', range(19))];
    await expect(idealValues(large, products, { progress }, pool)).rejects.toBe(cancelled);
    expect(await idealValues(large, products, undefined, pool)).toEqual(
      await idealValues(large, products),
    );
  });
});

describeWith('python', 'Qiskit Aer', (python) => {
  it('counts what trajectories of noisy dynamic circuits count', async () => {
    const [noise, shots] = [[0.08, 0.15, 0.1], 4000] as const;
    const circuits = range(3).map((seed) => randomDynamicCircuit(seed, 3, 2, 18, ['u', 'h', 'cx']));
    const script = fileURLToPath(new URL('aer_counts.py', import.meta.url));
    const input = JSON.stringify({ noise, shots, circuits });
    const theirs = JSON.parse(execFileSync(python, [script], { input, encoding: 'utf8' }));
    const model = parseNoise(
      `depolarizing:${noise[0]},${noise[1]} + amplitude-damping:${noise[2]}`,
    );
    const probes = [3, 4, 0, 1, 2].map((qubit) => ({ qubit, axis: 'Z' }) as const);
    const { executor } = sampler(circuits, [probes], 3 * shots, { noise: model });
    const ours = await executor.sample(
      circuits.map((circuit) => ({ circuit, settings: [{ probes, shots }] })),
      1,
    );
    ours.forEach(([counts], index) => {
      for (const key of new Set([...counts.keys(), ...Object.keys(theirs[index])])) {
        const [own, other] = [counts.get(key) ?? 0, theirs[index][key] ?? 0];
        expect(Math.abs(own - other)).toBeLessThan(4.5 * Math.sqrt(own + other));
      }
    });
  });
});
