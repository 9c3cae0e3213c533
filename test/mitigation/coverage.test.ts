// A small run of the accuracy benchmark, on circuits that nothing was tuned on.
import { expect, it } from 'vitest';
import { parseNoise } from '../../server/src/noise/parse';
import { casesOf, NOISES } from '../bench/accuracy/cases';
import { runTrials, score } from '../bench/accuracy/score';

it.each([...Object.values(NOISES), 'amplitude-damping:0.015'])(
  'holds the ideal value in a useful interval under %s',
  async (noise) => {
    const trials = await runTrials(await casesOf('held-out', 25), parseNoise(noise), 1);
    const { unmitigated, mitigated, width, coverage } = score(trials);
    // Two standard deviations below 95 % of 100 runs.
    expect(coverage).toBeGreaterThanOrEqual(0.9);
    expect(mitigated).toBeLessThan(unmitigated / 3);
    // A normal error's 95 % interval is 5.8 times its median size.
    expect(width).toBeLessThan(10 * mitigated);
  },
);
