import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { nelderMead } from '../../server/src/numerics/nelderMead';
import { normalDeviate, seededRandom } from '../../server/src/numerics/random';

async function minimize(f, start, { noise = 0, seed = 1, maxEvaluations = 5000 } = {}) {
  const random = seededRandom(seed);
  const visited = [];
  const objective = (point) => {
    visited.push(point);
    return { value: f(point) + noise * normalDeviate(random), stderr: noise };
  };
  const steps = start.map(() => 0.6);
  const search = { start, steps, tolerance: 1e-13, maxEvaluations, random };
  return { ...(await nelderMead(objective, search)), visited };
}

const rosenbrock = ([x, y]) => 100 * (y - x * x) ** 2 + (1 - x) ** 2;
const powell = ([a, b, c, d]) =>
  (a + 10 * b) ** 2 + 5 * (c - d) ** 2 + (b - 2 * c) ** 4 + 10 * (a - d) ** 4;
// A simplex can stall at the origin of McKinnon's function, which is no minimum.
const mcKinnon = ([x, y]) => (x <= 0 ? 360 : 6) * x * x + y + y * y;

describe('exact values', () => {
  it.each([
    ["Rosenbrock's valley", rosenbrock, [-1.2, 1], [1, 1]],
    ["Powell's singular function", powell, [3, -1, 0, 1], [0, 0, 0, 0]],
    ["McKinnon's function", mcKinnon, [0, 0], [0, -0.5]],
    ['a kink', ([x, y]) => Math.abs(x - 1) + 3 * Math.abs(y + 2), [0, 0], [1, -2]],
    ['a minimum between the first two points', ([x]) => (Math.abs(x) - 0.3) ** 2, [0], [0.3]],
    ['a bowl with a hole beside it', ([x]) => (x < 0 ? NaN : x - Math.log(x)), [-0.1], [1]],
  ])('finds the minimum of %s', async (_, f, start, minimum) => {
    const { point, converged } = await minimize(f, start);
    expect(converged).toBe(true);
    expect(f(point)).toBeCloseTo(f(minimum), 6);
  });

  it('finds the centre of any bowl', async () => {
    const axis = fc.record({
      centre: fc.integer({ min: -9, max: 9 }),
      weight: fc.integer({ min: 1, max: 30 }),
    });
    const property = fc.asyncProperty(
      fc.array(axis, { minLength: 1, maxLength: 6 }),
      async (axes) => {
        const bowl = (point) =>
          axes.reduce((sum, { centre, weight }, i) => sum + weight * (point[i] - centre) ** 2, 0);
        const { point } = await minimize(
          bowl,
          axes.map(() => 0),
        );
        axes.forEach(({ centre }, i) => expect(point[i]).toBeCloseTo(centre, 4));
      },
    );
    await fc.assert(property, { seed: 1, numRuns: 25 });
  });

  it('stays where a flat function starts', async () => {
    expect(await minimize(() => 1, [2, 3])).toMatchObject({ point: [2, 3], converged: true });
  });

  it.each([1, 2, 3, 7, 40])(
    'stops after %i evaluations, at the best of them',
    async (maxEvaluations) => {
      const { point, converged, visited } = await minimize(rosenbrock, [-1.2, 1], {
        maxEvaluations,
      });
      expect([converged, visited.length]).toEqual([false, maxEvaluations]);
      expect(rosenbrock(point)).toBeCloseTo(Math.min(...visited.map(rosenbrock)), 9);
    },
  );
});

describe('noisy values', () => {
  it.each([
    ['a maximum', ([x]) => Math.cos(x), [0]],
    ['a saddle', ([x, y]) => Math.sin(x) * Math.sin(y), [0, 0]],
    ['a slope', (point) => point.reduce((sum, x) => sum + Math.cos(x), 0) / 4, [1, 2, 0.5, 4]],
  ])('go from %s to within the noise of −1, and stop', async (_, f, start) => {
    for (let seed = 1; seed <= 30; seed++) {
      const { point, converged } = await minimize(f, start, {
        noise: 0.01,
        seed,
        maxEvaluations: 400 * start.length,
      });
      expect(converged).toBe(true);
      expect(f(point)).toBeLessThan(-0.98);
    }
  });
});
