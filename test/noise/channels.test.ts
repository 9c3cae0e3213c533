import { describe, expect, it } from 'vitest';
import { circuitOf, type Gate, gate } from '../../server/src/circuit/circuit';
import { parseNoise } from '../../server/src/noise/parse';
import { createDenseExecutor } from '../../server/src/simulate/denseExecutor';

const FLIP = gate('x', [0]);

// Z on qubit 0 after one gate, worked out on paper.
const CASES: [noise: string, Gate, value: number][] = [
  ['depolarizing:0.1,0.2', FLIP, -0.9],
  ['depolarizing:0.1,0.2', gate('cx', [0, 1]), 0.8],
  ['depolarizing:0.1,0.2', gate('ccx', [0, 1, 2]), 0.64],
  ['depolarizing:0.1,0.2', gate('c4x', [0, 1, 2, 3, 4]), 0.4096],
  ['depolarizing:0.1,0.2', gate('x', [1]), 1],
  ['amplitude-damping:0.25', FLIP, -0.5],
  ['amplitude-damping:0.25 + depolarizing:0.1', FLIP, -0.45],
  ['depolarizing:0.1 + amplitude-damping:0.25', FLIP, -0.425],
];

describe('channels', () => {
  it.each(CASES)('%s has its documented effect (%#)', async (noise, only, expected) => {
    const [[value]] = await createDenseExecutor(parseNoise(noise)).expect([
      { circuit: circuitOf(5, [only]), products: [[{ qubit: 0, operator: 'Z' }]] },
    ]);
    expect(value).toBeCloseTo(expected, 12);
  });
});
