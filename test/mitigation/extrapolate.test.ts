import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { extrapolate } from '../../server/src/mitigation/fitting/extrapolate';
import type { Fit } from '../../server/src/mitigation/fitting/models';

const pointsOn = (scales: number[], curve: (scale: number, index: number) => number, stderr = 0) =>
  scales.map((scale, index) => ({ scale, value: curve(scale, index), stderr }));
const codes = (result: ReturnType<typeof extrapolate>) => result.warnings.map(({ code }) => code);
const FITS: Fit[] = ['auto', 'linear', 'poly:2', 'richardson', 'fake-nodes', 'exp', 'polyexp:2'];
const PAULI = { asymptote: 0, range: [-1, 1] } as const;

describe('known answers', () => {
  it.each([
    [
      [1, 2, 3],
      [3, -3, 1],
    ],
    [
      [1, 3, 5],
      [15 / 8, -5 / 4, 3 / 8],
    ],
  ])('weighs Richardson at %j by %j', (scales, weights) => {
    const points = pointsOn(scales, (scale) => 0.9 ** scale, 0.01);
    const { curve, estimate } = extrapolate(points, 'richardson', PAULI);
    curve.sensitivityAt(0).forEach((weight, i) => expect(weight).toBeCloseTo(weights[i], 12));
    expect(estimate.statisticalError).toBeCloseTo(0.01 * Math.hypot(...weights), 12);
  });

  it.each([undefined, 0, 0.7, 1, -3])('gives 0.7 for flat data, with asymptote %s', (asymptote) => {
    const result = extrapolate(
      pointsOn([1, 2, 3], () => 0.7),
      'exp',
      { asymptote },
    );
    expect(result.curve.model).toBe('exp');
    expect(result.estimate.value).toBeCloseTo(0.7, 12);
  });

  it.each(FITS)('gives the constant at factors 1, 1, 2 with %s', (fit) => {
    const result = extrapolate(
      pointsOn([1, 1, 2], () => 0.31),
      fit,
      PAULI,
    );
    expect(result.estimate.value).toBeCloseTo(0.31, 12);
  });

  it.each([0.5, undefined])('recovers 0.5 + 0.7·exp(−0.4λ) with asymptote %s', (asymptote) => {
    const points = pointsOn([1, 2, 3, 4], (scale) => 0.5 + 0.7 * Math.exp(-0.4 * scale));
    const { curve, estimate } = extrapolate(points, 'exp', { asymptote });
    expect(estimate.value).toBeCloseTo(1.2, 10);
    expect(curve.parameters.rate).toBeCloseTo(0.4, 9);
    expect(curve.parameters.amplitude).toBeCloseTo(0.7, 9);
    expect(curve.parameters.asymptote).toBeCloseTo(0.5, 9);
    for (const { scale, value } of points) expect(curve.valueAt(scale)).toBeCloseTo(value, 10);
  });

  it('warns of the noise that Richardson amplifies on close factors', () => {
    const values = [0.623, 0.4951, 0.2904, 0.1829];
    const points = pointsOn([1, 1.5, 2, 2.5], (_, index) => values[index]);
    const linear = extrapolate(points, 'linear', {});
    const richardson = extrapolate(points, 'richardson', {});
    expect(linear.estimate.value).toBeCloseTo(0.932, 3);
    expect(codes(linear)).not.toContain('ill-conditioned');
    expect(richardson.estimate.value).toBeCloseTo(-0.05, 2);
    // The weights are 10, −20, 15 and −4.
    expect(richardson.warnings).toContainEqual({
      code: 'ill-conditioned',
      message: expect.stringContaining('27.2 times'),
    });
  });

  it.each([0.2, undefined])(
    'recovers 0.2 − exp(−0.1 − 0.3λ + 0.02λ²) with asymptote %s',
    (asymptote) => {
      const points = pointsOn(
        [1, 2, 3, 4, 5],
        (x) => 0.2 - Math.exp(-0.1 - 0.3 * x + 0.02 * x * x),
      );
      const { curve, estimate } = extrapolate(points, 'polyexp:2', { asymptote });
      expect(estimate.value).toBeCloseTo(0.2 - Math.exp(-0.1), 7);
      expect(curve.parameters.amplitude).toBeCloseTo(-Math.exp(-0.1), 5);
      expect(curve.parameters.z1).toBeCloseTo(-0.3, 5);
      expect(curve.parameters.z2).toBeCloseTo(0.02, 5);
    },
  );

  it('interpolates in the cosine of the factor with fake nodes', () => {
    const truth = (scale: number) => 0.3 + 0.5 * Math.cos((Math.PI * scale) / 4) ** 2;
    const { curve, estimate } = extrapolate(pointsOn([1, 2, 3], truth), 'fake-nodes', {});
    expect(estimate.value).toBeCloseTo(0.8, 12);
    expect(curve.valueAt(1.5)).toBeCloseTo(truth(1.5), 12);
  });

  it.each(FITS)('carries the errors through %s as a finite difference does', (fit) => {
    const points = pointsOn([1, 2, 3, 4], (scale) => 0.9 * Math.exp(-0.2 * scale), 0.002);
    const { curve } = extrapolate(points, fit, PAULI);
    curve.sensitivityAt(0).forEach((weight, i) => {
      const moved = points.with(i, { ...points[i], value: points[i].value + 1e-5 });
      const change = extrapolate(moved, fit, PAULI).estimate.value - curve.valueAt(0);
      expect(change / 1e-5).toBeCloseTo(weight, 2);
    });
  });

  it('takes the error from the scatter when the points have none', () => {
    const points = pointsOn([1, 2, 3, 4], (scale, i) => 1 - 0.1 * scale + [1, -1, -1, 1][i] / 100);
    const { estimate } = extrapolate(points, 'linear', { hasUnknownErrors: true });
    // s² = 4e-4 / 2, and the intercept's variance is s²·(1/n + mean²/Sxx).
    expect(estimate.statisticalError).toBeCloseTo(Math.sqrt(2e-4 * (1 / 4 + 6.25 / 5)), 12);
  });

  it('weighs points by their errors', () => {
    const points = [
      { scale: 1, value: 0.9, stderr: 1e-6 },
      { scale: 2, value: 0.8, stderr: 1e-6 },
      { scale: 3, value: 0.1, stderr: 1 },
    ];
    expect(extrapolate(points, 'linear', {}).estimate.value).toBeCloseTo(1, 9);
  });

  it('recovers any polynomial, with its coefficients', () => {
    const coefficient = fc.integer({ min: -100, max: 100 }).map((value) => value / 100);
    const exact = fc.property(fc.array(coefficient, { minLength: 2, maxLength: 5 }), (powers) => {
      const points = pointsOn([1, 1.5, 2, 3, 4, 5], (scale) =>
        powers.reduceRight((total, value) => total * scale + value, 0),
      );
      const { curve, estimate } = extrapolate(points, `poly:${powers.length - 1}`, {});
      expect(estimate.value).toBeCloseTo(powers[0], 9);
      powers.forEach((value, n) => expect(curve.parameters[`c${n}`]).toBeCloseTo(value, 8));
    });
    fc.assert(exact, { seed: 1, numRuns: 30 });
  });
});

describe('honesty', () => {
  it('widens the interval of a straight line through a curve until it holds the truth', () => {
    const points = pointsOn([1, 3, 5], (scale) => 0.9 * Math.exp(-0.3 * scale), 0.001);
    const result = extrapolate(points, 'linear', PAULI);
    expect(result.estimate.value).toBeLessThan(0.8);
    expect(result.estimate.interval[1]).toBeGreaterThan(0.9);
    expect(result.estimate.value + 2 * result.estimate.stderr).toBeGreaterThan(0.9);
    expect(codes(result)).toEqual(['wide-interval', 'model-mismatch']);
  });

  it('allows the whole range when no signal is left', () => {
    const values = [0.004, -0.011, 0.007];
    const result = extrapolate(
      pointsOn([1, 3, 5], (_, i) => values[i], 0.01),
      'auto',
      PAULI,
    );
    expect(Math.abs(result.estimate.value)).toBeLessThan(0.02);
    expect(result.estimate.interval).toEqual([-1, 1]);
    expect(codes(result)).toEqual(['no-signal']);
  });

  it('narrows that interval, but keeps the value, when the noise is known to be weak', () => {
    const points = pointsOn([1, 3, 5], (_, i) => [0.004, -0.011, 0.007][i], 0.01);
    const bounded = extrapolate(points, 'auto', { ...PAULI, maxDecayRate: 0.05 }).estimate;
    expect(bounded.value).toBe(extrapolate(points, 'auto', PAULI).estimate.value);
    expect(bounded.interval[1] - bounded.interval[0]).toBeLessThan(0.06);
  });

  it('says so when an exponential does not exist', () => {
    const points = pointsOn([1, 2, 3], (_, index) => [0.5, -0.2, 0.1][index], 0.01);
    const result = extrapolate(points, 'exp', PAULI);
    expect(result.curve.model).toBe('linear');
    expect(codes(result)).toContain('fit-failed');
  });

  it.each([
    ['no-noise-effect', [0.6, 0.61, 0.595], 0.01, PAULI],
    ['wide-interval', [0.6, 0.57, 0.54], 0.005, PAULI],
    ['out-of-range', [0.99, 0.8, 0.65], 0.001, PAULI],
  ])('warns of %s', (code, values, stderr, quantity) => {
    const points = pointsOn([1, 3, 5], (_, index) => values[index], stderr);
    expect(codes(extrapolate(points, 'auto', quantity))).toContain(code);
  });

  it('allows at least the range of a Pauli when there is neither a signal nor a range', () => {
    const points = pointsOn([1, 3, 5], (_, index) => [0.01, -0.005, 0.002][index], 0.01);
    expect(extrapolate(points, 'auto', { asymptote: 0 }).estimate.interval).toEqual([-1, 1]);
  });

  it('calls an exponential through mere noise a failure', () => {
    const points = pointsOn([1, 1.2, 1.6], (_, index) => [-0.007, -0.0001, -0.003][index], 0.003);
    const result = extrapolate(points, 'exp', { asymptote: 0 });
    expect(codes(result)).toContain('fit-failed');
    expect(Math.abs(result.estimate.value)).toBeLessThan(0.02);
  });

  it('sees the trend in points that come without errors', () => {
    const unknown = { hasUnknownErrors: true };
    const values = [0.623, 0.4951, 0.2904, 0.1829];
    const falling = pointsOn([1, 1.5, 2, 2.5], (_, index) => values[index]);
    expect(codes(extrapolate(falling, 'auto', unknown))).not.toContain('no-noise-effect');
    const decay = pointsOn([1, 1.2, 1.6], (scale) => 0.8 * Math.exp(-0.65 * scale));
    const { estimate } = extrapolate(decay, 'auto', { ...unknown, asymptote: 0 });
    expect(estimate.value).toBeCloseTo(0.8, 9);
  });

  it('has no warning for a clear decay', () => {
    const points = pointsOn([1, 3, 5], (scale) => 0.9 * Math.exp(-0.1 * scale), 0.002);
    expect(codes(extrapolate(points, 'auto', PAULI))).toEqual([]);
  });

  it.each([
    [[0.7, 0.7, 0.7], /do not move/u],
    [[0.989, 0.9693, 0.9674], /bend|No simple curve/u],
    [[0.8, 0.64, 0.512], /one exponential/u],
  ])('gives a true reason for its choice on %j', (values, reason) => {
    const points = pointsOn([1, 2, 3], (_, index) => values[index]);
    expect(extrapolate(points, 'auto', PAULI).reason).toMatch(reason);
  });

  it('does not go by the size of the numbers', () => {
    const run = (unit: number, offset: number) => {
      const points = pointsOn([1, 3, 5], (x) => offset + unit * Math.exp(-0.1 * x), unit / 1000);
      const result = extrapolate(points, 'auto', {
        asymptote: offset,
        range: [offset - unit, offset + unit],
      });
      return { width: result.estimate.stderr / unit, codes: codes(result) };
    };
    for (const other of [run(1e-20, 0), run(1, 1e8)]) {
      expect(other.width).toBeCloseTo(run(1, 0).width, 6);
      expect(other.codes).toEqual([]);
    }
  });

  it('extrapolates nothing from a single achieved factor', () => {
    const result = extrapolate(
      pointsOn([1, 1, 1], () => 0.6, 0.01),
      'auto',
      PAULI,
    );
    expect(result.estimate.value).toBe(0.6);
    expect(result.estimate.interval).toEqual([-1, 1]);
    expect(codes(result)).toEqual(['too-few-points']);
  });

  it('refuses a fit with more parameters than points', () => {
    expect(() =>
      extrapolate(
        pointsOn([1, 2, 3], () => 1),
        'poly:3',
        {},
      ),
    ).toThrow('The poly:3 fit needs at least 4 scale factors, but 3 were given.');
  });

  it('gives finite numbers and an interval around the value for any data', () => {
    const point = fc.record({
      scale: fc.constantFrom(1, 1.2, 2, 3, 5, 41),
      value: fc.oneof(fc.constantFrom(0, 1), fc.double({ min: -1, max: 1, noNaN: true })),
    });
    const sane = fc.property(
      fc.array(point, { minLength: 4, maxLength: 6 }),
      fc.constantFrom(0, 1e-4, 0.1),
      fc.constantFrom(...FITS),
      fc.constantFrom(PAULI, {}),
      (data, stderr, fit, quantity) => {
        const points = data.map((entry) => ({ ...entry, stderr }));
        const { estimate, curve } = extrapolate(points, fit, quantity);
        const numbers = [estimate.stderr, ...estimate.interval, ...Object.values(curve.parameters)];
        expect(numbers.every(Number.isFinite)).toBe(true);
        expect(estimate.interval[0]).toBeLessThanOrEqual(estimate.value);
        expect(estimate.interval[1]).toBeGreaterThanOrEqual(estimate.value);
      },
    );
    fc.assert(sane, { seed: 1, numRuns: 300 });
  });
});
