import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { rangeOf, ticksOf } from '../../server/src/report/drawScale';

describe('ticksOf', () => {
  it.each([
    [0, 5, '0 1 2 3 4 5'],
    [0.9462, 1.0001, '0.95 0.96 0.97 0.98 0.99 1.00'],
    [-1, 1, '−1.0 −0.5 0.0 0.5 1.0'],
    [0.1, 0.3, '0.10 0.15 0.20 0.25 0.30'],
    [0.999996, 1.000001, '0.999996 0.999997 0.999998 0.999999 1.000000 1.000001'],
    [0, 1e-6, '0 2e−7 4e−7 6e−7 8e−7 1e−6'],
    [0, 1e7, '0 2e6 4e6 6e6 8e6 1e7'],
  ])('marks %d to %d with round numbers', (min, max, labels) => {
    expect(ticksOf({ min, max }, 5).map(({ label }) => label)).toEqual(labels.split(' '));
  });

  it('gives a few ticks whose labels are exactly their values, for any data', () => {
    const starts = fc.integer({ min: -1e6, max: 1e6 }).map((value) => value / 997);
    const spans = fc.integer({ min: -1700, max: 800 }).map((value) => 10 ** (value / 100));
    const counts = fc.integer({ min: 1, max: 8 });
    const property = fc.property(starts, spans, counts, (start, span, count) => {
      const ticks = ticksOf(rangeOf({ label: '' }, [start, start + span], 0.05), count);
      expect(ticks.length).toBeGreaterThanOrEqual(2);
      expect(ticks.length).toBeLessThanOrEqual(2 * count + 4);
      for (const { value, label } of ticks) expect(Number(label.replaceAll('−', '-'))).toBe(value);
    });
    fc.assert(property, { seed: 3, numRuns: 2000 });
  });
});

describe('rangeOf', () => {
  it.each([
    ['adds a margin', {}, [0, 10], -1, 11],
    ['keeps a fixed limit', { min: 0 }, [2, 10], 0, 11],
    ['opens up equal values', {}, [1, 1], 0.95, 1.05],
    ['takes rounding for equality', {}, [1, 0.9999999999999998], 0.95, 1.05],
    ['opens up zero', {}, [0], -1, 1],
    ['ignores what is not a number', {}, [0, NaN, Infinity, 10], -1, 11],
    ['has a range without data', {}, [], 0, 1],
    ['drops limits that are back to front', { min: 10, max: 0 }, [5], -1, 11],
  ])('%s', (_, limits, values, min, max) => {
    const range = rangeOf({ label: '', ...limits }, values, 0.1);
    expect(range.min).toBeCloseTo(min, 12);
    expect(range.max).toBeCloseTo(max, 12);
  });
});
