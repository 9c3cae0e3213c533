import { expect, it } from 'vitest';
import { circuitOf } from '../../server/src/circuit/circuit';
import { NoisefoldError } from '../../server/src/circuit/errors';
import { NO_NOISE } from '../../server/src/noise/model';
import { decide } from '../../server/src/simulate/choose';

const WORK = {
  circuits: [circuitOf(1, [])],
  terms: [{ coefficient: 1, product: [{ qubit: 0, operator: 'Z' }] }],
};
const SETTINGS = {
  noise: NO_NOISE,
  seed: 1,
  tolerance: 1e-3,
  budget: { seconds: 100, bytes: 1e9 },
};
const NO = new NoisefoldError('too-wide', 'No.');
const offer = (seconds, error = 0, bytes = 1) => ({ seconds, error, bytes });

function choose(answers, work = WORK) {
  const engines = answers.map((answer, index) => ['abc'[index], () => answer]);
  return decide(engines, work, SETTINGS, () => {});
}

it('asks no other engine once one is exact and quick', () => {
  const { bids, winner } = choose([offer(1), offer(0.001)]);
  expect([bids.length, winner.engine]).toEqual([1, 'a']);
});

it.each([
  ['an exact one that is a little slower', [offer(20), offer(10, 1e-4)], 'a', 'exact'],
  ['an inexact one that is far quicker', [offer(80), offer(10, 1e-4)], 'b', 'quickest'],
  ['an accurate one over a quick one', [NO, offer(1, 0.01), offer(90, 1e-3)], 'c', 'quickest'],
  ['the closest where none is accurate', [NO, offer(90, 0.01), offer(1, 0.03)], 'b', 'closest'],
  ['none that is over the time', [offer(101), offer(90, 0.01)], 'b', 'closest'],
  ['none that is over the memory', [offer(1, 0, 2e9), offer(90, 0.01)], 'b', 'closest'],
])('takes %s', (_, answers, engine, ground) => {
  expect(choose(answers).winner).toMatchObject({ engine, ground });
});

it('takes an error for small enough where the shot noise drowns it', () => {
  const sampled = { ...WORK, sampling: { bases: [[]], shots: 1000 } };
  expect(choose([NO, offer(1, 0.01), offer(90, 1e-3)], sampled).winner.engine).toBe('b');
});

it('has no winner where the only result in the budget would say next to nothing', () => {
  const { bids, winner } = choose([NO, offer(50, 0.3), offer(1e4)]);
  expect([bids.length, winner]).toEqual([3, undefined]);
});
