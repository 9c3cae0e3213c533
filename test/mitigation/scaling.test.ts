import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import {
  type Circuit,
  circuitOf,
  type Gate,
  gate,
  type Operation,
} from '../../server/src/circuit/circuit';
import { circuitMetrics } from '../../server/src/circuit/metrics';
import {
  scaleCircuit,
  type Scaling,
  SCALINGS,
  type ScalingSettings,
} from '../../server/src/mitigation/scaling/scale';
import { NO_NOISE } from '../../server/src/noise/model';
import { norm, sum } from '../../server/src/numerics/vector';
import { randomCircuit } from '../support/randomCircuits';
import { referenceState } from '../support/referenceSimulator';

const spell = ({ operations }: Pick<Circuit, 'operations'>): string =>
  operations
    .flatMap((operation) => {
      if (operation.kind === 'barrier') return [];
      if (operation.kind === 'branch') return `if(${spell({ operations: operation.whenTrue })})`;
      return operation.kind === 'gate'
        ? operation.name + operation.qubits.join('')
        : operation.kind;
    })
    .join(' ');

const scaled = (
  circuit: Circuit,
  scaling: Scaling,
  factor: number,
  more: Partial<ScalingSettings> = {},
  seed = 1,
) => scaleCircuit(circuit, { scaling, ...more }, factor, seed);

const bell = circuitOf(2, [gate('h', [0]), gate('cx', [0, 1])]);

const three = circuitOf(4, [gate('s', [1]), gate('cx', [1, 3]), gate('t', [3])]);

describe.each(SCALINGS.filter((scaling) => scaling !== 'parameter'))('%s scaling', (scaling) => {
  it('never changes the noiseless state', () => {
    const factor = fc.double({ min: 1, max: 6, noNaN: true });
    const unchanged = fc.property(
      fc.nat(),
      fc.integer({ min: 1, max: 5 }),
      factor,
      (seed, n, x) => {
        const circuit = randomCircuit(seed, n, 8);
        const plain = referenceState(circuit, NO_NOISE);
        const folded = referenceState(scaled(circuit, scaling, x).circuit, NO_NOISE);
        const distances = plain.re.map((re, i) =>
          Math.hypot(re - folded.re[i], plain.im[i] - folded.im[i]),
        );
        expect(Math.max(...distances)).toBeLessThan(1e-10);
      },
    );
    fc.assert(unchanged, { seed: 1, numRuns: 60 });
  });

  it('keeps the original operations, barriers included, in their order', () => {
    const barrier: Operation = { kind: 'barrier', qubits: [0, 1, 2, 3], line: 7 };
    const circuit = { ...three, operations: three.operations.toSpliced(1, 0, barrier) };
    const kept = scaled(circuit, scaling, 3).circuit.operations.filter((operation) =>
      circuit.operations.includes(operation),
    );
    expect(kept.slice(0, 4)).toEqual(circuit.operations);
  });

  it('keeps every gate on its wire beside idle qubits', () => {
    const { circuit } = scaled(three, scaling, 4.2);
    expect(circuit.qubits).toBe(4);
    expect(new Set(spell(circuit).match(/\d/gu))).toEqual(new Set(['1', '3']));
  });

  it('leaves a circuit without gates at factor 1', () => {
    expect(scaled(circuitOf(1, []), scaling, 3).scale).toBe(1);
  });
});

it('folds the whole circuit, and then its last gates', () => {
  expect(spell(scaled(three, 'global', 3).circuit)).toBe('s1 cx13 t3 tdg3 cx13 sdg1 s1 cx13 t3');
  const partial = scaled(three, 'global', 2);
  expect(spell(partial.circuit)).toBe('s1 cx13 t3 tdg3 cx13 cx13 t3');
  expect(partial.scale).toBe(7 / 3);
});

it('folds every gate in place', () => {
  expect(spell(scaled(three, 'all', 3).circuit)).toBe('s1 sdg1 s1 cx13 cx13 cx13 t3 tdg3 t3');
});

it('rounds half a fold to even', () => {
  const one = circuitOf(1, [gate('x', [0])]);
  for (const scaling of ['global', 'all'] as const) {
    expect(scaled(one, scaling, 2).scale).toBe(1);
  }
  expect(scaled(one, 'all', 4).scale).toBe(5);
});

it('gives the Bell pair the depths 2, 6 and 10', () => {
  const depths = [1, 3, 5].map((x) => circuitMetrics(scaled(bell, 'global', x).circuit).depth);
  expect(depths).toEqual([2, 6, 10]);
});

it('folds the stretches between measurements, and inside branches', () => {
  const circuit = circuitOf(
    1,
    [
      gate('s', [0]),
      { kind: 'measure', qubit: 0, bit: 0 },
      {
        kind: 'branch',
        condition: { bits: [0], values: ['1'] },
        whenTrue: [gate('t', [0])],
        whenFalse: [],
      },
    ],
    1,
  );
  expect(spell(scaled(circuit, 'global', 3).circuit)).toBe('s0 sdg0 s0 measure if(t0 tdg0 t0)');
});

it('refuses to build an endless circuit', () => {
  expect(() => scaled(randomCircuit(1, 2, 20000), 'global', 1000)).toThrow(/limit/);
});

describe('folding gate by gate', () => {
  it.each([
    ['left', 's1 sdg1 s1 cx13 t3'],
    ['right', 's1 cx13 t3 tdg3 t3'],
  ] as const)('starts from the %s', (scaling, expected) => {
    const { circuit, scale } = scaled(three, scaling, 1.7);
    expect(spell(circuit)).toBe(expected);
    expect(scale).toBe(5 / 3);
  });

  it('goes by layer, not by source line', () => {
    const circuit = circuitOf(2, [gate('x', [0]), gate('y', [0]), gate('z', [1])]);
    expect(spell(scaled(circuit, 'left', 2.4).circuit)).toBe('x0 x0 x0 y0 z1 z1 z1');
  });

  it.each([1, 3, 5, 7])('gives one circuit from the left, the right and at random at %d', (x) => {
    const circuit = randomCircuit(x, 4, 25);
    for (const scaling of ['left', 'right', 'random'] as const) {
      expect(scaled(circuit, scaling, x)).toEqual(scaled(circuit, 'all', x));
    }
  });

  it('adds no fold that leaves the factor as far off as before', () => {
    expect(scaled(bell, 'left', 1.5).scale).toBe(1);
    expect(scaled(bell, 'left', 1.5001).scale).toBe(2);
  });

  it.each(['global', 'left', 'right', 'random'] as const)('%s comes within one gate', (scaling) => {
    const near = fc.property(fc.nat(), fc.double({ min: 1, max: 8, noNaN: true }), (seed, x) => {
      const { circuit, scale } = scaled(randomCircuit(seed, 3, 17), scaling, x, {}, seed);
      expect(scale).toBeCloseTo(circuitMetrics(circuit).gates / 17, 12);
      expect(Math.abs(scale - x)).toBeLessThanOrEqual(1 / 17 + 1e-12);
    });
    fc.assert(near, { seed: 1, numRuns: 50 });
  });

  it('folds each gate equally often over many random draws', () => {
    const draws = Array.from({ length: 900 }, (_, seed) =>
      spell(scaled(three, 'random', 1.7, {}, seed).circuit),
    );
    for (const fold of ['sdg1', 'cx13 cx13', 'tdg3']) {
      // Four standard deviations of a binomial with p = 1/3.
      expect(Math.abs(draws.filter((draw) => draw.includes(fold)).length - 300)).toBeLessThan(57);
    }
  });
});

describe('weights', () => {
  it.each(['left', 'right', 'random', 'all', 'layer'] as const)(
    'never fold a perfect gate with %s',
    (scaling) => {
      const { circuit } = scaled(bell, scaling, 4, { fidelities: { single: 1 } });
      expect(spell(circuit).match(/h/gu)).toHaveLength(1);
      expect(spell(circuit).match(/cx/gu)!.length).toBeGreaterThanOrEqual(3);
    },
  );

  it("let a gate's name win over its width, and give an unlisted gate 0.99 for each qubit", () => {
    const fidelities = { single: 0.9, t: 0.97 };
    const { circuit, scale } = scaled(three, 'right', 1.7, { fidelities });
    expect(spell(circuit)).toBe('s1 cx13 cx13 cx13 t3 tdg3 t3');
    expect(scale).toBeCloseTo(1 + (2 * (0.03 + 0.0199)) / (0.1 + 0.0199 + 0.03), 12);
  });

  it('count the factor on two-qubit gates when only those are folded', () => {
    const { circuit, scale } = scaled(three, 'all', 3, { foldGates: 'two-qubit' });
    expect(spell(circuit)).toBe('s1 cx13 cx13 cx13 t3');
    expect(scale).toBe(3);
  });
});

describe('layers', () => {
  const wide = circuitOf(2, [gate('s', [0]), gate('t', [1]), gate('cx', [0, 1]), gate('h', [1])]);

  it('are folded whole, and only those chosen', () => {
    const { circuit, scale } = scaled(wide, 'layer', 3, { layers: [0] });
    expect(spell(circuit)).toBe('s0 t1 tdg1 sdg0 s0 t1 cx01 h1');
    expect(scale).toBe(3);
    expect(() => scaled(wide, 'layer', 3, { layers: [3] })).toThrow(/no layer 3.*has 3/u);
  });

  it.each([2, 2.4, 3.9])('get idle layers until the depth has grown by about %d', (factor) => {
    const { circuit, scale } = scaled(wide, 'identity', factor);
    expect(scale).toBeCloseTo(Math.round(3 * factor) / 3, 12);
    expect(spell(circuit).match(/id0 id1/gu)).toHaveLength(Math.round(3 * factor) - 3);
  });
});

it('gives each angle noise of variance (λ − 1)σ²', () => {
  const circuit = circuitOf(1, new Array(4000).fill(gate('rx', [0], [0.5])));
  const { operations } = scaled(circuit, 'parameter', 3, { parameterVariance: 0.02 }).circuit;
  const errors = operations.map((operation) => (operation as Gate).params[0] - 0.5);
  expect(Math.abs(sum(errors)) / 4000).toBeLessThan((4 * 0.2) / Math.sqrt(4000));
  expect(norm(errors) ** 2 / 4000 / 0.04).toBeCloseTo(1, 1);
  expect(scaled(circuit, 'parameter', 1, { parameterVariance: 0.02 }).circuit).toEqual(circuit);
});

it.each([
  ['global', { foldGates: 'two-qubit' }],
  ['random', { layers: [0] }],
  ['identity', { fidelities: { single: 0.9 } }],
  ['parameter', {}],
] as const)('refuses %s with %j', (scaling, more) => {
  expect(() => scaled(bell, scaling, 3, more)).toThrow(
    expect.objectContaining({ code: 'conflicting-options' }),
  );
});
