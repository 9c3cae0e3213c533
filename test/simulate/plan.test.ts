// The savings leave results unchanged, so only the plan can show that they are made.
import { describe, expect, it } from 'vitest';
import { type Circuit, circuitOf, gate } from '../../server/src/circuit/circuit';
import type { Product } from '../../server/src/circuit/observable';
import { scaleCircuit } from '../../server/src/mitigation/scaling/scale';
import { seededRandom } from '../../server/src/numerics/random';
import { peakBound, schedule } from '../../server/src/simulate/steps/schedule';
import type { Readout } from '../../server/src/simulate/steps/steps';
import { NO_NOISE } from '../../server/src/noise/model';
import { planBatch } from '../../server/src/simulate/dense/plan';
import { requestsFor } from '../../server/src/simulate/dense/requests';
import { runnable } from '../../server/src/simulate/runnable';
import { probesAlongZ, wireProduct, wireSetting } from '../../server/src/simulate/steps/reading';
import { measure, range, repetitionCode, reset, when } from '../support/dynamicCircuits';
import {
  foldedWhole,
  randomCircuit,
  randomDynamicCircuit,
  randomQubits,
} from '../support/randomCircuits';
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
  const stages = planBatch(goals, () => {});
  const passes = stages.flatMap((stage) => stage.passes);
  const blocks = passes.flatMap((pass) => pass.blocks);
  return {
    passes: passes.length,
    branchPasses: stages.flatMap((stage) => (stage.onTrunk ? [] : stage.passes)).length,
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

  it('reads a shorter fold from the trunk, without a pass of its own', () => {
    const folds = [1, 3].map((scale) => foldedWhole(TANGLE, scale));
    expect(planOf(folds, allZeros(10)).branchPasses).toBe(0);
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

describe('the plan of a dynamic circuit', () => {
  const tangle = randomCircuit(1, 6, 80, ['u', 'cx']).operations;
  const alongZ = (wires: readonly number[]): Product =>
    wires.map((qubit) => ({ qubit, operator: 'Z' }));
  const bitsHeld = (operations: Circuit['operations'], wires: readonly number[]) =>
    planOf([circuitOf(6, operations, 8)], alongZ(wires), 'sample').stateBits;
  const rounds = range(8).flatMap((bit) => [...tangle, measure(0, bit), reset(0)]);

  it('spends nothing on a reused qubit, or on bits that nothing reads', () => {
    expect(bitsHeld([...rounds, ...tangle], range(6))).toBe(12);
  });

  it('holds a bit only until its last reader', () => {
    const use = (bit: number) => when([bit], ['1'], [gate('cx', [0, 1])]);
    const promptly = range(8).flatMap((bit) => [measure(0, bit), ...tangle, use(bit)]);
    expect(bitsHeld([...tangle, ...promptly], range(6))).toBe(13);
    expect(bitsHeld([...rounds, ...tangle, ...range(8).map(use), ...tangle], range(6))).toBe(20);
  });

  it('holds a measured qubit and its bits as one', () => {
    const twice = range(8).map((bit) => measure(bit % 6, bit));
    expect(bitsHeld([...tangle, ...twice], range(14))).toBe(12);
  });

  it('holds the qubits of a folded bit-flip code as bits', () => {
    const { circuit } = scaleCircuit(repetitionCode(5, 4), { scaling: 'global' }, 3);
    expect(planOf([circuit], alongZ([...range(5), ...range(16, 9)]), 'sample').stateBits).toBe(21);
  });

  it('leaves out branches beyond the light cone, and fuses the blocks of one', () => {
    const turns = (qubit: number) => range(5).map(() => gate('rx', [qubit], [1]));
    const branch = when([0], ['1'], [...turns(1), ...turns(2)], turns(1));
    const circuit = circuitOf(3, [gate('h', [0]), measure(0, 0), branch], 1);
    expect(planOf([circuit], alongZ([1]))).toMatchObject({ gates: 12, blocks: 2 });
  });

  it('does not let the bits of a long circuit pile up', () => {
    const circuit = randomDynamicCircuit(1, 9, 4, 1000);
    const { steps } = runnable(circuit);
    const readout: Readout = new Map([[0, ['I', 'Z']]]);
    expect(schedule(steps, readout, NO_NOISE).peak).toBeLessThanOrEqual(peakBound(steps, readout));
  });

  it('never needs more room than its schedule promised', () => {
    const names = ['u', 'x', 'cx', 'cx', 'cz', 'ccx'] as const;
    for (let seed = 0; seed < 100; seed++) {
      const circuit = randomDynamicCircuit(seed, 13, 10, 100 + 2 * seed, names);
      const wires = randomQubits(seededRandom(seed), 23, 12);
      const compiled = runnable(circuit);
      const { probes } = wireSetting(compiled, probesAlongZ(wires));
      const readout: Readout = new Map(probes.map(({ qubit }) => [qubit, ['I', 'Z']]));
      const { peak } = schedule(compiled.steps, readout, NO_NOISE);
      expect(peak).toBeLessThanOrEqual(Math.max(peakBound(compiled.steps, readout), 16));
      if (peak > 27) continue;
      // A tile pads a small state.
      expect(planOf([circuit], alongZ(wires), 'sample').stateBits).toBeLessThanOrEqual(
        Math.max(peak, 16),
      );
    }
  });
});
