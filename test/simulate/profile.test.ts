import { describe, expect, it } from 'vitest';
import {
  type Circuit,
  circuitOf,
  flatten,
  type Gate,
  gate,
} from '../../server/src/circuit/circuit';
import { combineTerms, type Observable } from '../../server/src/circuit/observable';
import { parseObservable } from '../../server/src/circuit/parseObservable';
import { NO_NOISE, type NoiseModel } from '../../server/src/noise/model';
import { parseNoise } from '../../server/src/noise/parse';
import { seededRandom } from '../../server/src/numerics/random';
import { sum } from '../../server/src/numerics/vector';
import { backwardRoute } from '../../server/src/simulate/profile/backward';
import { coneOf } from '../../server/src/simulate/profile/cone';
import { actionsUnder, addShares } from '../../server/src/simulate/profile/environment';
import { forwardRoute } from '../../server/src/simulate/profile/forward';
import { type GateShares, gateShares } from '../../server/src/simulate/profile/profile';
import { sparseProfile } from '../../server/src/simulate/profile/sparse';
import { unitaryOf } from '../../server/src/simulate/profile/unitaries';
import { grover, range } from '../support/dynamicCircuits';
import {
  randomCircuit,
  randomDynamicCircuit,
  randomProduct,
  randomWireProduct,
} from '../support/randomCircuits';
import { referenceValues } from '../support/referenceSimulator';

const NOISES = [
  'depolarizing:0.02,0.07',
  'amplitude-damping:0.06',
  'over-rotation:0.09',
  'angle-jitter:0.05',
  'over-rotation:-0.1 + amplitude-damping:0.1 + depolarizing:0.1,0.2',
];

const BUDGET = { seconds: 20, bytes: 2 ** 30 };
const NARROW_GATES = ['u', 'h', 'rx', 'rz', 't', 'cx', 'cz', 'cu', 'rzz', 'swap', 'ccx'] as const;

describe.each(NOISES)('shares under %s', (text) => {
  const noise = parseNoise(text);
  const seed = NOISES.indexOf(text);

  it('are what each gate’s noise does alone, by each of the three methods', () => {
    for (const round of range(4)) {
      const circuit = randomCircuit(10 * seed + round, 1 + round, 14, NARROW_GATES);
      const observable = randomObservable(circuit, round);
      const expected = referenceShares(circuit, observable, noise);
      const [ideal, noisy] = [NO_NOISE, noise].map((each) => valueOf(circuit, observable, each));
      const gates = gatesOf(circuit);
      const cone = coneOf(gates, observable.terms);
      const actions = actionsUnder(noise);
      for (const { shares, value } of byBothRoutes(circuit, observable, noise)) {
        expectClose(shares, expected);
        expect(value + observable.constant).toBeCloseTo(ideal, 10);
      }
      const sparse = sparseProfile(cone, gates.length, actions, BUDGET, idle)!;
      expectClose(sparse.shares, expected, 1e-10 + sparse.error);
      expectClose([sparse.bias.value], [noisy - ideal], 1e-10 + sparse.bias.error);
      expect(sparse.error).toBeLessThan(1e-5);
    }
  });

  it('hold for random gates of the table, and a gate with many controls', async () => {
    const random = randomCircuit(seed, 5, 12);
    const wide: Gate = { ...gate('ry', [3, 0, 4, 1, 2], [1]), controls: [true, false, true, true] };
    const start = range(5).map((qubit) => gate('u', [qubit], [1 + qubit, 2, 3]));
    const circuit = circuitOf(5, [...start, wide, ...random.operations]);
    const observable = randomObservable(circuit, seed);
    expectClose(
      await sharesOf(circuit, observable, noise),
      referenceShares(circuit, observable, noise),
    );
  });

  it('hold in dynamic circuits', async () => {
    for (const round of range(3)) {
      const circuit = randomDynamicCircuit(10 * seed + round, 3, 2, 14);
      const observable = randomObservable(circuit, round);
      const expected = referenceShares(circuit, observable, noise);
      expectClose(await sharesOf(circuit, observable, noise), expected);
    }
  });
});

describe('the shares', () => {
  it.each(['depolarizing:E,E', 'amplitude-damping:E', 'over-rotation:E', 'angle-jitter:E'])(
    'add up to the slope of the whole bias under %s',
    async (form) => {
      const circuit = randomCircuit(3, 4, 30, NARROW_GATES);
      const observable = randomObservable(circuit, 5);
      const step = 1e-7;
      const noise = parseNoise(form.replaceAll('E', step.toFixed(7)));
      const rise = valueOf(circuit, observable, noise) - valueOf(circuit, observable, NO_NOISE);
      expect(Math.abs(rise / step)).toBeGreaterThan(0.01);
      expect(sum(await sharesOf(circuit, observable, noise)) / rise).toBeCloseTo(1, 3);
    },
  );

  it('are the same by both routes through layers of diagonal gates and rotations', () => {
    const noise = parseNoise(NOISES[4]);
    const names = [
      ['rzz', 'cp', 'cz', 'rx'],
      ['rzz', 'crz', 'h', 'u', 'x', 't'],
      ['cz', 'ry'],
    ] as const;
    const circuits = range(9).map((seed) => randomCircuit(seed, 6, 50, names[seed % 3]));
    for (const circuit of [chain(6, 4, 0.4), chain(5, 3, Math.PI), ...circuits]) {
      const [forward, backward] = byBothRoutes(circuit, randomObservable(circuit, 1), noise);
      expectClose(forward.shares, [...backward.shares]);
    }
  });

  it('miss nothing where gates commute with the observable or with an error', () => {
    const noise = parseNoise(NOISES[4]);
    const circuits = [
      ...[0.4, Math.PI - 1e-5].map((angle) => chain(5, 2, angle)),
      ...range(4).map((seed) => randomCircuit(seed, 5, 24, ['rzz', 'cp', 'cz', 'rx', 'h'])),
    ];
    const texts = ['-2 Z0', 'Z1 Z2', 'X4', 'Z0 Z1 + 0.5 X2 + Y3 Y4 + Y0 Z4'];
    for (const circuit of circuits) {
      for (const observable of texts.map((text) => read(text, 5))) {
        // The backward route passes every block.
        const [forward, backward] = byBothRoutes(circuit, observable, noise);
        expectClose(forward.shares, [...backward.shares]);
      }
    }
  });

  it('are the same by both routes for a long sum, after a long run of diagonal gates', () => {
    const diagonals = randomCircuit(1, 4, 450, ['rzz', 'cp']).operations;
    const { operations } = chain(4, 2, 0.7);
    const circuit = circuitOf(4, [...operations, ...diagonals, ...operations]);
    const random = seededRandom(2);
    const terms = range(120).map(() => ({
      coefficient: random() - 0.5,
      product: range(4).map((qubit) => ({
        qubit,
        operator: (['X', 'Y', 'Z'] as const)[Math.floor(3 * random())],
      })),
    }));
    const noise = parseNoise(NOISES[4]);
    const [forward, backward] = byBothRoutes(circuit, { constant: 0, terms }, noise);
    expectClose(forward.shares, [...backward.shares]);
  });

  it('do not cancel between gates whose errors do', () => {
    // Each over-rotation moves ⟨Z⟩ of the second qubit, and the next takes it back.
    const gates = [gate('ry', [0], [Math.PI / 2]), gate('rxx', [0, 1], [0]), gate('h', [1])];
    gates.push(gate('ry', [1], [1]), gate('cz', [1, 2]), gate('ry', [1], [-1]));
    const observable = read('Z1', 3);
    const noise = parseNoise('over-rotation:0.1');
    const cone = coneOf(gates, observable.terms);
    const { shares } = sparseProfile(cone, gates.length, actionsUnder(noise), BUDGET, idle)!;
    expectClose([shares[3], shares[5]], [-Math.sin(0.1), Math.sin(0.1)]);
  });

  it('are −p for each link of a wide GHZ state, and 0 outside the light cone', async () => {
    const links = range(126).map((qubit) => gate('cx', [qubit, qubit + 1]));
    const circuit = circuitOf(127, [gate('h', [0]), ...links]);
    const found = await profile(
      circuit,
      read('Z0 Z100', 127),
      parseNoise('depolarizing:0.001,0.01'),
    );
    const expected = [0, ...range(126).map((link) => (link <= 100 ? -0.01 : 0))];
    expectClose([...found.shares.values()], expected);
    expect(found).toMatchObject({ method: 'pauli-strings', error: 0, ideal: { value: 1 } });
    expect(found.bias!.value).toBeCloseTo(0.99 ** 101 - 1, 12);
  });

  it('give the chance of an outcome on 18 qubits', async () => {
    const circuit = circuitOf(
      18,
      range(18).map((qubit) => gate('ry', [qubit], [0.1 * qubit])),
    );
    const chances = range(18).map((qubit) => Math.cos(0.05 * qubit) ** 2);
    const all = chances.reduce((a, b) => a * b);
    const noise = parseNoise('amplitude-damping:0.1');
    const expected = chances.map((chance) => (all * 0.1 * (1 - chance)) / chance);
    expectClose(await sharesOf(circuit, read(`P(${'0'.repeat(18)})`, 18), noise), expected);
  });

  it('of a wide sum are those of its terms', async () => {
    const circuit = chain(40, 1, 0.7);
    const noise = parseNoise('amplitude-damping:0.02');
    const terms = range(39).map((qubit) => `X${qubit} Z${qubit + 1}`);
    const parts = await Promise.all(terms.map((term) => sharesOf(circuit, read(term, 40), noise)));
    const found = await profile(circuit, read(terms.join(' + '), 40), noise);
    expect(found.method).toBe('state-vectors');
    const expected = parts[0].map((_, index) => sum(parts.map((part) => part[index])));
    expectClose([...found.shares.values()], expected);
  });

  it('stay within their stated error where Pauli strings are dropped', async () => {
    for (const [angle, product, text] of [
      [0.25, 'Z0 X3 Y4', 'depolarizing:0.002,0.01'],
      [1.3, 'Z3', 'amplitude-damping:0.01'],
      [0.25, 'Z0 X3 Y4', 'over-rotation:0.02'],
    ] as const) {
      const circuit = chain(8, 5, angle);
      const [observable, noise] = [read(product, 8), parseNoise(text)];
      const exact = await sharesOf(circuit, observable, noise);
      const cone = coneOf(gatesOf(circuit), observable.terms);
      const room = { ...BUDGET, seconds: 0.03 };
      const found = sparseProfile(cone, exact.length, actionsUnder(noise), room, idle)!;
      const error = sum(exact.map((share, index) => Math.abs(share - found.shares[index])));
      expect(error).toBeGreaterThan(1e-9);
      expect(error).toBeLessThan(found.error);
      expect(found.error).toBeLessThan(0.5 * sum(exact.map(Math.abs)));
    }
  });

  it('are refused where no method reaches', async () => {
    const noise = parseNoise(NOISES[0]);
    const deep = randomCircuit(1, 60, 900, ['u', 'cx']);
    await expect(profile(deep, read('Z0', 60), noise)).rejects.toMatchObject({ code: 'too-wide' });
    await expect(profile(grover(16, 1), read('Z0', 16), noise)).rejects.toThrow(/four or more/u);
  });

  it('can be cancelled, and then found again', async () => {
    const [circuit, noise] = [chain(8, 3, 0.7), parseNoise(NOISES[0])];
    const observable = read('Z3', 8);
    const before = await sharesOf(circuit, observable, noise);
    const cancel = (share: number) => {
      if (share > 0.5) throw new Error('Cancelled');
    };
    await expect(profile(circuit, observable, noise, cancel)).rejects.toThrow('Cancelled');
    expect(await sharesOf(circuit, observable, noise)).toEqual(before);
  });
});

function idle() {}

async function profile(
  circuit: Circuit,
  observable: Observable,
  noise: NoiseModel,
  pulse: (share: number) => void = idle,
) {
  const settings = { noise, seed: 0, tolerance: 0, budget: BUDGET };
  return (await gateShares(circuit, observable, settings, pulse)) as GateShares;
}

async function sharesOf(circuit: Circuit, observable: Observable, noise: NoiseModel) {
  return [...(await profile(circuit, observable, noise)).shares.values()];
}

function byBothRoutes(circuit: Circuit, { terms }: Observable, noise: NoiseModel) {
  const cone = coneOf(gatesOf(circuit), terms);
  const actions = actionsUnder(noise);
  return [forwardRoute, backwardRoute].map((routeOf) => {
    const shares = new Float64Array(circuit.operations.length);
    const value = routeOf(cone, cone.blocks.map(unitaryOf), idle)!.run(
      (block, environment) => addShares(shares, block, environment, actions, idle),
      idle,
    );
    return { shares, value };
  });
}

/** The finite difference between the circuit with one gate noisy and with none. */
function referenceShares(circuit: Circuit, observable: Observable, noise: NoiseModel) {
  const ideal = valueOf(circuit, observable, NO_NOISE);
  const products = observable.terms.map(({ product }) => product);
  return gatesOf(circuit).map((alone) => {
    const values = referenceValues(
      circuit,
      (each) => (each === alone ? noise : NO_NOISE),
      products,
    );
    return combineTerms(observable, values) - ideal;
  });
}

function valueOf(circuit: Circuit, observable: Observable, noise: NoiseModel) {
  const products = observable.terms.map(({ product }) => product);
  return combineTerms(observable, referenceValues(circuit, noise, products));
}

function randomObservable(circuit: Circuit, seed: number): Observable {
  const random = seededRandom(seed);
  const terms = range(4).map((index) => {
    const weight = 1 + (index % circuit.qubits);
    const product =
      circuit.bits > 0
        ? randomWireProduct(random, circuit, weight)
        : randomProduct(random, circuit.qubits, weight);
    return { coefficient: 3 * random() - 1, product };
  });
  return { constant: 0.3, terms };
}

function read(text: string, qubits: number) {
  return parseObservable(text, { qubits, measured: range(qubits) });
}

function gatesOf(circuit: Circuit) {
  return flatten(circuit.operations).filter((operation) => operation.kind === 'gate');
}

/** A kicked Ising chain. */
function chain(qubits: number, steps: number, angle: number) {
  const kicks = range(qubits).map((qubit) => gate('rx', [qubit], [angle]));
  const bonds = [0, 1].flatMap((parity) => range(qubits - 1).filter((site) => site % 2 === parity));
  const step = [...kicks, ...bonds.map((site) => gate('rzz', [site, site + 1], [-1.4]))];
  return circuitOf(
    qubits,
    range(steps).flatMap(() => step.map((each) => ({ ...each }))),
  );
}

function expectClose(found: ArrayLike<number>, expected: readonly number[], tolerance = 1e-10) {
  expect(found).toHaveLength(expected.length);
  expected.forEach((value, index) => {
    expect(Math.abs(found[index] - value), `at ${index}: ${found[index]}, ${value}`).toBeLessThan(
      tolerance,
    );
  });
}
