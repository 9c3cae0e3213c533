import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { type Circuit, circuitOf, gate, type Operation } from '../../server/src/circuit/circuit';
import { circuitMetrics } from '../../server/src/circuit/metrics';
import { scaleCircuit, SCALINGS } from '../../server/src/mitigation/scaling/scale';
import { NO_NOISE } from '../../server/src/noise/model';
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

const three = circuitOf(4, [gate('s', [1]), gate('cx', [1, 3]), gate('t', [3])]);

describe.each(SCALINGS)('%s scaling', (scaling) => {
  it('never changes the noiseless state', () => {
    const factor = fc.double({ min: 1, max: 6, noNaN: true });
    const unchanged = fc.property(
      fc.nat(),
      fc.integer({ min: 1, max: 5 }),
      factor,
      (seed, n, x) => {
        const circuit = randomCircuit(seed, n, 8);
        const plain = referenceState(circuit, NO_NOISE);
        const folded = referenceState(scaleCircuit(circuit, scaling, x).circuit, NO_NOISE);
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
    const kept = scaleCircuit(circuit, scaling, 3).circuit.operations.filter((operation) =>
      circuit.operations.includes(operation),
    );
    expect(kept.slice(0, 4)).toEqual(circuit.operations);
  });

  it('leaves a circuit without gates at factor 1', () => {
    expect(scaleCircuit(circuitOf(1, []), scaling, 3).scale).toBe(1);
  });
});

it('folds the whole circuit, and then its last gates', () => {
  expect(spell(scaleCircuit(three, 'global', 3).circuit)).toBe(
    's1 cx13 t3 tdg3 cx13 sdg1 s1 cx13 t3',
  );
  const partial = scaleCircuit(three, 'global', 2);
  expect(spell(partial.circuit)).toBe('s1 cx13 t3 tdg3 cx13 cx13 t3');
  expect(partial.scale).toBe(7 / 3);
});

it('folds every gate in place', () => {
  expect(spell(scaleCircuit(three, 'all', 3).circuit)).toBe('s1 sdg1 s1 cx13 cx13 cx13 t3 tdg3 t3');
});

it('rounds half a fold to even', () => {
  const one = circuitOf(1, [gate('x', [0])]);
  for (const scaling of ['global', 'all'] as const) {
    expect(scaleCircuit(one, scaling, 2).scale).toBe(1);
  }
  expect(scaleCircuit(one, 'all', 4).scale).toBe(5);
});

it('gives the Bell pair the depths 2, 6 and 10', () => {
  const bell = circuitOf(2, [gate('h', [0]), gate('cx', [0, 1])]);
  const depths = [1, 3, 5].map(
    (x) => circuitMetrics(scaleCircuit(bell, 'global', x).circuit).depth,
  );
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
  expect(spell(scaleCircuit(circuit, 'global', 3).circuit)).toBe(
    's0 sdg0 s0 measure if(t0 tdg0 t0)',
  );
});

it('refuses to build an endless circuit', () => {
  expect(() => scaleCircuit(randomCircuit(1, 2, 20000), 'global', 1000)).toThrow(/limit/);
});
