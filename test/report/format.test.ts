import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { formatEstimate, formatValue } from '../../server/src/report/format';

describe('formatEstimate', () => {
  it.each([
    [0.99912, 0.002149, '0.9991 ± 0.0021'],
    [1, 0.05, '1.000 ± 0.050'],
    [-12.345, 1.26, '-12.3 ± 1.3'],
    [0.51234, 0.0996, '0.51 ± 0.10'],
    [10048, 5312, '10000 ± 5300'],
    [-3, 420, '0 ± 420'],
    [-0.00001, 0.02, '0.000 ± 0.020'],
    [0.999999812, 3e-7, '0.99999981 ± 0.00000030'],
    [1e-9, 5e-10, '0.00000000100 ± 0.00000000050'],
    [3.14e30, 1.2e29, '3.14e+30 ± 1.2e+29'],
    [0.25, Infinity, '0.25 ± ∞'],
    [NaN, 0.1, 'NaN ± 0.10'],
  ])('writes %d with error %d as %s', (value, stderr, text) => {
    expect(formatEstimate(value, stderr)).toBe(text);
  });

  it.each([
    [0.9462318765, 0, '0.946232'],
    [0.9999999999999998, 0, '1'],
    [-3e-17, 0, '0'],
    [0.5, 2e-16, '0.5'],
    [0.49999999999, 1.8e-10, '0.5'],
    [1.25e-8, 0, '1.25e-8'],
  ])('writes %d with no real error (%d) as %s', (value, stderr, text) => {
    expect(formatEstimate(value, stderr)).toBe(text);
  });
});

describe('formatValue', () => {
  it('never moves a value by more than about a twentieth of its error', () => {
    const values = fc.double({ min: -1e3, max: 1e3, noNaN: true });
    const exponents = fc.integer({ min: -500, max: 400 });
    const property = fc.property(values, exponents, (value, exponent) => {
      const stderr = 10 ** (exponent / 100);
      const shown = Number(formatValue(value, stderr));
      expect(Math.abs(shown - value)).toBeLessThanOrEqual(0.051 * stderr);
    });
    fc.assert(property, { seed: 1, numRuns: 1000 });
  });
});
