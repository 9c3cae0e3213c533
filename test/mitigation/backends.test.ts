import { describe, expect, it } from 'vitest';
import { circuitOf, gate } from '../../server/src/circuit/circuit';
import { parseObservable } from '../../server/src/circuit/parseObservable';
import { concludeZne } from '../../server/src/mitigation/conclude';
import { groupTerms } from '../../server/src/mitigation/grouping';
import { restoredTally } from '../../server/src/mitigation/restoredTally';
import { pointsOf } from '../../server/src/mitigation/tally';
import { measureZne } from '../../server/src/mitigation/zne';
import { NO_NOISE } from '../../server/src/noise/model';
import { binomial } from '../../server/src/numerics/multinomial';
import { deriveSeed, seededRandom } from '../../server/src/numerics/random';
import { sum } from '../../server/src/numerics/vector';

const circuit = circuitOf(2, [gate('h', [0]), gate('cx', [0, 1]), gate('x', [0]), gate('x', [1])]);
const observe = (text) => parseObservable(text, { qubits: 2, measured: [0, 1] });
const DEFAULTS = {
  scaling: 'global',
  scaleFactors: [1, 3, 5],
  fit: 'auto',
  asymptote: 'auto',
  shots: 30000,
  seed: 1,
};

/** What every product is worth: 0.8 without noise, and less with each gate. */
const truthOf = ({ operations }) =>
  0.8 * 0.98 ** operations.filter(({ kind }) => kind === 'gate').length;

async function firstPoint(backend, text, settings) {
  const observable = observe(text);
  const data = await measureZne({ circuit, observable }, { ...DEFAULTS, ...settings }, backend);
  return pointsOf(data.levels, data.tallies, observable)[0];
}

/** The root mean square of the misses, each in units of its stated error. It should be 1. */
async function calibration(truth, pointAt) {
  const squares = [];
  for (let seed = 0; seed < 150; seed++) {
    const { value, stderr } = await pointAt(seed);
    squares.push(((value - truth) / stderr) ** 2);
  }
  return Math.sqrt(sum(squares) / squares.length);
}

describe('an engine that truncates', () => {
  const approximator = (error, valueOf = truthOf) => ({
    approximate: async (tasks) =>
      tasks.map((task) => task.products.map(() => ({ value: valueOf(task.circuit), error }))),
  });

  it('has the errors of the terms added in full', async () => {
    const point = await firstPoint(approximator(0.01), '2*Z0 - 3*X1', { shots: 'exact' });
    expect(point.value).toBeCloseTo(-truthOf(circuit), 12);
    expect(point.stderr).toBeCloseTo(0.05, 12);
  });

  it('has its error added in squares to the shot noise', async () => {
    const shots = [10000, 10000, 10000];
    const { stderr } = await firstPoint(approximator(0.01), 'Z0', { shots });
    expect(stderr).toBeCloseTo(Math.sqrt((1 - truthOf(circuit) ** 2) / 10000 + 0.01 ** 2), 3.5);
  });

  it.each([
    ['2*Z0 Z1 - X0 + 0.5*Z1', 1.5],
    ['P(01)', 1],
  ])('gives shots of %s that scatter as it states', async (text, weight) => {
    const ratio = await calibration(weight * truthOf(circuit), (seed) =>
      firstPoint(approximator(0), text, { seed }),
    );
    expect(ratio).toBeGreaterThan(0.85);
    expect(ratio).toBeLessThan(1.15);
  });

  it('does not let many points average away an error that they share', async () => {
    const problem = { circuit, observable: observe('Z0'), noise: NO_NOISE };
    const scaleFactors = Array.from({ length: 10 }, (_, index) => 2 * index + 1);
    const settings = { ...DEFAULTS, shots: 'exact', scaleFactors };
    const offByItsError = approximator(0.01, () => 0.51);
    const data = await measureZne(problem, settings, offByItsError);
    const { estimate, points } = concludeZne(problem, settings, data);
    expect(points[0].truncation).toBe(0.01);
    expect(estimate.interval[0]).toBeLessThanOrEqual(0.5);
  });

  it.each([30000, 'exact'])('leaves a record that gives the same points, at %s', async (shots) => {
    const observable = observe('Z0 Z1 - 2*X0 + P(11)');
    const settings = { ...DEFAULTS, scaling: 'random', scaleFactors: [1, 2, 3], shots };
    const data = await measureZne({ circuit, observable }, settings, approximator(0.002));
    const restored = data.tallies.map((tally) =>
      restoredTally(
        observable.terms,
        groupTerms(observable.terms),
        JSON.parse(JSON.stringify(tally.record())),
      ),
    );
    expect(pointsOf(data.levels, restored, observable)).toEqual(
      pointsOf(data.levels, data.tallies, observable),
    );
  });
});

describe('an engine with replicas', () => {
  /** Each task is off by an amount of its own, which all its shots share. */
  function scattering(ownSeed) {
    const valueOf = (task, random) => truthOf(task.circuit) + 0.4 * (random() - 0.5);
    return {
      replicas: 32,
      async expect(tasks) {
        const random = seededRandom(deriveSeed(ownSeed, 9));
        return tasks.map((task) => [valueOf(task, random)]);
      },
      async sample(tasks, seed) {
        const random = seededRandom(seed);
        return tasks.map((task) => {
          const [{ shots }] = task.settings;
          const zeros = binomial(shots, (1 + valueOf(task, random)) / 2, random);
          return [new Map(Object.entries({ 0: zeros, 1: shots - zeros }))];
        });
      },
    };
  }

  it.each([
    [{ shots: 30000 }],
    [{ shots: 'exact' }],
    [{ shots: 'exact', scaling: 'random', scaleFactors: [1.5, 3], repeats: 12 }],
  ])('has its scatter in the errors, with %j', async (settings) => {
    const gates = 4 * (settings.scaleFactors?.[0] ?? 1);
    const ratio = await calibration(0.8 * 0.98 ** gates, (seed) =>
      firstPoint(scattering(seed), 'Z0', { ...settings, seed }),
    );
    expect(ratio).toBeGreaterThan(0.8);
    expect(ratio).toBeLessThan(1.15);
  });

  it('does not claim to be exact because its replicas agree', async () => {
    const unanimous = { replicas: 8, grain: 0.001, expect: async (tasks) => tasks.map(() => [1]) };
    expect(await firstPoint(unanimous, '3*Z0', { shots: 'exact' })).toMatchObject({
      value: 3,
      stderr: expect.closeTo(0.006, 12),
    });
  });

  it('spreads its progress over both rounds, if it pays for each shot', async () => {
    const inner = scattering(1);
    const sample = (tasks, seed, monitor) => {
      monitor.progress(0.5);
      return inner.sample(tasks, seed);
    };
    const fractions = [];
    const monitor = { progress: (fraction) => fractions.push(fraction) };
    await measureZne(
      { circuit, observable: observe('Z0') },
      DEFAULTS,
      { sample, paysPerShot: true },
      monitor,
    );
    const [first, second] = fractions.filter((fraction) => fraction > 0);
    expect(second - first).toBeCloseTo(0.5, 12);
  });

  it('spends exactly the shots that were asked for', async () => {
    const problem = { circuit, observable: observe('Z0') };
    const { tallies } = await measureZne(problem, { ...DEFAULTS, shots: 30007 }, scattering(1));
    expect(sum(tallies.map(({ shots }) => shots))).toBe(30007);
  });
});
