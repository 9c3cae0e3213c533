import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { type Circuit, circuitOf, gate } from '../../server/src/circuit/circuit';
import { NoisefoldError } from '../../server/src/circuit/errors';
import { lightCone } from '../../server/src/circuit/lightCone';
import { splitFinalMeasurements } from '../../server/src/circuit/measurements';
import type { Product } from '../../server/src/circuit/observable';
import { parseNoise } from '../../server/src/noise/parse';
import { denseEngine } from '../../server/src/simulate/dense/engine';
import { createDenseExecutor } from '../../server/src/simulate/denseExecutor';
import type { Offer, Work } from '../../server/src/simulate/engine';
import { circuitIn } from '../qasm/sources';
import { range } from '../support/dynamicCircuits';
import { foldedWhole, randomCircuit } from '../support/randomCircuits';
import { referenceValues } from '../support/referenceSimulator';
import { describeWith } from '../support/requirements';
import { allZeros, BOTH_KINDS, expectClose, probesAlongZ } from './agreement';

const SETTINGS = { noise: BOTH_KINDS, seed: 1, tolerance: 0, budget: { seconds: 1, bytes: 1 } };

function offerFor(circuits: readonly Circuit[], product: Product, sampling?: Work['sampling']) {
  const work = { circuits, terms: [{ coefficient: 1, product }], sampling };
  return denseEngine(work, SETTINGS, () => {}) as Offer;
}

const foldsOf = (circuit: Circuit) => [1, 3, 5].map((scale) => foldedWhole(circuit, scale));
const tangle = (qubits: number) => randomCircuit(1, qubits, 60 * qubits, ['u', 'cx']);

const GHZ = circuitOf(127, [gate('h', [0]), ...range(126).map((i) => gate('cx', [i, i + 1]))]);

describe('the offer', () => {
  it('counts one state for global folds, and about four times the work for a qubit more', () => {
    const [narrow, wide] = [11, 12].map((n) => offerFor(foldsOf(tangle(n)), allZeros(n)));
    expect(wide).toMatchObject({ width: 12, error: 0 });
    expect(wide.bytes / (8 * 4 ** 12)).toBeCloseTo(1, 1);
    expect(wide.seconds / narrow.seconds).toBeGreaterThan(3);
    expect(wide.seconds / narrow.seconds).toBeLessThan(6);
  });

  it('has the width that is held at once', () => {
    expect(offerFor([tangle(4)], allZeros(4)).width).toBe(4);
    expect(offerFor([GHZ], allZeros(127)).width).toBe(2);
  });

  it('counts only the light cone of a circuit that is too long to plan', () => {
    const pairs = range(60_000).map((i) => gate('cx', [2 * (i % 20), 2 * (i % 20) + 1]));
    expect(offerFor([circuitOf(40, pairs)], allZeros(3)).width).toBe(4);
  });

  it('is a refusal where the state or the list of outcomes would not fit', () => {
    const sampling = { bases: [probesAlongZ(127)], shots: 1 };
    for (const refusal of [offerFor([tangle(20)], allZeros(1)), offerFor([GHZ], [], sampling)]) {
      expect(refusal).toBeInstanceOf(NoisefoldError);
      expect(refusal).toMatchObject({ code: 'too-wide' });
    }
  });
});

describe('a wide circuit', () => {
  it('gives a GHZ state of 127 qubits the parity that each of its gates shrinks', async () => {
    const products = [range(127).map((qubit) => ({ qubit, operator: 'X' }) as const)];
    const executor = createDenseExecutor(parseNoise('depolarizing:0.001,0.01'));
    const [values] = await executor.expect([{ circuit: GHZ, products }]);
    expectClose(values, [0.999 * 0.99 ** 126]);
  });

  it('shares no prefix between circuits whose cones do not fit together', async () => {
    const parts = range(8).map((seed) => randomCircuit(seed, 5, 30, ['u', 'cx']));
    const operations = parts.flatMap((part, index) =>
      part.operations
        .filter((one) => one.kind === 'gate')
        .map((one) => ({ ...one, qubits: one.qubits.map((qubit) => qubit + 5 * index) })),
    );
    const circuit = circuitOf(40, operations);
    const products = parts.map((_, index) =>
      range(5, 5 * index).map((qubit) => ({ qubit, operator: '0' }) as const),
    );
    const expected = parts.map((part) => referenceValues(part, BOTH_KINDS, [allZeros(5)])[0]);
    const executor = createDenseExecutor(BOTH_KINDS);
    const apart = await executor.expect(products.map((one) => ({ circuit, products: [one] })));
    expectClose(apart.flat(), expected);
    expectClose((await executor.expect([{ circuit, products }]))[0], expected);
  });
});

describeWith('corpus', "QASMBench's Ising chains", (corpus) => {
  it.each(['ising_n26', 'ising_n98'])('run folded with a local observable: %s', async (name) => {
    const source = readFileSync(join(corpus, 'qasmbench', `${name}.qasm`), 'utf8');
    const circuits = foldsOf(splitFinalMeasurements(circuitIn(source)).body);
    const product: Product = [{ qubit: 12, operator: 'X' }];
    expect(offerFor(circuits, product).width).toBeLessThanOrEqual(13);
    const tasks = circuits.map((circuit) => ({ circuit, products: [product] }));
    const [first] = await createDenseExecutor(BOTH_KINDS).expect(tasks);

    const gates = lightCone(circuits[0], [12]).operations.filter((one) => one.kind === 'gate');
    const held = [...new Set([12, ...gates.flatMap(({ qubits }) => qubits)])];
    const cone = circuitOf(
      held.length,
      gates.map((one) => ({ ...one, qubits: one.qubits.map((qubit) => held.indexOf(qubit)) })),
    );
    expectClose(first, referenceValues(cone, BOTH_KINDS, [[{ qubit: 0, operator: 'X' }]]));
  });
});
