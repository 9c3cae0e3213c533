import { describe, expect, it } from 'vitest';
import { type Circuit, circuitOf, gate } from '../../../server/src/circuit/circuit';
import type { Product } from '../../../server/src/circuit/observable';
import { sum } from '../../../server/src/numerics/vector';
import { range } from '../../support/dynamicCircuits';
import { hardCase, scrambler } from '../../support/hardCircuits';
import { KIM_PRODUCT, kickedIsing, kimCircuit, kimCurve } from '../../support/kim';
import { denseValue, propagated, propagationOffer, truncated } from '../../support/propagation';
import { foldedWhole } from '../../support/randomCircuits';
import { describeWith } from '../../support/requirements';

const along = (operator: 'X' | 'Y' | 'Z' | '0', qubits: number[]): Product =>
  qubits.map((qubit) => ({ qubit, operator }));

/** At every cut, from one that keeps nothing on. */
function expectHonest(circuit: Circuit, noise: string, product: Product, exact: number) {
  const series = truncated(circuit, noise, product, 0.03);
  expect(series.filter(({ error }) => error > 0).length).toBeGreaterThan(3);
  for (const { value, error } of series) {
    expect(Math.abs(value - exact)).toBeLessThanOrEqual(error + 1e-10);
  }
}

describe('the error of truncation', () => {
  it('holds the true error on hard circuits, and is not far above it', async () => {
    const ratios: number[] = [];
    for (const seed of range(24, 1000)) {
      const { circuit, noise, product } = hardCase(seed, 7);
      const exact = await denseValue(circuit, noise, product);
      for (const { value, error } of truncated(circuit, noise, product, 0.02)) {
        // A value that is right by symmetry says nothing about the estimate.
        const off = Math.abs(value - exact);
        if (off > 1e-10 && error < 0.1) ratios.push(off / error);
      }
    }
    ratios.sort((a, b) => a - b);
    expect(ratios.length).toBeGreaterThan(80);
    expect(ratios[Math.floor(0.95 * ratios.length)]).toBeLessThan(1);
    expect(ratios.at(-1)).toBeLessThan(3);
    expect(ratios[ratios.length >> 1]).toBeGreaterThan(1 / 40);
  });

  it('is not fooled by many turns that are each below the cut', () => {
    // The other qubits stay in |0⟩. Their gates only keep the turns from being multiplied together.
    const step = range(20, 1).flatMap((other) => [gate('rx', [0], [2e-5]), gate('cz', [other, 0])]);
    const circuit = circuitOf(
      21,
      range(50).flatMap(() => step),
    );
    expectHonest(circuit, 'none', along('Y', [0]), -Math.sin(0.02));
  });

  it('is not fooled where damping spreads a long product over many small terms', () => {
    const ring = range(12).map((qubit) => [qubit, (qubit + 1) % 12] as const);
    const circuit = kickedIsing(12, ring, 30, 0, 0.3);
    expectHonest(circuit, 'amplitude-damping:0.005', along('Z', range(12)), 1);
  });

  it('is not fooled where all terms of a wide projector are below the cut', () => {
    const mirror = foldedWhole(scrambler(1, 30, 4), 2);
    const [{ value, error }] = truncated(
      mirror,
      'depolarizing:1e-7',
      along('0', range(30)),
      0.03,
    ).slice(-1);
    expect(value + error).toBeGreaterThan(0.999);
  });

  it('keeps the weighted sum of many terms within the tolerance', async () => {
    const { circuit } = hardCase(6, 9);
    const noise = 'depolarizing:0.001,0.01';
    const terms = range(9).map((qubit) => ({
      coefficient: (-3) ** (qubit % 4),
      product: along('Z', [qubit]),
    }));
    const products = terms.map(({ product }) => product);
    const offer = propagationOffer({ circuits: [circuit], terms }, noise, { tolerance: 1 });
    const [found] = await offer.start().approximate([{ circuit, products }]);
    const exact = await Promise.all(products.map((each) => denseValue(circuit, noise, each)));
    const weighted = (values: number[]) =>
      sum(values.map((value, index) => Math.abs(value * terms[index].coefficient)));
    const reported = weighted(found.map(({ error }) => error));
    expect(reported).toBeGreaterThan(0.1);
    expect(reported).toBeLessThanOrEqual(1);
    expect(weighted(found.map(({ value }, index) => value - exact[index]))).toBeLessThan(reported);
  });
});

describeWith('corpus', "propagation on Kim et al.'s 127 qubits", (corpus) => {
  it.each([20, 70, 100, 120, 140, 157])('meets the exact curve at row %i', async (row) => {
    const { theta, value } = kimCurve(corpus)[row];
    const [found] = await propagated(kimCircuit(corpus, theta), 'none', [KIM_PRODUCT]);
    expect(found.error).toBeLessThanOrEqual(1e-3);
    expect(Math.abs(found.value - value)).toBeLessThanOrEqual(found.error + 1e-10);
  });

  it('gives a noiseless fold the very same value', async () => {
    const circuits = [1, 3].map((scale) => foldedWhole(kimCircuit(corpus, 1.3), scale));
    const offer = propagationOffer(
      { circuits, terms: [{ coefficient: 1, product: KIM_PRODUCT }] },
      'none',
    );
    const tasks = circuits.map((circuit) => ({ circuit, products: [KIM_PRODUCT] }));
    const [plain, folded] = await offer.start().approximate(tasks);
    expect(plain[0].error).toBeGreaterThan(0);
    expect(folded).toEqual(plain);
  });
});
