import { describe, expect, it, vi } from 'vitest';
import { circuitOf, gate } from '../../server/src/circuit/circuit';
import type { Probe } from '../../server/src/circuit/executor';
import { NO_NOISE } from '../../server/src/noise/model';
import { seededRandom } from '../../server/src/numerics/random';
import { createDenseExecutor } from '../../server/src/simulate/denseExecutor';
import { measure, range, reset } from '../support/dynamicCircuits';
import { foldedWhole, pick, randomCircuit, randomQubits } from '../support/randomCircuits';
import { referenceProbabilities, referenceState } from '../support/referenceSimulator';
import { BOTH_KINDS, expectDrawnFrom, probesAlongZ } from './agreement';

describe('sampling', () => {
  it('follows the reference for any axes and order of probes, over a billion shots', async () => {
    for (let seed = 0; seed < 16; seed++) {
      const random = seededRandom(seed);
      // The last qubit has no gates.
      const circuit = circuitOf(5, randomCircuit(seed, 4, 12).operations);
      const settings = Array.from({ length: 1 + (seed % 4) }, () => ({
        shots: 1e9,
        probes: randomQubits(random, 5, pick(random, [1, 2, 4, 5])).map((qubit): Probe => ({
          qubit,
          axis: pick(random, ['X', 'Y', 'Z'] as const),
        })),
      }));
      const tasks = [1, 3].map((scale) => ({ circuit: foldedWhole(circuit, scale), settings }));
      const counts = await createDenseExecutor(BOTH_KINDS).sample(tasks, seed);
      tasks.forEach((task, t) => {
        const state = referenceState(task.circuit, BOTH_KINDS);
        settings.forEach(({ probes, shots }, s) =>
          expectDrawnFrom(counts[t][s], referenceProbabilities(state, probes), shots),
        );
      });
    }
  });

  it('gives each of 16 recorded coins its own bias', async () => {
    const angleOf = (bit: number) => 0.3 + bit / 8;
    const coins = range(16).flatMap((bit) => [
      gate('ry', [0], [angleOf(bit)]),
      measure(0, bit),
      reset(0),
    ]);
    const shots = 1e8;
    const settings = [{ probes: probesAlongZ(17).slice(1), shots }];
    const circuit = circuitOf(1, coins, 16);
    const [[counts]] = await createDenseExecutor(NO_NOISE).sample([{ circuit, settings }], 1);
    for (const bit of range(16)) {
      let ones = 0;
      for (const [key, count] of counts) if (key[15 - bit] === '1') ones += count;
      const chance = Math.sin(angleOf(bit) / 2) ** 2;
      expectDrawnFrom(
        new Map([
          ['0', shots - ones],
          ['1', ones],
        ]),
        [1 - chance, chance],
        shots,
      );
    }
  });

  it('puts the first probe rightmost and lists only outcomes that occurred', async () => {
    const circuit = circuitOf(40, [gate('x', [0]), gate('h', [1])]);
    const settings = [
      { probes: [...probesAlongZ(1), { qubit: 1, axis: 'X' }, { qubit: 39, axis: 'Z' }], shots: 7 },
      { probes: [], shots: 3 },
      { probes: probesAlongZ(2), shots: 0 },
    ] as const;
    expect(await createDenseExecutor(NO_NOISE).sample([{ circuit, settings }], 1)).toEqual([
      [new Map([['001', 7]]), new Map([['', 3]]), new Map()],
    ]);
  });

  it('repeats for one seed, and is independent between seeds, tasks and settings', async () => {
    const setting = { probes: probesAlongZ(4), shots: 10_000 };
    const task = { circuit: randomCircuit(2, 4, 30), settings: [setting, setting] };
    const draw = (seed: number) => createDenseExecutor(BOTH_KINDS).sample([task, task], seed);
    expect(await draw(1)).toEqual(await draw(1));
    const all = [await draw(1), await draw(2)].flat(2).map((counts) => [...counts].join());
    expect(new Set(all).size).toBe(8);
  });

  it('simulates a circuit once for all rounds of shots', async () => {
    const { operations, ...shape } = randomCircuit(5, 3, 20);
    const readOperations = vi.fn(() => operations);
    const circuit = {
      ...shape,
      get operations() {
        return readOperations();
      },
    };
    const round = (qubits: number) => [
      { circuit, settings: [{ probes: probesAlongZ(qubits), shots: 1000 }] },
    ];
    const executor = createDenseExecutor(BOTH_KINDS);
    await executor.sample(round(3), 1);
    readOperations.mockClear();
    const second = await executor.sample(round(3), 2);
    expect(readOperations).not.toHaveBeenCalled();
    await executor.sample(round(2), 2);
    expect(readOperations).toHaveBeenCalled();
    expect(second).toEqual(await createDenseExecutor(BOTH_KINDS).sample(round(3), 2));
  });

  it.each([-1, 2.5, NaN])('refuses %d shots', async (shots) => {
    const task = { circuit: circuitOf(1, []), settings: [{ probes: probesAlongZ(1), shots }] };
    await expect(createDenseExecutor(NO_NOISE).sample([task], 1)).rejects.toThrow('whole number');
  });
});
