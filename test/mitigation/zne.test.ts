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

function run(observable: string, settings: Partial<ZneSettings> = {}, circuit = bell) {
  return runZne(
    { circuit, observable: observe(observable) },
    {
      scaling: 'global',
      scaleFactors: [1, 3, 5],
      fit: 'auto',
      asymptote: 'auto',
      shots: 30000,
      seed: 1,
      ...settings,
    },
    createDenseExecutor(NOISE),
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

describe('shots', () => {
  const HAMILTONIAN = '0.3 + Z0 - 0.8*Z1 + 0.5*Z0 Z1 + 0.4*X0 X1 - 0.2*Y0 + P(01)';

  it('groups the terms that one basis measures', () => {
    const { terms } = observe(HAMILTONIAN);
    expect(groupTerms(terms).map(({ members }) => members.length)).toEqual([4, 1, 1]);
  });

  it('spends exactly the budget, and keeps the counts', async () => {
    const { points } = await run(HAMILTONIAN, { shots: 1001 });
    expect(sum(points.map(({ shots }) => shots))).toBe(1001);
    for (const { shots, counts } of points) {
      expect(sum(counts.flatMap((entry) => Object.values(entry.counts)))).toBe(shots);
    }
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
    const { unmitigated } = await run('Z1', { shots: 30 }, circuitOf(2, [gate('x', [0])]));
    expect(unmitigated.value).toBe(1);
    expect(unmitigated.stderr).toBeGreaterThan(0.1);
  });

  it('refuses a budget that cannot reach every circuit', async () => {
    await expect(run(HAMILTONIAN, { shots: 8 })).rejects.toThrow(/at least 9 shots/);
  });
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
