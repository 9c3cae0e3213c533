import { describe, expect, it } from 'vitest';
import { type Circuit, circuitOf, gate, type Operation } from '../../server/src/circuit/circuit';
import type { Probe } from '../../server/src/circuit/executor';
import { GATE_NAMES, GATES } from '../../server/src/circuit/gates';
import type { Product } from '../../server/src/circuit/observable';
import { NO_NOISE } from '../../server/src/noise/model';
import { parseNoise } from '../../server/src/noise/parse';
import { seededRandom } from '../../server/src/numerics/random';
import { createDenseExecutor } from '../../server/src/simulate/denseExecutor';
import { idealProbabilities, idealValues } from '../../server/src/simulate/ideal';
import { probesAlongZ } from '../../server/src/simulate/steps/reading';
import { measure, range, repetitionCode, reset, when } from '../support/dynamicCircuits';
import {
  pick,
  randomCircuit,
  randomCondition,
  randomDynamicCircuit,
  randomGate,
  randomQubits,
  randomWireProduct,
} from '../support/randomCircuits';
import { referenceOutcomes, referenceValues } from '../support/referenceSimulator';
import { BOTH_KINDS, expectAgreement, expectClose, expectDrawnFrom } from './agreement';

function on(operator: Product[number]['operator'], ...wires: number[]): Product {
  return wires.map((qubit) => ({ qubit, operator }));
}

async function valuesOf(noise: string, circuit: Circuit, products: Product[]) {
  const [values] = await createDenseExecutor(parseNoise(noise)).expect([{ circuit, products }]);
  return values;
}

describe('closed forms', () => {
  it('teleports a state, with noise only from the corrections that run', async () => {
    const [theta, phi] = [0.7, 1.9];
    const circuit = circuitOf(
      3,
      [
        gate('u', [0], [theta, phi, 0]),
        gate('h', [1]),
        gate('cx', [1, 2]),
        gate('cx', [0, 1]),
        gate('h', [0]),
        measure(0, 0),
        measure(1, 1),
        when([1], ['1'], [gate('x', [2])]),
        when([0], ['1'], [gate('z', [2])]),
      ],
      2,
    );
    const products = [on('X', 2), on('Y', 2), on('Z', 2), on('1', 3, 4)];
    const x = Math.sin(theta) * Math.cos(phi);
    const y = Math.sin(theta) * Math.sin(phi);
    const z = Math.cos(theta);
    expectClose(await idealValues(circuit, products), [x, y, z, 0.25]);
    // Each correction runs half the time. An error at either Hadamard only scrambles the phase.
    const kept = 0.9 * 0.95 ** 2;
    expectClose(await valuesOf('depolarizing:0.1,0', circuit, products), [
      0.81 * kept * x,
      0.81 * kept * y,
      kept * z,
      0.25,
    ]);
  });

  it('freezes a rotation by measuring it often', async () => {
    const turn = [gate('rx', [0], [Math.PI / 200]), measure(0)];
    const circuit = circuitOf(
      1,
      range(200).flatMap(() => turn),
    );
    expectClose(await idealValues(circuit, [on('Z', 0)]), [Math.cos(Math.PI / 200) ** 200]);
  });

  it('measures and resets without noise, and lets a delay pass', async () => {
    const delay: Operation = { kind: 'delay', qubits: [0, 1], duration: 1, unit: 's' };
    const operations = [gate('x', [0]), measure(0, 0), delay, measure(0, 1), reset(0), delay];
    const products = [on('Z', 0), on('Z', 2), on('Z', 2, 3), on('Z', 4)];
    expectClose(
      await valuesOf('depolarizing:0.2', circuitOf(2, operations, 3), products),
      [1, -0.8, 1, 1],
    );
  });

  it('chooses a block by the bits as they stand on entry', async () => {
    const overwrite = [gate('x', [0]), measure(0, 0), gate('x', [1])];
    const operations = [
      gate('ry', [0], [1]),
      measure(0, 0),
      when([0], ['1'], overwrite, [gate('x', [2])]),
    ];
    const chances = await idealProbabilities(circuitOf(3, operations, 1), [1, 2, 3]);
    expectClose(chances, [0, Math.sin(0.5) ** 2, Math.cos(0.5) ** 2, 0, 0, 0, 0, 0]);
  });

  it('reads a hundred recorded bits, in one projector and one by one', async () => {
    const rounds = range(100).flatMap((bit) => [gate('ry', [0], [0.2]), measure(0, bit), reset(0)]);
    const bits = range(100, 1);
    const products = [on('0', ...bits), ...bits.map((wire) => on('Z', wire))];
    expectClose(await idealValues(circuitOf(1, rounds, 100), products), [
      Math.cos(0.1) ** 200,
      ...bits.map(() => Math.cos(0.2)),
    ]);
  });

  it('compares a register of 22 bits with a number', async () => {
    const rounds = range(22).flatMap((bit) => [gate('ry', [0], [0.5]), measure(0, bit), reset(0)]);
    const test = when(range(22), ['1'.padEnd(19, '0') + '101'], [gate('x', [1])]);
    const [value] = await idealValues(circuitOf(2, [...rounds, test], 22), [on('1', 1)]);
    expect(value / (Math.sin(0.25) ** 6 * Math.cos(0.25) ** 38)).toBeCloseTo(1, 9);
  });

  it('leaves the logical state of a nine-qubit repetition code alone', async () => {
    const code = repetitionCode(5, 3);
    const wires = [...range(5), ...range(12, 9)];
    const chances = await idealProbabilities(code, wires);
    expectClose([chances[0], chances[31]], [Math.cos(0.5) ** 2, Math.sin(0.5) ** 2]);
    expectClose(await idealValues(code, [on('X', ...range(5))]), [Math.sin(1)]);
  });
});

describe('agreement with the reference', () => {
  it.each(['depolarizing:0.02,0.05', 'amplitude-damping:0.04', 'none'])(
    'holds for the expectations of random circuits under %s',
    async (noise) => {
      for (let seed = 0; seed < 150; seed++) {
        const random = seededRandom(seed);
        const circuit = randomDynamicCircuit(seed, 1 + (seed % 4), 1 + (seed % 5), 4 + (seed % 23));
        const products = range(pick(random, [1, 2, 3, 12])).map(() =>
          randomWireProduct(random, circuit, 1 + Math.floor(random() * (circuit.qubits + 1))),
        );
        await expectAgreement([{ circuit, products }], parseNoise(noise));
        if (noise !== 'none') continue;
        const expected = referenceValues(circuit, NO_NOISE, products);
        expectClose(await idealValues(circuit, products), expected);
      }
    },
  );

  it('holds where few gates make superpositions, so that qubits are kept as bits', async () => {
    const names = [
      'x',
      'y',
      'cx',
      'cx',
      'cy',
      'swap',
      'rz',
      'cp',
      'ccx',
      'rccx',
      'h',
      'u',
    ] as const;
    for (let seed = 0; seed < 200; seed++) {
      const random = seededRandom(seed);
      const circuit = randomDynamicCircuit(seed, 2 + (seed % 3), 2, 6 + (seed % 29), names);
      const products = range(1 + (seed % 2)).map(() => randomWireProduct(random, circuit, 3));
      await expectAgreement([{ circuit, products }], BOTH_KINDS);
    }
  });

  it('holds for every gate between superpositions that it could disturb', async () => {
    for (const [seed, name] of GATE_NAMES.entries()) {
      const random = seededRandom(seed);
      const qubits = GATES[name].qubits.length;
      if (qubits > 4) continue;
      const turns = range(qubits).map((qubit) => gate('u', [qubit], [1 + qubit, 2, 3]));
      const tested = { ...randomGate(random, name, qubits), power: seed % 4 ? undefined : 0.5 };
      const start = [gate('h', [0]), measure(0)];
      const tasks = [
        [...turns, tested],
        [tested, ...turns],
      ].map((rest) => ({
        circuit: circuitOf(qubits, [...start, ...rest]),
        products: [on('0', ...range(qubits))],
      }));
      await expectAgreement(tasks, BOTH_KINDS);
    }
  });

  it('holds for chances and counts, along any axes', async () => {
    for (let seed = 0; seed < 60; seed++) {
      const random = seededRandom(seed);
      const circuit = randomDynamicCircuit(seed, 3, 3, 6 + (seed % 20));
      const executor = createDenseExecutor(BOTH_KINDS);
      const wires = randomQubits(random, 6, seed % 7);
      expectClose(
        await executor.probabilities(circuit, wires),
        referenceOutcomes(circuit, BOTH_KINDS, probesAlongZ(wires)),
      );
      expectClose(
        await idealProbabilities(circuit, wires),
        referenceOutcomes(circuit, NO_NOISE, probesAlongZ(wires)),
      );
      const settings = range(1 + (seed % 3)).map(() => ({
        shots: 1e9,
        probes: randomQubits(random, 6, pick(random, [2, 4])).map((qubit): Probe => ({
          qubit,
          axis: qubit < 3 ? pick(random, ['X', 'Y', 'Z'] as const) : 'Z',
        })),
      }));
      const [counts] = await executor.sample([{ circuit, settings }], seed);
      settings.forEach(({ probes, shots }, index) =>
        expectDrawnFrom(counts[index], referenceOutcomes(circuit, BOTH_KINDS, probes), shots),
      );
    }
  });

  it('holds where the state has several tiles', async () => {
    for (let seed = 0; seed < 2; seed++) {
      const random = seededRandom(seed);
      const tangle = randomCircuit(seed, 7, 25, ['u', 'cu']).operations;
      const dynamic = randomDynamicCircuit(seed, 7, 3, 12).operations;
      const last = when([0], ['0'], [randomGate(random, 'c4x', 7)]);
      const circuit = circuitOf(7, [...tangle, ...dynamic, last, ...tangle.slice(0, 8)], 3);
      const products = range(30).map(() => randomWireProduct(random, circuit, 3));
      await expectAgreement([{ circuit, products }], parseNoise('amplitude-damping:0.03'));
    }
  });

  it.each([4, 10, 12])('holds for any condition on %i bits', async (bits) => {
    const random = seededRandom(bits);
    const rounds = range(bits).flatMap((bit) => [randomGate(random, 'ry', 1), measure(0, bit)]);
    const { bits: tested, values } = randomCondition(random, bits, bits);
    const branch = when(tested, values, [gate('ry', [0], [1])], [gate('rx', [0], [2])]);
    const circuit = circuitOf(1, [...rounds, branch], bits);
    for (const products of [
      [on('X', 0)],
      range(6).map(() => randomWireProduct(random, circuit, 4)),
    ]) {
      await expectAgreement([{ circuit, products }], BOTH_KINDS);
    }
  });

  it('holds for a batch of dynamic and unitary circuits that start alike', async () => {
    const start = randomCircuit(1, 3, 12).operations;
    const tails = [[], randomDynamicCircuit(2, 3, 2, 15).operations, [reset(1)], start];
    const products = [on('Z', 0, 1), on('X', 2), on('1', 1, 4)];
    const tasks = tails.map((tail) => ({
      circuit: circuitOf(3, [...start, ...tail], 2),
      products,
    }));
    await expectAgreement(tasks, BOTH_KINDS);
  });
});
