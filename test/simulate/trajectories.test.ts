import { describe, expect, it } from 'vitest';
import { type Circuit, circuitOf, gate } from '../../server/src/circuit/circuit';
import type { Probe } from '../../server/src/circuit/executor';
import { NO_NOISE } from '../../server/src/noise/model';
import { parseNoise } from '../../server/src/noise/parse';
import { seededRandom } from '../../server/src/numerics/random';
import { sum } from '../../server/src/numerics/vector';
import { grover, measure, range, repetitionCode, reset, when } from '../support/dynamicCircuits';
import {
  pick,
  randomCircuit,
  randomDynamicCircuit,
  randomWireProduct,
} from '../support/randomCircuits';
import { referenceOutcomes, referenceValues } from '../support/referenceSimulator';
import { allZeros, expectClose, expectDrawnFrom, probesAlongZ } from './agreement';
import { estimate, meanAndError, sampler, valuer } from './trajectories';

const NOISES = [
  'depolarizing:0.01,0.04',
  'amplitude-damping:0.05',
  'over-rotation:0.1 + amplitude-damping:0.02 + depolarizing:0.005,0.02 + angle-jitter:0.05',
];

const controlled = circuitOf(5, [
  ...randomCircuit(2, 5, 8, ['u', 'cx']).operations,
  { ...gate('ry', [4, 0, 2, 1], [1.1]), controls: [true, false, true] },
  { ...gate('rxx', [3, 0, 1], [0.7]), controls: [false] },
  { ...gate('rx', [2, 3], [0.9]), controls: [false] },
  ...grover(5, 1).operations.slice(5, 12),
]);

const CIRCUITS: [string, Circuit][] = [
  ['unitary', randomCircuit(1, 4, 25)],
  ['controlled', controlled],
  ['dynamic', randomDynamicCircuit(2, 3, 2, 22)],
];

function randomProducts(circuit: Circuit, count: number) {
  const random = seededRandom(count);
  return range(count).map((i) => randomWireProduct(random, circuit, 1 + (i % 3)));
}

function randomBasis(circuit: Circuit, seed: number): Probe[] {
  const random = seededRandom(seed);
  return range(circuit.qubits + circuit.bits)
    .slice(-5)
    .map((qubit) => ({
      qubit,
      axis: qubit < circuit.qubits ? pick(random, ['X', 'Y', 'Z'] as const) : 'Z',
    }));
}

describe.each(CIRCUITS)('trajectories of a %s circuit', (_, circuit) => {
  it.each(NOISES)('give the reference values under %s', async (text) => {
    const noise = parseNoise(text);
    const products = randomProducts(circuit, 12);
    const found = await estimate(circuit, products, { noise, tolerance: 0.05 });
    referenceValues(circuit, noise, products).forEach((value, index) => {
      expect(Math.abs(found[index].mean - value)).toBeLessThan(4.5 * found[index].error + 1e-10);
      expect(found[index].error).toBeLessThan(0.04);
    });
  });

  it.each(NOISES)('give a device’s counts under %s', async (text) => {
    const noise = parseNoise(text);
    const bases = [1, 2].map((seed) => randomBasis(circuit, seed));
    const { offer, executor } = sampler([circuit], bases, 2000, { noise });
    expect([executor.replicas, offer.error]).toEqual([undefined, 0]);
    const settings = bases.map((probes) => ({ probes, shots: 1000 }));
    const [counts] = await executor.sample([{ circuit, settings }], 1);
    bases.forEach((probes, index) =>
      expectDrawnFrom(counts[index], referenceOutcomes(circuit, noise, probes), 1000),
    );
  });
});

describe('errors from the spread between replicas', () => {
  const circuit = randomCircuit(3, 3, 14, ['u', 'cx']);
  const dynamic = randomDynamicCircuit(2, 3, 2, 22);

  function expectCalibrated(scores: number[]) {
    expect(Math.abs(sum(scores)) / Math.sqrt(scores.length)).toBeLessThan(3.5);
    const meanSquare = sum(scores.map((score) => score ** 2)) / scores.length;
    expect(meanSquare).toBeGreaterThan(0.6);
    expect(meanSquare).toBeLessThan(1.7);
  }

  it.each([
    ['depolarizing:0.01,0.05', circuit],
    ['depolarizing:1e-7,1e-6', circuit],
    ['amplitude-damping:1e-5', circuit],
    ['depolarizing:0.01,0.05 + amplitude-damping:0.03', dynamic],
  ])('are calibrated for values under %s', async (text, own) => {
    const noise = parseNoise(text);
    const products = [allZeros(2)];
    const [exact] = referenceValues(own, noise, products);
    const scores = [];
    for (const seed of range(50)) {
      const [{ mean, error }] = await estimate(own, products, { noise, seed, tolerance: 0.1 });
      scores.push((mean - exact) / error);
    }
    expectCalibrated(scores);
  });

  it.each([circuit, dynamic])('are calibrated for shared shots (%#)', async (own) => {
    const noise = parseNoise('depolarizing:0.02,0.1 + amplitude-damping:0.02');
    const bases = (['X', 'Y', 'Z'] as const).map((axis) => [{ qubit: 1, axis }]);
    const budget = { seconds: 0.05, bytes: 2 ** 30 };
    const { executor } = sampler([own], bases, 100_000, { noise, budget, tolerance: 0.1 });
    expect(executor.replicas).toBe(32);
    const shots = [1001, 0, 13];
    const settings = bases.map((probes, index) => ({ probes, shots: shots[index] }));
    const tasks = range(32).map(() => ({ circuit: own, settings }));
    const exact = bases.map((probes) => referenceOutcomes(own, noise, probes)[0]);
    const scores = [];
    for (const seed of range(40)) {
      const counts = await executor.sample(tasks, seed);
      expect(counts[0].map((each) => sum([...each.values()]))).toEqual(shots);
      for (const basis of [0, 2]) {
        const shares = counts.map((each) => (each[basis].get('0') ?? 0) / shots[basis]);
        const { mean, error } = meanAndError(shares);
        scores.push((mean - exact[basis]) / error);
      }
    }
    expectCalibrated(scores);
  });

  it('see very weak noise in a circuit whose measurements are certain', async () => {
    const code = repetitionCode(3, 2);
    const noise = parseNoise('depolarizing:1e-7,1e-6');
    const products = [[{ qubit: code.qubits + 3, operator: 'Z' } as const]];
    const [{ mean, error }] = await estimate(code, products, { noise });
    const [exact] = referenceValues(code, noise, products);
    expect(Math.abs(mean - exact)).toBeLessThan(4 * error);
    expect(error).toBeLessThan((1 - exact) / 10);
  });
});

describe('trajectories', () => {
  it.each([NO_NOISE, parseNoise('over-rotation:0.07')])(
    'are exact where nothing is random (%#)',
    async (noise) => {
      const circuit = randomCircuit(7, 5, 80);
      const products = randomProducts(circuit, 30);
      const { offer, executor } = valuer([circuit], products, { noise });
      expect([executor.replicas, offer.error]).toEqual([undefined, 0]);
      const [values] = await executor.expect!([{ circuit, products }]);
      expectClose(values, referenceValues(circuit, noise, products));
    },
  );

  it.each(['amplitude-damping:1', 'depolarizing:1', 'amplitude-damping:0.6'])(
    'survive a long circuit under %s',
    async (text) => {
      const circuit = randomCircuit(1, 2, 400, ['u', 'cx']);
      const [noise, products] = [parseNoise(text), [allZeros(2)]];
      // Enough trajectories for their spread to show the rare ones without a last jump.
      const budget = { seconds: 0.6, bytes: 2 ** 30 };
      const [{ mean, error }] = await estimate(circuit, products, { noise, budget });
      const [exact] = referenceValues(circuit, noise, products);
      expect(Math.abs(mean - exact)).toBeLessThan(4.5 * error + 1e-10);
    },
  );

  it('sample 200 recorded bits of 100 qubits that are used in turn', async () => {
    const operations = [
      gate('h', [0]),
      ...range(99).flatMap((i) => [gate('cx', [i, i + 1]), measure(i, i)]),
      measure(99, 99),
      ...range(100).flatMap((i) => [
        reset(0),
        when([i], ['0'], [gate('x', [0])]),
        measure(0, 100 + i),
      ]),
    ];
    const circuit = circuitOf(100, operations, 200);
    const probes = probesAlongZ(300).slice(100);
    const { offer, executor } = sampler([circuit], [probes], 200, { noise: NO_NOISE });
    const [[counts]] = await executor.sample([{ circuit, settings: [{ probes, shots: 200 }] }], 1);
    const [zeros, ones] = ['0', '1'].map((digit) => digit.repeat(100));
    expect(offer.width).toBeLessThanOrEqual(3);
    expect([...counts.keys()].sort()).toEqual([zeros + ones, ones + zeros]);
    expect(Math.abs(counts.get(zeros + ones)! - 100)).toBeLessThan(30);
  });

  it('draw a billion noiseless shots at once, with coins for idle qubits', async () => {
    const circuit = circuitOf(4, randomCircuit(1, 3, 20).operations);
    const probes = range(4).map((qubit) => ({ qubit, axis: 'Y' }) as const);
    const { executor } = sampler([circuit], [probes], 1e9, { noise: NO_NOISE });
    const [[counts]] = await executor.sample([{ circuit, settings: [{ probes, shots: 1e9 }] }], 1);
    expectDrawnFrom(counts, referenceOutcomes(circuit, NO_NOISE, probes), 1e9);
  });
});
