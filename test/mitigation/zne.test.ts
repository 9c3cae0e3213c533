import { describe, expect, it } from 'vitest';
import { circuitOf, gate } from '../../server/src/circuit/circuit';
import { combineTerms } from '../../server/src/circuit/observable';
import { parseObservable } from '../../server/src/circuit/parseObservable';
import { extrapolationFigure } from '../../server/src/mitigation/figure';
import { groupTerms } from '../../server/src/mitigation/grouping';
import { runZne, type ZneSettings } from '../../server/src/mitigation/zne';
import { parseNoise } from '../../server/src/noise/parse';
import { norm, sum } from '../../server/src/numerics/vector';
import { createDenseExecutor } from '../../server/src/simulate/denseExecutor';
import { randomCircuit } from '../support/randomCircuits';
import { referenceValues } from '../support/referenceSimulator';

const NOISE = parseNoise('depolarizing:0.001,0.01');
const bell = circuitOf(2, [gate('h', [0]), gate('cx', [0, 1])]);
const observe = (text: string) => parseObservable(text, { qubits: 2, measured: [0, 1] });

function run(
  observable: string,
  settings: Partial<ZneSettings> = {},
  circuit = bell,
  noise = NOISE,
) {
  return runZne(
    { circuit, observable: observe(observable), noise },
    {
      scaling: 'global',
      scaleFactors: [1, 3, 5],
      fit: 'auto',
      asymptote: 'auto',
      shots: 30000,
      seed: 1,
      ...settings,
    },
    createDenseExecutor(noise),
  );
}

it('gives the known values of a Bell pair', async () => {
  const { points, estimate } = await run('X0 X1', { shots: 'exact' });
  [0.98901, 0.967391012927, 0.946244600046].forEach((value, index) => {
    expect(points[index].value).toBeCloseTo(value, 11);
  });
  expect(estimate.value).toBeCloseTo(1, 10);
});

it.each([30000, 'exact'] as const)('gives exactly 1 for the identity (%s)', async (shots) => {
  const { estimate, unmitigated } = await run('II', { shots });
  expect(unmitigated).toEqual({ value: 1, stderr: 0 });
  expect(estimate).toMatchObject({ value: 1, stderr: 0, interval: [1, 1] });
});

it('takes the same data whatever the fit, and other data with another seed', async () => {
  const { points } = await run('X0 X1', { fit: 'linear' });
  expect((await run('X0 X1', { fit: 'richardson' })).points).toEqual(points);
  expect((await run('X0 X1', { fit: 'linear', seed: 2 })).points).not.toEqual(points);
});

it('shows the achieved factors of one gate, and fits through equal ones', async () => {
  const one = circuitOf(2, [gate('x', [0])]);
  const result = await run(
    'Z0',
    { scaleFactors: [1, 2, 3], fit: 'richardson', shots: 'exact' },
    one,
  );
  expect(result.points.map(({ scale }) => scale)).toEqual([1, 1, 3]);
  expect(result.estimate.value).toBeCloseTo(-(1.5 * 0.999 - 0.5 * 0.999 ** 3), 12);
  expect(result.warnings.map(({ code }) => code)).toContain('collapsed-factors');
});

it('measures the unmitigated value even when 1 is not a scale factor', async () => {
  const result = await run('X0 X1', { scaleFactors: [3, 5], shots: 'exact' });
  expect(result.unmitigated.value).toBeCloseTo(0.98901, 12);
  expect(result.points).toHaveLength(2);
});

it('takes the unmitigated value from every point at factor 1', async () => {
  const { unmitigated, points } = await run('X0 X1', {
    scaleFactors: [1, 1, 3],
    shots: [10, 9990, 10000],
  });
  expect(unmitigated.value).toBeCloseTo((10 * points[0].value + 9990 * points[1].value) / 1e4, 12);
  expect(unmitigated.stderr).toBeLessThan(0.002);
});

describe('the interval holds the ideal value', () => {
  const repeated = (count: number, name: 'x' | 'cx') =>
    new Array(count).fill(gate(name, name === 'x' ? [0] : [0, 1]));
  const held = async (gates, ideal: number, settings: Partial<ZneSettings>, noise = NOISE) => {
    let count = 0;
    for (let seed = 0; seed < 20; seed++) {
      const { estimate } = await run('Z0', { ...settings, seed }, circuitOf(2, gates), noise);
      count += Number(estimate.interval[0] <= ideal && ideal <= estimate.interval[1]);
    }
    return count;
  };

  it.each(['global', 'right'] as const)('when %s folds only the quiet gates', async (scaling) => {
    const gates = [...repeated(20, 'cx'), ...repeated(20, 'x')];
    const settings = { scaling, scaleFactors: [1, 1.5, 2] };
    expect(await held(gates, 1, settings)).toBeGreaterThanOrEqual(17);
    const { warnings } = await run('Z0', settings, circuitOf(2, gates));
    expect(warnings.map(({ code }) => code)).toContain('uneven-folding');
  });

  it.each([120, 160, 220, 300])('when %d gates leave a faint signal', async (count) => {
    expect(await held(repeated(count, 'cx'), 1, {})).toBeGreaterThanOrEqual(17);
  });

  it('when damping has turned the signal over', async () => {
    const gates = [...repeated(1, 'x'), ...repeated(200, 'cx')];
    expect(await held(gates, -1, {}, parseNoise('amplitude-damping:0.02'))).toBeGreaterThanOrEqual(
      17,
    );
  });
});

describe('shots', () => {
  const HAMILTONIAN = '0.3 + Z0 - 0.8*Z1 + 0.5*Z0 Z1 + 0.4*X0 X1 - 0.2*Y0 + P(01)';

  it('groups the terms that one basis measures', () => {
    const { terms } = observe(HAMILTONIAN);
    expect(groupTerms(terms).map(({ members }) => members.length)).toEqual([4, 1, 1]);
  });

  it('splits the budget so that the error is smaller than with equal shares', async () => {
    const circuit = randomCircuit(3, 2, 30, ['cx', 'ry', 'rz']);
    const error = async (shots: ZneSettings['shots']) =>
      (await run('Z0', { shots, fit: 'exp' }, circuit)).estimate.statisticalError;
    expect(await error(30000)).toBeLessThan(0.85 * (await error([10000, 10000, 10000])));
  });

  it('gives a basis fewer shots when its outcome is nearly certain', async () => {
    const { groups, levels } = (await run('Z0 Z1 + X0')).record();
    const shots = Object.fromEntries(
      groups.map(({ probes }, group) => [probes[0].axis, sum(levels[0].samples[0][group].counts)]),
    );
    expect(shots.X).toBeGreaterThan(4 * shots.Z);
  });

  it('takes a count for each scale factor', async () => {
    const { points } = await run(HAMILTONIAN, { shots: [7001, 50, 900] });
    expect(points.map(({ shots }) => shots)).toEqual([7001, 50, 900]);
    await expect(run('Z0', { shots: [10, 10] })).rejects.toThrow(/2 counts of shots for 3/u);
  });

  it('keeps the covariance of terms that are measured together', async () => {
    // On a Bell pair, Z0 and Z1 are each a fair coin, but their difference is nearly always 0.
    const error = async (text: string) =>
      (await run(text, { shots: [9000, 9, 9] })).unmitigated.stderr;
    const disagree = 0.01 / 2;
    expect(await error('Z0 + Z1')).toBeCloseTo(Math.sqrt((4 * (1 - disagree)) / 9000), 3);
    expect(await error('Z0 - Z1')).toBeCloseTo(Math.sqrt((4 * disagree) / 9000), 3);
  });

  it.each([1001, 30007])('spends exactly a budget of %d, and keeps the counts', async (budget) => {
    const { points, record } = await run(HAMILTONIAN, { shots: budget });
    expect(sum(points.map(({ shots }) => shots))).toBe(budget);
    const counted = record().levels.map(({ samples }) =>
      sum(samples.flat().flatMap(({ counts }) => counts)),
    );
    expect(counted).toEqual(points.map(({ shots }) => shots));
  });

  it('scatters around the reference value by the error it states', async () => {
    const circuit = randomCircuit(5, 2, 12);
    const observable = observe(HAMILTONIAN);
    const products = observable.terms.map((term) => term.product);
    const truth = combineTerms(observable, referenceValues(circuit, NOISE, products));
    const pulls = [];
    for (let seed = 0; seed < 200; seed++) {
      const { unmitigated } = await run(HAMILTONIAN, { seed, fit: 'linear' }, circuit);
      pulls.push((unmitigated.value - truth) / unmitigated.stderr);
    }
    expect(Math.abs(sum(pulls)) / Math.sqrt(200)).toBeLessThan(3);
    expect(norm(pulls) / Math.sqrt(200)).toBeGreaterThan(0.85);
    expect(norm(pulls) / Math.sqrt(200)).toBeLessThan(1.15);
  });

  it('never calls a sampled value exact, even when all shots agree', async () => {
    const { unmitigated } = await run(
      'Z1',
      { shots: [10, 10, 10] },
      circuitOf(2, [gate('x', [0])]),
    );
    expect(unmitigated.value).toBe(1);
    expect(unmitigated.stderr).toBeGreaterThan(0.1);
  });

  it('refuses a budget that cannot reach every circuit', async () => {
    await expect(run(HAMILTONIAN, { shots: 8 })).rejects.toThrow(/at least 9 shots/);
  });
});

describe('terms', () => {
  // Z0 decays with 10 noisy gates and Z1 with 200, each as an exact exponential.
  const flips = (qubit: number, count: number) => new Array(count).fill(gate('x', [qubit]));
  const uneven = circuitOf(2, [...flips(0, 10), ...flips(1, 200)]);

  it('are fitted apart when they decay at different rates', async () => {
    const apart = await run('Z0 - 2 Z1 + 0.5', { shots: 'exact' }, uneven);
    expect(apart.isPerTerm).toBe(true);
    expect(apart.estimate.value).toBeCloseTo(-0.5, 9);
    expect(apart.terms.map(({ mitigated }) => mitigated.value)).toEqual([
      expect.closeTo(1, 9),
      expect.closeTo(-2, 9),
    ]);
    const whole = await run('Z0 - 2 Z1 + 0.5', { shots: 'exact', fit: 'exp' }, uneven);
    expect(Math.abs(whole.estimate.value + 0.5)).toBeGreaterThan(0.01);
  });

  it.each([
    { fit: 'auto' },
    { fit: 'exp' },
    { fit: 'exp', asymptote: 0.1 },
    { fit: 'exp', asymptote: 'none' },
    { fit: 'polyexp:2' },
    { fit: 'richardson' },
  ] as const)('add up to the whole with %j', async (settings) => {
    const result = await run('0.3 + Z0 + 2 Z1 + 0.2 X0 + P(00)', settings, uneven);
    const total = (values: number[]) => 0.3 + sum(values);
    const { terms, estimate, unmitigated } = result;
    expect(total(terms.map((term) => term.mitigated.value))).toBeCloseTo(estimate.value, 7);
    expect(total(terms.map((term) => term.unmitigated.value))).toBeCloseTo(unmitigated.value, 12);
  });
});

describe('random scalings', () => {
  const circuit = randomCircuit(3, 2, 14, ['cx', 'ry', 'rz']);
  const settings = { scaling: 'random', scaleFactors: [1, 2, 3], shots: 'exact' } as const;

  it('put the spread between draws in the error, even in an exact run', async () => {
    const runs = [];
    for (let seed = 0; seed < 60; seed++)
      runs.push((await run('Z0', { ...settings, seed }, circuit)).points);
    expect(runs[0].map(({ repeats }) => repeats)).toEqual([1, 16, 1]);
    const mean = sum(runs.map((points) => points[1].value)) / 60;
    const scatter = norm(runs.map((points) => points[1].value - mean));
    const stated = norm(runs.map((points) => points[1].stderr));
    expect(scatter / stated).toBeGreaterThan(0.7);
    expect(scatter / stated).toBeLessThan(1.2);
  });

  it('doubt the factor of a single draw, which shows no spread', async () => {
    const { points } = await run('Z0', { ...settings, repeats: 1 }, circuit);
    expect(points.map(({ scaleDoubt }) => scaleDoubt > 0)).toEqual([false, true, false]);
  });
});

describe('adaptive-exp', () => {
  const flips = (count: number) => circuitOf(2, new Array(count).fill(gate('cx', [0, 1])));

  it.each([
    [100, 'auto', [1, 2]],
    [100, 'none', [1, 2, 4]],
    [10, 'auto', [1, 2]],
  ] as const)(
    'follows the decay of %d gates with asymptote %s',
    async (gates, asymptote, first) => {
      const settings = { fit: 'adaptive-exp', asymptote, shots: 'exact' } as const;
      const { points, estimate } = await run('Z0', settings, flips(gates));
      const next = expect.closeTo(Math.min(1 + 1.27846 / (-gates * Math.log(0.99)), 6), 6);
      expect(points.map(({ requested }) => requested)).toEqual([...first, next, next]);
      expect(estimate.value).toBeCloseTo(1, 7);
    },
  );

  it('spends the budget', async () => {
    const { points } = await run('Z0', { fit: 'adaptive-exp', shots: 5001 }, flips(100));
    expect(sum(points.map(({ shots }) => shots))).toBe(5001);
  });
});

describe('noise that scaling misses', () => {
  it('never moves the estimate by being stated', async () => {
    const noise = parseNoise('amplitude-damping:0.02');
    const problem = { circuit: randomCircuit(2, 2, 12), observable: observe('Z0 + X1') };
    const settings = {
      scaling: 'global',
      scaleFactors: [1, 3, 5],
      fit: 'auto',
      asymptote: 'auto',
      shots: 30000,
      seed: 1,
    } as const;
    const [stated, unstated] = await Promise.all(
      [noise, undefined].map((each) =>
        runZne({ ...problem, noise: each }, settings, createDenseExecutor(noise)),
      ),
    );
    expect(stated.estimate.value).toBe(unstated.estimate.value);
  });

  it.each(['Z0 Z1', 'X0 X1', 'P(11)'])('is in the interval of %s under damping', async (text) => {
    const noise = parseNoise('amplitude-damping:0.02');
    const ideal = text === 'P(11)' ? 0.5 : 1;
    const holds = async (settings: Partial<ZneSettings>) => {
      const [low, high] = (await run(text, settings, bell, noise)).estimate.interval;
      return Number(low <= ideal && ideal <= high);
    };
    expect(await holds({ shots: 'exact' })).toBe(1);
    let held = 0;
    for (let seed = 0; seed < 40; seed++) held += await holds({ seed });
    expect(held).toBeGreaterThanOrEqual(34);
  });

  it.each([{ scaling: 'all', foldGates: 'two-qubit' }, { scaling: 'identity' }] as const)(
    'is in the interval, and has a warning, with %j',
    async (settings) => {
      const circuit = circuitOf(2, [...new Array(30).fill(gate('x', [0])), gate('cx', [0, 1])]);
      const { estimate, warnings } = await run('Z1', { ...settings, shots: 'exact' }, circuit);
      expect(Math.abs(estimate.value - 1)).toBeGreaterThan(0.005);
      expect(estimate.interval[0]).toBeLessThanOrEqual(1);
      expect(estimate.interval[1]).toBeGreaterThanOrEqual(1);
      expect(warnings.map(({ code }) => code)).toContain('unscaled-noise');
    },
  );
});

it('draws a curve through exact points, in a band that ends at the interval', async () => {
  const result = await run('X0 X1', { shots: 'exact', fit: 'richardson' });
  const { series } = extrapolationFigure(result.points, result, 1).panels[0];
  const line = series.find((entry) => entry.type === 'line')!;
  const band = series.find((entry) => entry.type === 'band')!;
  for (const { scale, value } of result.points) {
    expect(line.y[line.x.findIndex((x) => Math.abs(x - scale) < 1e-9)]).toBeCloseTo(value, 10);
  }
  expect(line.x[0]).toBe(0);
  expect(band.low[0]).toBeCloseTo(result.estimate.interval[0], 12);
  expect(band.high[0]).toBeCloseTo(result.estimate.interval[1], 12);
  expect(series).toContainEqual(expect.objectContaining({ type: 'rule', y: 1 }));
});
