import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { runComparison } from '../../server/src/jobs/compare';
import { scoreOf } from '../../server/src/jobs/comparison/score';
import { openDocument } from '../../server/src/jobs/document';
import { runMitigation } from '../../server/src/jobs/mitigate';
import { quickEstimate, concludeZne } from '../../server/src/mitigation/conclude';
import { setUp } from '../../server/src/jobs/setUp';
import { winnerEdits } from '../../server/src/jobs/winnerEdits';
import { measureZne } from '../../server/src/mitigation/zne';
import { formatStrategy } from '../../server/src/report/workflowText';
import { createDenseExecutor } from '../../server/src/simulate/denseExecutor';

const example = (name) => readFileSync(`examples/${name}.qasm`, 'utf8');
const BELL = example('bell');
const compare = (overrides, text = BELL) => runComparison({ source: { text }, overrides });
const find = ({ strategies }, name) => strategies.find((each) => formatStrategy(each) === name);
const reason = ({ skipped }, name) => skipped.find((each) => each.name === name)?.reason;

/** X0 X1 of the Bell pair, which has one gate of each width. */
const bell = (scale) => (0.999 * 0.99) ** scale;
const WEIGHTS = [15 / 8, -5 / 4, 3 / 8];
const RICHARDSON_BIAS = WEIGHTS.reduce((sum, weight, i) => sum + weight * bell(2 * i + 1), -1);

describe('exact values', () => {
  it('are scored by their bias', async () => {
    const { comparison } = await compare({ shots: 'exact' });
    const { error, bias, samples } = find(comparison, 'global at 1, 3, 5 with richardson');
    expect([error.stderr, samples]).toEqual([0, 1]);
    expect(bias.value).toBeCloseTo(RICHARDSON_BIAS, 12);
    expect(error.value).toBeCloseTo(-RICHARDSON_BIAS, 12);
    expect(comparison.unmitigated.bias.value).toBeCloseTo(bell(1) - 1, 12);
    // The decay is one exponential, so many are right, and the configured one keeps its place.
    expect(comparison.strategies[0]).toMatchObject({ configured: true, fit: 'auto' });
    expect(comparison.verdict).toMatch(/no clear lead.*uses the ideal value/u);
  });

  it('count the luck of a random scaling as noise', async () => {
    const { comparison } = await compare({ shots: 'exact', repeats: 2 }, example('ghz'));
    const { error, samples } = find(comparison, 'random at 1, 2, 3 with richardson');
    expect(samples).toBeGreaterThan(1);
    expect(error.stderr).toBeGreaterThan(1e-3);
  });

  it('say why a strategy is left out', async () => {
    const overrides = { shots: 'exact', foldGates: 'two-qubit', asymptote: 'none' };
    const { comparison } = await compare(overrides, example('ghz'));
    expect(reason(comparison, 'global')).toContain('two-qubit');
    expect(reason(comparison, 'identity')).toContain('would not be scaled');
    expect(reason(comparison, 'right at 1, 3, 5')).toContain('left at 1, 3, 5');
    expect(reason(comparison, 'all at 1, 2, 3')).toContain('come out the same');
    expect(reason(comparison, 'polyexp:2 on 3 factors')).toContain('at least 4');
    expect(comparison.verdict).toContain('configured strategy does not apply');
    expect(comparison.directives).toMatchObject({ foldGates: 'two-qubit', asymptote: 'none' });
  });

  it.each([
    [
      { scaling: 'right', scaleFactors: '1, 2, 4, 7', fit: 'poly:3' },
      'right at 1, 2, 4, 7 with poly:3',
    ],
    [{ scaling: 'random', fit: 'adaptive-exp' }, 'random with adaptive-exp'],
    [{ scaling: 'identity' }, 'identity at 1, 3, 5 with auto'],
  ])('include the configured strategy %j', async (options, name) => {
    const { comparison } = await compare({ shots: 'exact', ...options });
    expect(comparison.strategies.filter((each) => each.configured).map(formatStrategy)).toEqual([
      name,
    ]);
  });

  it('show that mitigation gains nothing without noise', async () => {
    const { comparison } = await compare({ shots: 'exact', noise: 'none' });
    expect(comparison.verdict).toContain('Mitigation shows no clear gain');
  });
});

it('scores samples as the binomial distribution predicts, and ends in a fresh run', async () => {
  const fractions = [];
  const job = {
    source: { text: BELL },
    overrides: { shots: '1000, 1000, 1000', fit: 'richardson' },
  };
  const report = await runComparison(job, ({ fraction }) => fractions.push(fraction));
  const { strategies, unmitigated, shots, verdict, directives } = report.comparison;
  const expectNear = ({ value, stderr }, expected) => {
    expect(Math.abs(value - expected)).toBeLessThan(3 * stderr);
    expect(stderr).toBeLessThan(0.1 * expected);
  };
  const variance = (scale, count) => (1 - bell(scale) ** 2) / count;
  expectNear(unmitigated.error, Math.sqrt((1 - bell(1)) ** 2 + variance(1, 3000)));
  const spread = WEIGHTS.reduce(
    (sum, weight, i) => sum + weight ** 2 * variance(2 * i + 1, 1000),
    0,
  );
  expectNear(strategies.find((each) => each.configured).error, Math.sqrt(spread));

  const errors = strategies.map(({ error }) => error.value);
  errors.slice(1).forEach((error, i) => expect(error).toBeGreaterThan(errors[i] - 1e-10));
  expect(new Set(strategies.filter(({ tied }) => tied).map(({ samples }) => samples))).toEqual(
    new Set([120]),
  );
  expect(verdict).toContain('within the noise');
  expect([shots, directives.shots]).toEqual([3000, '3000']);
  expect(fractions.every((each, i) => i === 0 || each > fractions[i - 1] - 1e-12)).toBe(true);

  const { comparison, request, figures, ...rest } = report;
  expect(request.options).toMatchObject({ fit: 'richardson', shots: [1000, 1000, 1000] });
  const again = await runMitigation({ source: job.source, overrides: comparison.directives });
  expect({ ...rest, kind: 'zne', figures: figures.slice(1) }).toEqual(again);
  expect(figures[0].id).toBe('comparison');
  expect(JSON.parse(JSON.stringify(report))).toEqual(report);
}, 60_000);

it('fails when no strategy has enough shots', async () => {
  await expect(compare({ shots: 1 })).rejects.toThrow(
    /No strategy applies.*needs at least 3 shots/u,
  );
});

it('does not take cancelling for a strategy that fails', async () => {
  const stop = new Error('stop');
  const onProgress = ({ fraction }) => {
    if (fraction > 0.02) throw stop;
  };
  await expect(runComparison({ source: { text: BELL } }, onProgress)).rejects.toBe(stop);
});

it('doubts a score by the spread between draws, where that is larger', () => {
  const samples = Array.from({ length: 100 }, (_, i) => ({
    miss: i % 2,
    variant: i % 2,
    intervalWidth: 1,
  }));
  expect(scoreOf(samples).bias).toEqual({ value: 0.5, stderr: 0.5 });
});

it.each(['auto', 'exp', 'richardson', 'polyexp:1', 'adaptive-exp'])(
  'estimates quickly just as a whole run does, with %s',
  async (fit) => {
    for (const options of [
      {},
      { shots: 'exact' },
      { asymptote: 'none', shots: 300 },
      { scaling: 'all', scaleFactors: '1, 1.5, 2' },
      { scaleFactors: '2, 3, 4', noise: 'amplitude-damping:0.05' },
    ]) {
      const problem = await setUp({
        source: { text: example('hydrogen') },
        overrides: { fit, ...options },
      });
      const data = await measureZne(
        problem,
        problem.options,
        createDenseExecutor(problem.options.noise),
      );
      const { value, statisticalError } = concludeZne(problem, problem.options, data).estimate;
      expect(quickEstimate(problem, problem.options, data)).toEqual({
        value,
        stderr: statisticalError,
      });
    }
  },
);

it.each([
  [
    'OPENQASM 2.0;\r\nqreg q[1];',
    'OPENQASM 2.0;\r\n// noisefold.scaling: left\r\n// noisefold.fit: exp\r\nqreg q[1];',
  ],
  [
    '// noisefold.fit: linear\nqreg q[1];',
    '// noisefold.fit: exp\n// noisefold.scaling: left\nqreg q[1];',
  ],
  ['qreg q[1];', '// noisefold.scaling: left\n// noisefold.fit: exp\nqreg q[1];'],
])('edits %j for the winner', (text, expected) => {
  const edits = winnerEdits(openDocument({ text }), {
    directives: { scaling: 'left', fit: 'exp' },
  });
  const edited = edits.reduceRight(
    (now, edit) => now.slice(0, edit.start) + edit.text + now.slice(edit.end),
    text,
  );
  expect(edited).toBe(expected);
});
