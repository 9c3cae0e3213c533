// The savings leave results unchanged, so only the plan can show that they are made.
import { describe, expect, it } from 'vitest';
import { type Circuit, circuitOf, gate } from '../../server/src/circuit/circuit';
import type { Product } from '../../server/src/circuit/observable';
import { NO_NOISE } from '../../server/src/noise/model';
import { planBatch } from '../../server/src/simulate/dense/plan';
import { requestsFor } from '../../server/src/simulate/dense/requests';
import { runnable } from '../../server/src/simulate/runnable';
import { probesAlongZ, wireProduct, wireSetting } from '../../server/src/simulate/steps/reading';
import { foldedWhole, randomCircuit } from '../support/randomCircuits';
import { allZeros } from './agreement';

function planOf(
  circuits: readonly Circuit[],
  product: Product,
  read: 'expect' | 'sample' = 'expect',
) {
  const goals = circuits.flatMap((circuit) => {
    const compiled = runnable(circuit);
    const question =
      read === 'sample'
        ? wireSetting(compiled, probesAlongZ(product.map(({ qubit }) => qubit)))
        : wireProduct(compiled, product);
    return requestsFor(compiled, [{ ...question, answer() {} }], NO_NOISE, () => {});
  });
  const passes = planBatch(goals, () => {}).flatMap((stage) => stage.passes);
  const blocks = passes.flatMap((pass) => pass.blocks);
  return {
    passes: passes.length,
    blocks: blocks.length,
    gates: blocks.flatMap((block) => block.steps).length,
    stateBits: Math.max(...passes.map(({ after }) => after.length)),
  };
}

const LADDER = circuitOf(13, [
  ...Array.from({ length: 13 }, (_, qubit) => gate('ry', [qubit], [0.3])),
  ...Array.from({ length: 12 }, (_, qubit) => gate('cx', [qubit, qubit + 1])),
]);

const TANGLE = randomCircuit(1, 10, 300, ['u', 'cx']);

describe('the plan', () => {
  it('leaves out gates beyond the light cone', () => {
    expect(planOf([LADDER], allZeros(1)).gates).toBe(3);
  });

  it('holds only a few qubits of a ladder at a time', () => {
    expect(planOf([LADDER], allZeros(13)).stateBits).toBeLessThanOrEqual(8);
  });

  it('repeats a prefix where sharing it would need every qubit at once', () => {
    const longer = circuitOf(13, [...LADDER.operations, gate('x', [0])]);
    expect(planOf([LADDER, longer], allZeros(13)).stateBits).toBeLessThanOrEqual(8);
  });

  it('runs the prefix of global folds once', () => {
    const folds = [1, 3, 5].map((scale) => foldedWhole(TANGLE, scale));
    expect(planOf(folds, allZeros(10)).gates).toBe(5 * 300);
  });

  it('fuses local folds into the blocks of their gates', () => {
    const operations = TANGLE.operations.flatMap(
      (operation) => foldedWhole(circuitOf(10, [operation]), 5).operations,
    );
    expect(planOf([circuitOf(10, operations)], allZeros(10)).blocks).toBe(
      planOf([TANGLE], allZeros(10)).blocks,
    );
  });

  it('runs several blocks a pass, within the size of one state', () => {
    const { passes, blocks, stateBits } = planOf([TANGLE], allZeros(10));
    expect(blocks / passes).toBeGreaterThan(3);
    expect(stateBits).toBe(20);
  });
});
