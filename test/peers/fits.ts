import { expect, it } from 'vitest';
import { adaptiveShares, nextFactor } from '../../server/src/mitigation/adaptive';
import type { DataPoint } from '../../server/src/mitigation/fitting/curve';
import { fitModel, type Model } from '../../server/src/mitigation/fitting/models';
import { normalDeviate, seededRandom } from '../../server/src/numerics/random';
import { sum } from '../../server/src/numerics/vector';
import { range } from '../support/dynamicCircuits';
import type { Ask } from './mitiq';

/** A sum of exponentials, each given by its amplitude and rate. */
type Decay = readonly (readonly [amplitude: number, rate: number])[];

const ASYMPTOTE = 0.25;

const EVEN = [
  [1, 2, 3, 4, 5],
  [1, 1.5, 2, 2.5, 3, 3.5],
  [1, 3, 5, 7, 9],
];
const UNEVEN = [
  [1, 1.3, 2.1, 3.7, 4.2, 6],
  [3, 1, 5, 2, 7],
];

export function compareFits(ask: Ask) {
  const theirs = (
    factory: string,
    points: readonly DataPoint[],
    options: object = {},
    kind = 'fit',
  ) =>
    ask<number>({
      kind,
      factory,
      scales: points.map(({ scale }) => scale),
      values: points.map(({ value }) => value),
      options,
    });

  function agree(
    model: Model,
    factory: string,
    options: { order?: number; asymptote?: number; avoid_log?: boolean },
    { digits = 9, scatter = 0.002, factors = [...EVEN, ...UNEVEN] } = {},
  ) {
    const cases = dataSets(factors, scatter).map((points) => ({
      points,
      answer: theirs(factory, points, options),
    }));
    it(`${model} is ${factory} with ${JSON.stringify(options)}`, () => {
      for (const { points, answer } of cases) {
        expect.soft(ours(model, points, options.asymptote)).toBeCloseTo(answer(), digits);
      }
    });
  }

  agree('linear', 'LinearFactory', {});
  agree('poly:2', 'PolyFactory', { order: 2 });
  agree('poly:3', 'PolyFactory', { order: 3 });
  agree('richardson', 'RichardsonFactory', {});
  agree('fake-nodes', 'FakeNodesFactory', {}, { factors: EVEN });

  // Mitiq's nonlinear fits stop at about this precision.
  const nonlinear = { digits: 4 };
  const known = { asymptote: ASYMPTOTE };
  agree('exp', 'ExpFactory', { ...known, avoid_log: true }, nonlinear);
  agree('exp', 'ExpFactory', known, { scatter: 0 });
  agree('polyexp:2', 'PolyExpFactory', { order: 2, ...known, avoid_log: true }, nonlinear);
  agree('polyexp:2', 'PolyExpFactory', { order: 2, ...known }, { scatter: 0 });

  // With a free asymptote Mitiq's search can end beside the best curve, by up to 0.005 for a bent one.
  for (const [model, factory, options, digits] of [
    ['exp', 'ExpFactory', {}, 4],
    ['polyexp:1', 'PolyExpFactory', { order: 1 }, 4],
    ['polyexp:2', 'PolyExpFactory', { order: 2 }, 2],
  ] as const) {
    const cases = dataSets([...EVEN, ...UNEVEN], 0.002).map((points) => ({
      points,
      value: theirs(factory, points, options),
      misfit: theirs(factory, points, options, 'misfit'),
    }));
    // Mitiq's answer is the name of an error where its search fails.
    const fitted = () =>
      cases
        .filter(({ value }) => typeof value() === 'number')
        .map((each) => ({ ...each, curve: fitModel(model, each.points, {})! }));
    it(`${model} without an asymptote is ${factory}`, () => {
      expect(fitted().length).toBeGreaterThan(0.9 * cases.length);
      for (const { curve, value } of fitted())
        expect(curve.valueAt(0)).toBeCloseTo(value(), digits);
    });
    it(`${model} without an asymptote fits no worse than ${factory}`, () => {
      for (const { points, curve, misfit } of fitted()) {
        const squares = sum(points.map(({ scale, value }) => (curve.valueAt(scale) - value) ** 2));
        expect(squares).toBeLessThan(1.001 * misfit());
      }
    });
  }

  const adaptively = (curve: Decay, asymptote?: number) =>
    ask<{ factors: number[]; value: number }>({
      kind: 'adapt',
      curve,
      options: { steps: adaptiveShares({ asymptote }).length, asymptote, avoid_log: true },
    });
  for (const asymptote of [ASYMPTOTE, undefined]) {
    for (const rate of [0.05, 0.3, 0.7, 2]) {
      // The second exponential makes each refit move the next factor.
      const curve: Decay = [
        [ASYMPTOTE, 0],
        [0.6, rate],
        [0.1, 2 * rate],
      ];
      const answer = adaptively(curve, asymptote);
      it(`adapts its factors alike at the rate ${rate}, with the asymptote ${asymptote}`, () => {
        const points = adaptivePoints(curve, asymptote);
        const { factors, value } = answer();
        expect(points.map(({ scale }) => scale)).toEqual(factors.map((f) => expect.closeTo(f, 3)));
        expect(ours('adaptive-exp', points, asymptote)).toBeCloseTo(value, 4);
      });
    }
  }

  const steep: Decay = [[1, 6]];
  const steepAnswer = adaptively(steep, 0);
  it('differs: the adaptive step is no shorter than that for a rate of 4', () => {
    expect(steepAnswer().factors[2]).toBeCloseTo(1 + 1.27846 / 6, 3);
    expect(adaptivePoints(steep, 0)[2].scale).toBeCloseTo(1 + 1.27846 / 4, 9);
  });

  const crossing = pointsAt([1, 3, 5], [0.3, 0.04, -0.01]);
  const [logarithmic, direct] = [false, true].map((avoid_log) =>
    theirs('ExpFactory', crossing, { asymptote: 0, avoid_log }),
  );
  it('differs: values are fitted, and not their logarithms', () => {
    expect(ours('exp', crossing, 0)).toBeCloseTo(direct(), 4);
    expect(Math.abs(logarithmic() - direct())).toBeGreaterThan(0.01);
  });

  const bent = pointsAt([1, 2, 3], [0.9, 0.8, 0.4]);
  const unweighted = theirs('LinearFactory', bent);
  it('differs: points weigh by their errors', () => {
    const weighed = bent.map((point, index) => ({ ...point, stderr: index < 2 ? 1e-6 : 1 }));
    expect(unweighted()).toBeCloseTo(1.2, 9);
    expect(ours('linear', weighed)).toBeCloseTo(1, 9);
  });

  const repeated = pointsAt([1, 1, 2], [0.91, 0.89, 0.8]);
  const singular = theirs('RichardsonFactory', repeated);
  it("differs: Richardson's degree counts equal factors once", () => {
    expect(ours('richardson', repeated)).toBeCloseTo(1, 9);
    expect(Math.abs(singular() - 1)).toBeGreaterThan(0.01);
  });

  const uneven = pointsAt([1, 2, 4], [0.7, 0.7, 0.7]);
  const refused = theirs('FakeNodesFactory', uneven);
  it('differs: fake nodes take uneven factors, as achieved ones often are', () => {
    expect(refused()).toBe('ValueError');
    expect(ours('fake-nodes', uneven)).toBeCloseTo(0.7, 9);
  });
}

function ours(model: Model, points: readonly DataPoint[], asymptote?: number) {
  return fitModel(model, points, { asymptote })?.valueAt(0);
}

function pointsAt(scales: readonly number[], values: readonly number[]): DataPoint[] {
  return scales.map((scale, index) => ({ scale, value: values[index], stderr: 0 }));
}

function dataSets(factors: readonly (readonly number[])[], scatter: number) {
  return factors.flatMap((scales, list) =>
    range(6).map((draw) => noisyPoints(scales, scatter, 6 * list + draw)),
  );
}

/** An exponential that falls or rises to the asymptote. */
function noisyPoints(scales: readonly number[], scatter: number, seed: number) {
  const random = seededRandom(seed);
  const amplitude = (seed % 2 === 0 ? 1 : -1) * (0.4 + 0.35 * random());
  const rate = 0.15 + 0.25 * random();
  const values = scales.map(
    (scale) => ASYMPTOTE + amplitude * Math.exp(-rate * scale) + scatter * normalDeviate(random),
  );
  return pointsAt(scales, values);
}

function adaptivePoints(curve: Decay, asymptote?: number) {
  const points: DataPoint[] = [];
  while (points.length < adaptiveShares({ asymptote }).length) {
    const scale = nextFactor(points, { asymptote });
    const value = sum(curve.map(([amplitude, rate]) => amplitude * Math.exp(-rate * scale)));
    points.push({ scale, value, stderr: 0 });
  }
  return points;
}
