// A small run of the accuracy benchmark, on circuits that nothing was tuned on.
import { expect, it } from 'vitest';
import { runZne } from '../../server/src/mitigation/zne';
import { parseNoise } from '../../server/src/noise/parse';
import { createDenseExecutor } from '../../server/src/simulate/denseExecutor';
import { casesOf, DEFAULTS, NOISES } from '../bench/accuracy/cases';
import { median } from '../support/benchmarks';

it.each([NOISES.depolarizing, NOISES['amplitude damping'], 'amplitude-damping:0.015'])(
  'holds the ideal value in a useful interval under %s',
  async (text) => {
    const noise = parseNoise(text);
    const runs = [];
    for (const [seed, entry] of (await casesOf('held-out', 25)).entries()) {
      const executor = createDenseExecutor(noise);
      const { estimate, unmitigated } = await runZne(
        { ...entry, noise },
        { ...DEFAULTS, seed },
        executor,
      );
      const [low, high] = estimate.interval;
      runs.push({
        holds: low <= entry.ideal && entry.ideal <= high,
        width: high - low,
        error: Math.abs(estimate.value - entry.ideal),
        bias: Math.abs(unmitigated.value - entry.ideal),
      });
    }
    const typical = (key: 'width' | 'error' | 'bias') => median(runs.map((run) => run[key]));
    expect(runs.filter(({ holds }) => holds).length).toBeGreaterThanOrEqual(90);
    expect(typical('error')).toBeLessThan(typical('bias') / 3);
    // A normal error's 95 % interval is 5.8 times its median size.
    expect(typical('width')).toBeLessThan(10 * typical('error'));
  },
);
