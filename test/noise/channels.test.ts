import { describe, expect, it } from 'vitest';
import { circuitOf, type Gate, gate } from '../../server/src/circuit/circuit';
import { CHANNELS } from '../../server/src/noise/channels';
import { leastSurvival } from '../../server/src/noise/model';
import { parseNoise } from '../../server/src/noise/parse';
import { noiseAfter } from '../../server/src/simulate/dense/transfer';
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
  ['over-rotation:0.1', FLIP, Math.cos(1.1 * Math.PI)],
  ['over-rotation:-0.1', gate('sx', [0]), Math.cos(0.45 * Math.PI)],
  ['over-rotation:0.1', gate('ry', [0], [20]), Math.cos(22)],
  ['over-rotation:0.1', gate('u3', [0], [7, 1, 2]), Math.cos(7.7)],
  ['over-rotation:0.1', { ...FLIP, power: 1.5 }, Math.cos(1.65 * Math.PI)],
  ['over-rotation:0.1', gate('cx', [1, 0]), 1],
  ['over-rotation:-1', gate('h', [0]), 1],
  ['over-rotation:0.5 + amplitude-damping:1', FLIP, 1],
  ['amplitude-damping:1 + over-rotation:0.5', FLIP, 0],
  ['angle-jitter:0.3', gate('rx', [0], [1]), Math.exp(-0.15) * Math.cos(1)],
  ['angle-jitter:100', gate('rxx', [0, 1], [1]), 0],
  ['angle-jitter:0.3', FLIP, -1],
];

describe('channels', () => {
  it.each(CASES)('%s has its documented effect (%#)', async (noise, only, expected) => {
    const [[value]] = await createDenseExecutor(parseNoise(noise)).expect([
      { circuit: circuitOf(5, [only]), products: [[{ qubit: 0, operator: 'Z' }]] },
    ]);
    expect(value).toBeCloseTo(expected, 12);
  });
});

describe.each(['depolarizing', 'amplitude-damping'] as const)(
  'the transfer matrix of %s',
  (kind) => {
    const model = {
      channels: [{ kind, params: CHANNELS[kind].params.map((_, i) => 0.1 + i / 10) }],
    };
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
      expect(entries.filter(({ row, column }) => isDiagonal(row) !== isDiagonal(column))).toEqual(
        [],
      );
    });
  },
);
