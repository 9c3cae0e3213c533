import fc from 'fast-check';
import { expect, it } from 'vitest';
import { formatPercent, formatProbability } from '../../server/src/report/format';
import { compareOutcomes, histogramFigure } from '../../server/src/report/histogram';

const sum = (values: Iterable<number>) => [...values].reduce((a, b) => a + b, 0);

it('accounts for all the probability, and lists nothing less likely than what it leaves out', () => {
  const distribution = fc
    .array(fc.nat(9), { minLength: 128, maxLength: 128 })
    .filter((weights) => sum(weights) > 0)
    .map((weights) => Float64Array.from(weights, (weight) => weight / sum(weights)));
  const property = fc.property(distribution, distribution, (ideal, noisy) => {
    const { outcomes, rest, distance } = compareOutcomes(ideal, noisy, String);
    expect(sum(outcomes.map((outcome) => outcome.ideal)) + rest.ideal).toBeCloseTo(1, 10);
    expect(sum(outcomes.map((outcome) => outcome.noisy)) + rest.noisy).toBeCloseTo(1, 10);
    expect(distance).toBeCloseTo(1 - sum(ideal.map((p, index) => Math.min(p, noisy[index]))), 10);

    const heights = [...ideal].map((p, index) => Math.max(p, noisy[index]));
    const listed = outcomes.map(({ bits }) => heights[Number(bits)]);
    expect(listed).toEqual(heights.toSorted((a, b) => b - a).slice(0, listed.length));
    expect(listed.length + rest.count).toBe(heights.filter((height) => height > 0).length);
  });
  fc.assert(property, { seed: 3, numRuns: 50 });
});

it('takes rounding for zero', () => {
  const { outcomes, distance } = compareOutcomes(
    Float64Array.of(1, 1e-33),
    Float64Array.of(1 + 2e-16, -2e-16),
    String,
  );
  expect(outcomes).toEqual([{ bits: '0', ideal: 1, noisy: 1 }]);
  expect(distance).toBe(0);
});

it('says how much the figure leaves out', () => {
  const ideal = new Float64Array(128).fill(1 / 16, 0, 16);
  const figure = histogramFigure(
    compareOutcomes(ideal, new Float64Array(128).fill(1 / 128), String),
  );
  expect(figure.description).toMatch(
    /16 likeliest of 128 .* 0\s% of the ideal .* 87\.5\s% of the noisy/,
  );
});

it('never rounds a probability to nothing, or a share to everything', () => {
  expect([0, 3e-9, 0.25].map(formatProbability)).toEqual(['0', '3.0e-9', '0.250000']);
  expect([0.99999, 1].map(formatPercent)).toEqual(['over 99.9\u00a0%', '100\u00a0%']);
});
