import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { verdictOf } from '../../server/src/report/verdict';

/** The unmitigated value is 0.8, and the estimate is in the middle of the interval. */
function evidence([low, high], ...codes) {
  const stderr = (high - low) / 4;
  return {
    mitigated: { value: (low + high) / 2, stderr, statisticalError: stderr, interval: [low, high] },
    unmitigated: { value: 0.8, stderr: 0.01 },
    warnings: codes.map((code) => ({ code, message: '' })),
  };
}

const NARROW = [0.98, 1.02];

describe('the verdict', () => {
  it.each([
    [NARROW, /larger than the whole interval, and no check/],
    [[0.58, 0.62], /larger than the whole interval, and no check/],
    [[0.85, 1.15], /direction of the correction is clear, but its size is not/],
    [[0.75, 1.25], /includes the unmitigated value/],
    [[0.8, 0.8], /includes the unmitigated value/],
  ])('weighs the interval %j against the correction', (interval, sentence) => {
    expect(verdictOf(evidence(interval))).toMatch(sentence);
  });

  it('follows the gravest warning, however narrow the interval', () => {
    expect(verdictOf(evidence(NARROW, 'uneven-folding', 'out-of-range'))).toMatch(/^Do not rely/);
    expect(verdictOf(evidence(NARROW, 'unscaled-noise'))).toMatch(/bias/);
  });

  it('says what the interval leaves out', () => {
    expect(verdictOf({ ...evidence(NARROW, 'unscaled-readout'), dropped: [1] })).toMatch(
      /does not allow for readout errors or your choice of points\.$/,
    );
  });

  it('is one sentence, and no all-clear beside any warning, even an unknown one', () => {
    const code = fc.oneof(fc.string(), fc.constantFrom('no-signal', 'constructor', 'fit-failed'));
    const property = fc.property(fc.array(code, { minLength: 1 }), (codes) => {
      const verdict = verdictOf(evidence(NARROW, ...codes));
      expect(verdict).toMatch(/^[A-Z][^.]+\.$/);
      expect(verdict).not.toContain('no check found');
    });
    fc.assert(property, { seed: 1 });
  });
});
