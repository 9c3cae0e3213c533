import { describe, expect, it } from 'vitest';
import { circuitOf, type Gate, gate } from '../../server/src/circuit/circuit';
import { CHANNEL_KINDS, CHANNELS } from '../../server/src/noise/channels';
import { leastSurvival, noiseAfter } from '../../server/src/noise/model';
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

describe.each(CHANNEL_KINDS)('the transfer matrix of %s', (kind) => {
  const model = { channels: [{ kind, params: CHANNELS[kind].params.map((_, i) => 0.1 + i / 10) }] };
  const entriesAfter = (one: Gate) => {
    const [{ starts, columns, values }] = noiseAfter(model, one);
    return values.map((value, i) => ({
      row: starts.findLastIndex((start) => start <= i),
      column: columns[i],
      value,
    }));
  };

  it.each([FLIP, gate('cx', [0, 1]), gate('ccx', [0, 1, 2])])(
    'has the least survival as its smallest diagonal entry after $name',
    (one) => {
      const diagonal = entriesAfter(one).filter(({ row, column }) => row === column);
      expect(leastSurvival(model, one)).toBeCloseTo(
        Math.min(...diagonal.map(({ value }) => value)),
        14,
      );
    },
  );

  it('keeps X and Y apart from I and Z', () => {
    const isDiagonal = (pauli: number) => pauli === 0 || pauli === 3;
    const entries = entriesAfter(FLIP);
    expect(entries.filter(({ row, column }) => isDiagonal(row) !== isDiagonal(column))).toEqual([]);
  });
});
