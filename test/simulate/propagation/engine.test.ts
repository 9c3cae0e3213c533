import { describe, expect, it } from 'vitest';
import { type Circuit, circuitOf, gate, type Operation } from '../../../server/src/circuit/circuit';
import { NoisefoldError } from '../../../server/src/circuit/errors';
import type { Approximation } from '../../../server/src/circuit/executor';
import type { Product } from '../../../server/src/circuit/observable';
import { propagationEngine } from '../../../server/src/simulate/propagation/engine';
import { range } from '../../support/dynamicCircuits';
import { scrambler } from '../../support/hardCircuits';
import { kickedIsing } from '../../support/kim';
import { denseValue, propagated, propagationOffer, settingsFor } from '../../support/propagation';

const NOISE = 'depolarizing:0.001,0.01';
const Z0: Product = [{ qubit: 0, operator: 'Z' }];

function workOn(circuit: Circuit, product = Z0) {
  return { circuits: [circuit], terms: [{ coefficient: 1, product }] };
}

function chain(qubits: number, steps: number) {
  const bonds = range(qubits - 1).map((qubit) => [qubit, qubit + 1] as const);
  const layered = bonds.toSorted(([a], [b]) => (a % 2) - (b % 2));
  return kickedIsing(qubits, layered, steps, 0.4, 0.5);
}

describe('what propagation refuses', () => {
  const branch: Operation = {
    kind: 'branch',
    condition: { bits: [0], values: ['1'] },
    whenTrue: [gate('x', [0])],
    whenFalse: [],
    line: 7,
  };
  const wide: Operation = {
    ...gate('x', range(6)),
    controls: range(5).map(() => true),
    line: 9,
  };

  it.each([
    [branch, 'a branch'],
    [wide, 'at most 5 qubits, but this one is on 6'],
  ])('is answered with its line', (operation, words) => {
    const work = workOn(circuitOf(7, [operation], 1));
    const answer = propagationEngine(work, settingsFor('none'), () => {});
    expect(answer).toBeInstanceOf(NoisefoldError);
    expect(answer).toMatchObject({ code: 'cannot-run', line: operation.line });
    expect((answer as Error).message).toContain(words);
  });

  it('does no harm outside the light cone', async () => {
    const circuit = circuitOf(7, [branch, wide, gate('x', [6])], 1);
    const found = await propagated(circuit, 'none', [[{ qubit: 6, operator: 'Z' }]]);
    expect(found).toEqual([{ value: -1, error: 0 }]);
  });

  it('includes a qubit that the circuit lacks', () => {
    const work = workOn(circuitOf(1, []), [{ qubit: 3, operator: 'Z' }]);
    expect(() => propagationOffer(work, 'none')).toThrow('uses qubit 3, but the circuit has 1');
  });
});

describe('the offer of propagation', () => {
  it('is exact on a shallow circuit, and counts the qubits of the cone', () => {
    const offer = propagationOffer(workOn(chain(300, 2)), NOISE);
    expect(offer).toMatchObject({ error: 0, width: 4 });
    expect(offer.seconds).toBeLessThan(0.1);
  });

  it('expects a large error on a circuit that scrambles', () => {
    const budget = { seconds: 10, bytes: 2 ** 30 };
    const offer = propagationOffer(workOn(scrambler(1, 20, 20)), 'none', { budget });
    expect(offer.error).toBeGreaterThan(0.3);
    expect(offer.seconds).toBeLessThanOrEqual(10);
  });

  it('is over a budget that does not even cover planning', () => {
    const budget = { seconds: 1e-4, bytes: 2 ** 30 };
    expect(propagationOffer(workOn(chain(50, 4)), NOISE, { budget }).seconds).toBeGreaterThan(1e-4);
  });
});

describe('a run of propagation', () => {
  const circuit = scrambler(2, 9, 10);
  const tasks = [{ circuit, products: [Z0] }];
  const budget = { seconds: 0.1, bytes: 2 ** 30 };

  it.each([budget, { seconds: 10, bytes: 2 ** 19 }])('owns up to a budget of %j', async (small) => {
    const [{ value, error }] = await propagated(circuit, NOISE, [Z0], {
      tolerance: 1e-6,
      budget: small,
    });
    expect(error).toBeGreaterThan(1e-3);
    expect(Math.abs(value - (await denseValue(circuit, NOISE, Z0)))).toBeLessThan(error);
  });

  it('gives each term of a long chain the value that it has on a short one', async () => {
    const bond = (qubit: number): Product => [
      { qubit, operator: 'Z' },
      { qubit: qubit + 1, operator: 'Z' },
    ];
    const found = await propagated(chain(98, 2), NOISE, range(97).map(bond));
    for (const [long, short] of [
      [0, 0],
      [50, 4],
      [51, 5],
      [96, 8],
    ]) {
      expect(found[long].value).toBeCloseTo(await denseValue(chain(10, 2), NOISE, bond(short)), 10);
    }
  });

  it('stops when told, and then gives what an undisturbed run gives', async () => {
    const start = () => propagationOffer(workOn(circuit), NOISE, { budget }).start();
    const approximator = start();
    const cancel = (fraction: number) => {
      if (fraction > 0) throw new Error('cancelled');
    };
    await expect(approximator.approximate(tasks, { progress: cancel })).rejects.toThrow(
      'cancelled',
    );

    const told: (readonly Approximation[])[] = [];
    const fractions: number[] = [];
    const again = await approximator.approximate(tasks, {
      progress: (fraction) => fractions.push(fraction),
      approximated: (task, values) => (told[task] = values),
    });
    expect(again).toEqual(await start().approximate(tasks));
    expect(told).toEqual(again);
    expect(fractions).toEqual(fractions.toSorted((a, b) => a - b));
    expect(fractions.at(-1)).toBe(1);
  });
});
