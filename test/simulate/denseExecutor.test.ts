import { describe, expect, it } from 'vitest';
import { circuitOf, gate, invertGate } from '../../server/src/circuit/circuit';
import { GATE_NAMES, GATES } from '../../server/src/circuit/gates';
import type { Product } from '../../server/src/circuit/observable';
import { NO_NOISE } from '../../server/src/noise/model';
import { parseNoise } from '../../server/src/noise/parse';
import { type Random, seededRandom } from '../../server/src/numerics/random';
import { createDenseExecutor } from '../../server/src/simulate/denseExecutor';
import { idealValues } from '../../server/src/simulate/ideal';
import {
  foldedWhole,
  pick,
  randomCircuit,
  randomGate,
  randomProduct,
  randomQubits,
} from '../support/randomCircuits';
import { referenceValues } from '../support/referenceSimulator';
import { BOTH_KINDS, expectAgreement, expectClose } from './agreement';

const NOISES = [
  'none',
  'depolarizing:0.01,0.03',
  'amplitude-damping:0.03',
  'amplitude-damping:0.05 + depolarizing:0.02,0.04',
  'depolarizing:0.02,0.04 + amplitude-damping:0.05',
];

function someProducts(random: Random, qubits: number, count: number): Product[] {
  return Array.from({ length: count }, () =>
    randomProduct(random, qubits, 1 + Math.floor(random() * qubits)),
  );
}

describe('known values', () => {
  it('gives the Bell pair its X0 X1 at scale factors 1, 3 and 5', async () => {
    const bell = circuitOf(2, [gate('h', [0]), gate('cx', [0, 1])]);
    const product: Product = [0, 1].map((qubit) => ({ qubit, operator: 'X' }));
    const values = await createDenseExecutor(parseNoise('depolarizing:0.001,0.01')).expect(
      [1, 3, 5].map((scale) => ({ circuit: foldedWhole(bell, scale), products: [product] })),
    );
    expectClose(values.flat(), [0.98901, 0.967391012927, 0.946244600046]);
  });

  it('gives the identity exactly 1, and an empty batch nothing', async () => {
    const executor = createDenseExecutor(BOTH_KINDS);
    const circuit = randomCircuit(1, 4, 30);
    expect(await executor.expect([{ circuit, products: [[]] }])).toEqual([[1]]);
    expect(await executor.expect([{ circuit, products: [] }])).toEqual([[]]);
    expect(await executor.expect([])).toEqual([]);
  });

  it('reads qubits without gates as |0⟩, however many are declared', async () => {
    const circuit = circuitOf(500, [gate('x', [321])]);
    const products = (['Z', '0', '1', 'X', 'Y'] as const).map((operator): Product => [
      { qubit: 7, operator },
      { qubit: 321, operator: 'Z' },
    ]);
    const [values] = await createDenseExecutor(parseNoise('depolarizing:0.1')).expect([
      { circuit, products },
    ]);
    expectClose(values, [-0.9, -0.9, 0, 0, 0]);
    expectClose(await idealValues(circuit, products), [-1, -1, 0, 0, 0]);
  });
});

describe('agreement with the reference', () => {
  it.each(GATE_NAMES)('holds for %s and its inverse, on varied qubits', async (name) => {
    const random = seededRandom(GATE_NAMES.indexOf(name));
    for (const spare of [0, 1, 2]) {
      const qubits = Math.min(6, GATES[name].qubits.length + spare);
      const entangle = randomCircuit(spare, qubits, 4 * qubits, ['u', 'cu']).operations;
      const tested = randomGate(random, name, qubits);
      const tasks = [tested, invertGate(tested)].map((last) => ({
        circuit: circuitOf(qubits, [...entangle, last]),
        products: someProducts(random, qubits, 24),
      }));
      await expectAgreement(tasks, BOTH_KINDS);
    }
  });

  it.each(NOISES)('holds for random circuits under %s', async (noise) => {
    for (let seed = 0; seed < 36; seed++) {
      const qubits = 1 + (seed % 6);
      const circuit = randomCircuit(seed, qubits, 3 + seed);
      // Few products let qubits leave the state early, and many keep all of it.
      const products = someProducts(seededRandom(seed), qubits, [1, 2, 3, 20][(seed >> 1) % 4]);
      await expectAgreement([{ circuit, products }], parseNoise(noise));
    }
  });

  it.each(['depolarizing:1,1', 'amplitude-damping:1'])('holds at the extreme %s', async (noise) => {
    const products = someProducts(seededRandom(3), 4, 30);
    await expectAgreement([{ circuit: randomCircuit(3, 4, 20), products }], parseNoise(noise));
  });

  it.each([7, 8, 9])('holds on %i qubits, where the state has several tiles', async (qubits) => {
    const circuit = randomCircuit(qubits, qubits, 45);
    const products = someProducts(seededRandom(qubits), qubits, 16);
    // The reference takes long over depolarizing noise.
    const noise = qubits < 9 ? BOTH_KINDS : parseNoise('amplitude-damping:0.02');
    const expected = referenceValues(circuit, noise, products);
    const executor = createDenseExecutor(noise);
    expectClose((await executor.expect([{ circuit, products }]))[0], expected);
    for (const [index, product] of products.entries()) {
      expectClose((await executor.expect([{ circuit, products: [product] }]))[0], [
        expected[index],
      ]);
    }
  });

  it('holds for batches whose circuits share prefixes and read different qubits', async () => {
    for (let seed = 0; seed < 60; seed++) {
      const random = seededRandom(seed);
      const qubits = 2 + (seed % 4);
      const names = ['u', 'ry', 'cx', 'csx', 'rzz', 'ccx'] as const;
      const circuits = [randomCircuit(seed, qubits, 14, names), circuitOf(qubits, [])];
      for (let child = 0; child < 6; child++) {
        const prefix = pick(random, circuits).operations.slice(0, Math.floor(random() * 20));
        const tail = randomCircuit(100 * seed + child, qubits, pick(random, [0, 1, 6]), names);
        circuits.push(circuitOf(qubits, [...prefix, ...tail.operations]));
      }
      const tasks = circuits.map((circuit) => ({
        circuit,
        products: someProducts(random, qubits, pick(random, [1, 1, 2, 5])),
      }));
      await expectAgreement(tasks, BOTH_KINDS);
    }
  });
});

describe('beyond the reach of the reference', () => {
  it.each([10, 11])('equals the state vector on %i qubits, folded or not', async (qubits) => {
    const circuit = randomCircuit(qubits, qubits, 70);
    const products = someProducts(seededRandom(qubits), qubits, 20);
    const tasks = [1, 3].map((scale) => ({ circuit: foldedWhole(circuit, scale), products }));
    for (const values of await createDenseExecutor(NO_NOISE).expect(tasks)) {
      expectClose(values, await idealValues(circuit, products));
    }
  });

  it('factorises over two noisy halves of 13 qubits, interleaved at random', async () => {
    const random = seededRandom(13);
    const places = randomQubits(random, 13, 13);
    const halves = [places.slice(0, 6), places.slice(6)].map((wires, seed) => {
      const circuit = randomCircuit(seed, wires.length, 40);
      const product = randomProduct(random, wires.length, 3).map(
        ({ qubit }) => ({ qubit, operator: '0' }) as const,
      );
      return {
        value: referenceValues(circuit, BOTH_KINDS, [product])[0],
        factors: product.map((factor) => ({ ...factor, qubit: wires[factor.qubit] })),
        gates: circuit.operations
          .filter((operation) => operation.kind === 'gate')
          .map((one) => ({ ...one, qubits: one.qubits.map((qubit) => wires[qubit]) })),
      };
    });
    const circuit = circuitOf(
      13,
      halves[0].gates.flatMap((first, i) => [first, halves[1].gates[i]]),
    );
    const product = halves.flatMap(({ factors }) => factors).sort((a, b) => a.qubit - b.qubit);
    const [values] = await createDenseExecutor(BOTH_KINDS).expect([
      { circuit, products: [product] },
    ]);
    expectClose(values, [halves[0].value * halves[1].value]);
  });
});
