import { describe, expect, it } from 'vitest';
import {
  type Circuit,
  circuitOf,
  type Gate,
  gate,
  invertGate,
  type Operation,
} from '../../../server/src/circuit/circuit';
import { GATE_NAMES, GATES } from '../../../server/src/circuit/gates';
import type { Product } from '../../../server/src/circuit/observable';
import { parseNoise } from '../../../server/src/noise/parse';
import { seededRandom } from '../../../server/src/numerics/random';
import { range } from '../../support/dynamicCircuits';
import { propagated } from '../../support/propagation';
import {
  foldedWhole,
  randomCircuit,
  randomDynamicCircuit,
  randomGate,
  randomProduct,
  randomQubits,
  randomWireProduct,
} from '../../support/randomCircuits';
import { referenceValues } from '../../support/referenceSimulator';

const NOISES = [
  'none',
  'depolarizing:0.01,0.05',
  'amplitude-damping:0.05',
  'over-rotation:0.05',
  'angle-jitter:0.02 + amplitude-damping:0.01 + depolarizing:0.01',
];
const NARROW = GATE_NAMES.filter((name) => GATES[name].qubits.length <= 3);

async function check(circuit: Circuit, noise: string, products: readonly Product[]) {
  const expected = referenceValues(circuit, parseNoise(noise), products);
  const found = await propagated(circuit, noise, products);
  found.forEach(({ value, error }, index) => {
    expect(Math.abs(value - expected[index])).toBeLessThan(1e-10);
    expect(error).toBe(0);
  });
}

function productsOn(seed: number, qubits: number): Product[] {
  const random = seededRandom(seed);
  return range(qubits).map((index) => randomProduct(random, qubits, index + 1));
}

/** The gates, between two layers that leave no qubit along an axis. */
function amid(seed: number, qubits: number, gates: readonly Gate[]): Circuit {
  const random = seededRandom(seed);
  const layer = () =>
    range(qubits).map((qubit) => ({ ...randomGate(random, 'u', 1), qubits: [qubit] }));
  return circuitOf(qubits, [...layer(), ...gates, ...layer()]);
}

describe('propagation on small circuits', () => {
  it.each(GATE_NAMES)('takes %s and its inverse', async (name) => {
    const seed = GATE_NAMES.indexOf(name);
    const qubits = Math.max(2, GATES[name].qubits.length);
    const one = randomGate(seededRandom(seed), name, qubits);
    await check(amid(seed, qubits, [one]), 'none', productsOn(seed, qubits));
    await check(amid(seed, qubits, [invertGate(one)]), NOISES[1], productsOn(seed, qubits));
  });

  it.each(NOISES)('takes controls and powers under %s', async (noise) => {
    const random = seededRandom(5);
    const on = (count: number) => randomQubits(random, 4, count);
    const gates: Gate[] = [
      { ...gate('ry', on(3), [0.7]), controls: [true, false] },
      { ...gate('swap', on(2)), power: 0.3, inverted: true },
      { ...gate('h', on(2)), power: 0.5, controls: [false] },
      { ...gate('rzz', on(4), [1.1]), controls: [false, true] },
    ];
    await check(amid(6, 4, gates), noise, productsOn(7, 4));
  });

  it.each(NOISES)('agrees with the reference on random circuits under %s', async (noise) => {
    for (const seed of range(4)) {
      const qubits = 5 - seed;
      const circuit = randomCircuit(seed, qubits, 24, NARROW);
      await check(foldedWhole(circuit, seed < 2 ? 1 : 3), noise, productsOn(seed, qubits));
    }
  });

  it('agrees where most gates are Cliffords or commute', async () => {
    for (const seed of range(60)) {
      const circuit = randomCircuit(seed, 4, 4 + (seed % 20), [
        'h',
        's',
        'x',
        'cx',
        'cz',
        't',
        'rzz',
      ]);
      await check(circuit, NOISES[seed % 3], productsOn(seed, 4));
    }
  });

  it('takes resets and measurements, and reads their bits', async () => {
    for (const seed of range(45)) {
      const dynamic = randomDynamicCircuit(seed, 3, 3, 4 + (seed % 30));
      const operations = dynamic.operations.filter(({ kind }) => kind !== 'branch');
      const circuit = { ...dynamic, operations };
      const random = seededRandom(seed);
      const products = range(6).map((index) => randomWireProduct(random, circuit, index + 1));
      await check(circuit, NOISES[seed % 3], products);
    }
  });
});

describe('propagation on wide circuits', () => {
  const ghz = (qubits: number): Operation[] => [
    gate('h', [0]),
    ...range(qubits - 1).map((qubit) => gate('cx', [qubit, qubit + 1])),
  ];

  it('shrinks the parity of a GHZ state on 1500 qubits once for each gate', async () => {
    const parity = range(1500).map((qubit) => ({ qubit, operator: 'X' as const }));
    const [found] = await propagated(circuitOf(1500, ghz(1500)), 'depolarizing:0.01,0.001', [
      parity,
    ]);
    expect(found.value).toBeCloseTo(0.99 * 0.999 ** 1499, 12);
    expect(found.error).toBe(0);
  });

  it('carries a projector on 127 qubits', async () => {
    const ones = range(127).map((qubit) => ({ qubit, operator: '1' as const }));
    const [found] = await propagated(circuitOf(127, ghz(127)), 'depolarizing:0,0.01', [ones]);
    // The chance that the finished qubits are all 1, with the newest one 1 and with it 0.
    let [one, zero] = [0.5, 0.5];
    for (let gates = 0; gates < 126; gates++) {
      const mixed = (0.01 * (one + zero)) / 4;
      [one, zero] = [0.99 * one + mixed, mixed];
    }
    expect(found.value).toBeCloseTo(one, 12);
    expect(found.error).toBe(0);
  });
});
