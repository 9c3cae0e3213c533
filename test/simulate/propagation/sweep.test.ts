import { describe, expect, it } from 'vitest';
import { circuitOf, gate } from '../../../server/src/circuit/circuit';
import { parseNoise } from '../../../server/src/noise/parse';
import { seededRandom } from '../../../server/src/numerics/random';
import { blocksOf } from '../../../server/src/simulate/propagation/blocks';
import { coneOf } from '../../../server/src/simulate/propagation/cone';
import { blocksUnder } from '../../../server/src/simulate/propagation/maps';
import { planOf } from '../../../server/src/simulate/propagation/plan';
import { propagate, type Run } from '../../../server/src/simulate/propagation/run';
import { sweepOf } from '../../../server/src/simulate/propagation/sweep';
import { range } from '../../support/dynamicCircuits';
import { denseValue, propagated } from '../../support/propagation';
import { foldedWhole, randomDynamicCircuit, randomWireProduct } from '../../support/randomCircuits';
import { referenceValues } from '../../support/referenceSimulator';

const quiet = () => {};

function ghz(qubits: number) {
  const ladder = range(qubits - 1).map((qubit) => gate('cx', [qubit, qubit + 1]));
  return circuitOf(qubits, [gate('h', [0]), ...ladder]);
}

describe('a sweep along the qubits', () => {
  it('agrees with the reference wherever there is one', () => {
    const noise = parseNoise('amplitude-damping:0.05 + depolarizing:0.02');
    let swept = 0;
    for (const seed of range(60)) {
      const dynamic = randomDynamicCircuit(seed, 4, 2, 6 + (seed % 16));
      const operations = dynamic.operations.filter(({ kind }) => kind !== 'branch');
      const circuit = { ...dynamic, operations };
      const product = randomWireProduct(seededRandom(seed), circuit, 1 + (seed % 4));
      const blocks = blocksOf(circuit, blocksUnder(noise, quiet), quiet);
      const sweep = sweepOf(coneOf(circuit, blocks, product, quiet), 2 ** 18, quiet);
      if (!sweep) continue;
      swept += 1;
      const limit = { seconds: 10, bytes: 2 ** 28 };
      const { value } = propagate(planOf(sweep, quiet), Number.MIN_VALUE, limit, quiet) as Run;
      expect(value).toBeCloseTo(referenceValues(circuit, noise, [product])[0], 10);
    }
    expect(swept).toBeGreaterThan(40);
  });

  it('gives a folded ladder of 127 qubits exactly, under damping', async () => {
    // In a ladder, noise on the qubits that follow cannot reach the first few.
    const product = range(3).map((qubit) => ({ qubit, operator: '1' as const }));
    const ends = [0, 126].map((qubit) => ({ qubit, operator: 'Z' as const }));
    const noise = 'amplitude-damping:0.002';
    const [first, across] = await propagated(foldedWhole(ghz(127), 5), noise, [product, ends]);
    expect(first.value).toBeCloseTo(await denseValue(foldedWhole(ghz(9), 5), noise, product), 10);
    expect([first.error, across.error]).toEqual([0, 0]);
  });

  it('gives the chance of one outcome of 127 qubits after a fold', async () => {
    const zeros = range(127).map((qubit) => ({ qubit, operator: '0' as const }));
    // Damping leaves |0…0⟩ alone, and a ladder without its first gate never leaves that state.
    const idle = { ...ghz(127), operations: ghz(127).operations.slice(1) };
    const [found] = await propagated(foldedWhole(idle, 5), 'amplitude-damping:0.1', [zeros]);
    expect(found.value).toBeCloseTo(1, 10);
    expect(found.error).toBe(0);
  });
});
