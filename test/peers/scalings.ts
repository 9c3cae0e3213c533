import { expect, it } from 'vitest';
import { type Circuit, circuitOf, gate, type Operation } from '../../server/src/circuit/circuit';
import { gateLayers } from '../../server/src/mitigation/scaling/layers';
import { scaleCircuit, type ScalingSettings } from '../../server/src/mitigation/scaling/scale';
import { gatesOf } from '../../server/src/mitigation/scaling/stretches';
import { sum } from '../../server/src/numerics/vector';
import { range } from '../support/dynamicCircuits';
import { randomCircuit } from '../support/randomCircuits';
import type { Ask } from './mitiq';

/** The number of gates for each name and list of qubits. */
type Census = Record<string, number>;

const CIRCUITS = [1, 2, 3, 4, 5, 8, 10, 13, 20, 31].map((gates, seed) =>
  randomCircuit(seed, 3 + (seed % 3), gates, ['h', 'x', 't', 'cx', 'cz', 'ccx']),
);

/** With the ties of rounding: even factors, and halves and quarters of a fold. */
const FACTORS = [
  1,
  1.1,
  1.25,
  1.5,
  1.73,
  2,
  2.2,
  2.5,
  2.99,
  3,
  3.01,
  Math.PI,
  3.5,
  4,
  4.6,
  5,
  6,
  7.3,
];
const ODD = [1, 3, 5, 7];

/** Five layers of one gate each. */
const CHAIN = circuitOf(2, [
  gate('h', [0]),
  gate('cx', [0, 1]),
  gate('t', [1]),
  gate('cx', [1, 0]),
  gate('x', [0]),
]);

export function compareScalings(ask: Ask) {
  const theirs = (method: string, { operations }: Circuit, argument: unknown, options = {}) =>
    ask<Census>({ kind: 'scale', method, operations, arguments: [argument], options });

  function agree(
    title: string,
    [method, options]: [string, object?],
    settings: ScalingSettings,
    { factors = FACTORS, circuits = CIRCUITS, view = (census: Census): unknown => census } = {},
  ) {
    const cases = circuits.flatMap((circuit) =>
      factors.map((factor) => ({
        circuit,
        factor,
        answer: theirs(method, circuit, factor, options),
      })),
    );
    it(title, () => {
      for (const { circuit, factor, answer } of cases) {
        const where = `${circuit.operations.length} gates at ${factor}`;
        expect.soft(view(ours(circuit, settings, factor)), where).toEqual(view(answer()));
      }
    });
  }

  agree('folds the same gates globally', ['fold_global'], { scaling: 'global' });
  agree('folds all gates alike', ['fold_all'], { scaling: 'all' });
  agree('excludes one-qubit gates alike', ['fold_all', { exclude: ['single'] }], {
    scaling: 'all',
    foldGates: 'two-qubit',
  });
  agree('excludes gates by name and width alike', ['fold_all', { exclude: ['CNOT', 'triple'] }], {
    scaling: 'all',
    fidelities: { cx: 1, triple: 1 },
  });

  const atRandom = (fidelities?: object): [string, object] => [
    'fold_gates_at_random',
    { seed: 1, fidelities },
  ];
  const alike = { single: 1, double: 0.75, triple: 0.75 };
  const withoutTies = {
    factors: [...ODD, ...FACTORS.map((factor) => factor + 0.0137)],
    view: total,
  };
  // Mitiq's count depends on the draw once gates differ in width.
  const circuits = CIRCUITS.map(({ operations }, seed) =>
    randomCircuit(seed, 4, operations.length, ['cx', 'cz']),
  );
  for (const scaling of ['random', 'left', 'right'] as const) {
    agree(
      `${scaling} adds as many gates as random folding`,
      atRandom(),
      { scaling },
      { ...withoutTies, circuits },
    );
  }
  agree(
    'adds as many gates where those that may be folded weigh the same',
    atRandom(alike),
    { scaling: 'random', fidelities: alike },
    withoutTies,
  );
  agree(
    "lets a gate's name beat its width",
    atRandom({ single: 1, H: 0.9, CZ: 1 }),
    { scaling: 'random', fidelities: { single: 1, h: 0.9, cz: 1 } },
    { factors: ODD },
  );

  // Enough to meet every circuit that random folding of the chain can give.
  const seeds = range(300);
  const theirDraws = (factor: number, fidelities?: object) =>
    seeds.map((seed) => theirs('fold_gates_at_random', CHAIN, factor, { seed, fidelities }));
  const ourDraws = (factor: number, fidelities: Record<string, number>) =>
    distinct(seeds.map((seed) => ours(CHAIN, { scaling: 'random', fidelities }, factor, seed)));

  for (const factor of [1.6, 2.3, 3.9]) {
    const widths = { single: 0.991, double: 0.98 };
    const draws = theirDraws(factor, { ...widths, H: 0.97, T: 0.995 });
    it(`draws the same circuits under unequal fidelities at ${factor}`, () => {
      const expected = distinct(draws.map((draw) => draw()));
      expect(ourDraws(factor, { ...widths, h: 0.97, t: 0.995 })).toEqual(expected);
    });
  }

  const unlisted = theirDraws(1.6, { H: 0.97 });
  it('differs: 0.99ⁿ is the fidelity of an unlisted gate, and not its weight', () => {
    const drawn = distinct(unlisted.map((draw) => draw()));
    expect(drawn).toEqual(ourDraws(1.6, { h: 0.97, single: 1 - 0.99, double: 1 - 0.99 ** 2 }));
    expect(drawn).not.toEqual(ourDraws(1.6, { h: 0.97 }));
  });

  const untabled = theirDraws(1.2);
  it('differs: without fidelities all gates weigh the same, and not 0.99ⁿ', () => {
    const drawn = distinct(untabled.map((draw) => draw()));
    expect(drawn).toEqual(ourDraws(1.2, { single: 1 - 0.99, double: 1 - 0.99 ** 2 }));
    expect(drawn).not.toEqual(ourDraws(1.2, {}));
  });

  const ties = [1, 3].map((gates) => {
    const circuit = circuitOf(1, new Array(gates).fill(gate('h', [0])));
    return { circuit, answer: theirs('fold_gates_at_random', circuit, 2) };
  });
  it('differs: a fold that brings the factor no closer is never made', () => {
    expect(ties.map(({ answer }) => total(answer()))).toEqual([3, 5]);
    expect(ties.map(({ circuit }) => total(ours(circuit, { scaling: 'random' }, 2)))).toEqual([
      1, 5,
    ]);
  });

  const deep = CIRCUITS.slice(-3);
  for (const layer of [0, 2]) {
    agree(
      `folds the same gates of layer ${layer}`,
      ['get_layer_folding', { layer_index: layer }],
      { scaling: 'layer', layers: [layer] },
      { factors: [...ODD, 1.5, 2, 4], circuits: deep },
    );
  }
  const chosen = deep.map((circuit) => {
    const counts = gateLayers(circuit.operations).map((_, layer) => (layer % 2 === 0 ? 2 : 0));
    return { circuit, counts, answer: theirs('layer_folding', circuit, counts) };
  });
  it('folds the same gates of several layers', () => {
    for (const { circuit, counts, answer } of chosen) {
      const layers = [...counts.keys()].filter((layer) => counts[layer] > 0);
      expect(ours(circuit, { scaling: 'layer', layers }, 5)).toEqual(answer());
    }
  });

  agree(
    'inserts the same idle layers',
    ['insert_id_layers'],
    { scaling: 'identity' },
    {
      factors: [1, 2, 3, 6, 1.01, 3.01],
    },
  );
  agree(
    'inserts as many at a fraction',
    ['insert_id_layers'],
    { scaling: 'identity' },
    {
      factors: [1.25, 1.45, 1.65, 2.25, 3.85],
      circuits: [CHAIN],
    },
  );

  const idleAt = theirs('insert_id_layers', CHAIN, 1.99);
  it('differs: idle layers come closest to the factor, where Mitiq rounds down', () => {
    expect(idleAt()['id 0']).toBe(4);
    expect(ours(CHAIN, { scaling: 'identity' }, 1.99)['id 0']).toBe(5);
  });

  const layerAt = theirs('get_layer_folding', CHAIN, 2.9, { layer_index: 0 });
  it('differs: a layer is folded as often as comes closest, where Mitiq rounds down', () => {
    expect(layerAt()['h 0']).toBe(1);
    expect(ours(CHAIN, { scaling: 'layer', layers: [0] }, 2.9)['h 0']).toBe(3);
  });

  const between: [string, Operation, unknown][] = [
    ['barrier', { kind: 'barrier', qubits: [0] }, { h: 6 }],
    ['reset', { kind: 'reset', qubit: 0 }, 'UnfoldableCircuitError'],
    ['measure', { kind: 'measure', qubit: 0, bit: 0 }, 'UnfoldableCircuitError'],
  ];
  for (const [name, operation, expected] of between) {
    const answer = ask({ kind: 'foldAcross', operation: name });
    it(`differs: a ${name} between gates stays`, () => {
      expect(answer()).toEqual(expected);
      const circuit = circuitOf(1, [gate('h', [0]), operation, gate('h', [0])], 1);
      const { operations } = scaleCircuit(circuit, { scaling: 'global' }, 3).circuit;
      expect(gatesOf(operations)).toHaveLength(6);
      expect(operations).toContain(operation);
    });
  }
}

function ours(circuit: Circuit, settings: ScalingSettings, factor: number, seed = 0): Census {
  const census: Census = {};
  const { operations } = scaleCircuit(circuit, settings, factor, seed).circuit;
  for (const { name, qubits } of gatesOf(operations)) {
    const key = `${name.replace('dg', '')} ${qubits.join()}`;
    census[key] = (census[key] ?? 0) + 1;
  }
  return census;
}

function total(census: Census) {
  return sum(Object.values(census));
}

function distinct(censuses: readonly Census[]) {
  return [...new Set(censuses.map((census) => Object.entries(census).sort().join(' ')))].sort();
}
