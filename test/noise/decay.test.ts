import { expect, it } from 'vitest';
import { circuitOf, gate } from '../../server/src/circuit/circuit';
import { maxDecayRate } from '../../server/src/noise/decay';
import { parseNoise } from '../../server/src/noise/parse';

const bell = circuitOf(2, [gate('h', [0]), gate('cx', [0, 1])]);

it.each([
  ['none', 1],
  ['depolarizing:0.001,0.01', 0.999 * 0.99],
  ['amplitude-damping:0.1', 0.9 ** 3],
  ['depolarizing:0,1', 0],
])('bounds what survives %s', (noise, survival) => {
  expect(Math.exp(-maxDecayRate(bell, parseNoise(noise)))).toBeCloseTo(survival, 12);
});
