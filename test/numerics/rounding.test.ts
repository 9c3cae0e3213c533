import fc from 'fast-check';
import { expect, it } from 'vitest';
import { apportion, roundHalfEven } from '../../server/src/numerics/rounding';
import { sum } from '../../server/src/numerics/vector';

it('rounds halves to even', () => {
  expect([0.5, 1.5, 2.5, 3.5, 2.4, 2.6].map(roundHalfEven)).toEqual([0, 2, 2, 4, 2, 3]);
});

it('apportions the whole total, each part within 1 of its share', () => {
  const weights = fc.array(fc.integer({ min: 1, max: 1000 }), { minLength: 1, maxLength: 12 });
  const fair = fc.property(fc.nat(1e9), weights, (spare, shares) => {
    const parts = apportion(spare + 2 * shares.length, shares, 2);
    expect(sum(parts)).toBe(spare + 2 * shares.length);
    parts.forEach((part, index) => {
      expect(Math.abs(part - 2 - (spare * shares[index]) / sum(shares))).toBeLessThanOrEqual(1);
    });
  });
  fc.assert(fair, { seed: 1 });
});
