import {
  leastSquaresSolver,
  type NonlinearModel,
  refineLeastSquares,
  squaredResiduals,
  type WeightedData,
} from '../../numerics/leastSquares';
import { dot, minimumBy, sum } from '../../numerics/vector';
import { type Basis, basisFor } from './chebyshev';
import { type Curve, type DataPoint, throughSolver, weightedData } from './curve';

/**
 * a ± exp(z(λ)) with z a polynomial, by weighted least squares. `a` is fitted when it is not
 * given. Undefined when the best curve runs off to infinity.
 */
export function fitPolyExponential(
  points: readonly DataPoint[],
  degree: number,
  asymptote: number | undefined,
): Curve | undefined {
  const data = weightedData(points);
  const basis = basisFor(points, degree);
  const family = familyOf(basis, degree, asymptote);
  const levels = asymptote === undefined ? trialAsymptotes(data.y) : [asymptote];
  const fitted = minimumBy(
    levels.map((level) => {
      const start = startInLogSpace(basis, data, level);
      return refineLeastSquares(family, data, asymptote === undefined ? [...start, level] : start);
    }),
    (parameters) => squaredResiduals(family, data, parameters),
  );
  const [height, ...bends] = fitted.slice(0, degree + 1);
  const exponents = [0, ...data.x].map((scale) => dot(basis.at(scale), [0, ...bends]));
  if (!(Math.max(...exponents) - Math.min(...exponents) < WIDEST)) return undefined;
  const solver = leastSquaresSolver(
    data.x.map((x) => family.gradient(x, fitted)),
    data.weights,
  );
  const { z0, ...shape } = basis.toPowers([0, ...bends], 'z');
  return {
    model: `polyexp:${degree}`,
    parameters: {
      asymptote: asymptote ?? fitted[degree + 1],
      amplitude: height * Math.exp(z0),
      ...shape,
    },
    freeParameters: fitted.length,
    valueAt: (scale) => family.value(scale, fitted),
    sensitivityAt: (scale) => throughSolver(family.gradient(scale, fitted), solver),
  };
}

/** A curve that spans e to this power is chasing a point across the asymptote. */
const WIDEST = 30;

/** The parameters are the height, which carries the sign, z without its constant, and then a. */
function familyOf(basis: Basis, degree: number, asymptote: number | undefined): NonlinearModel {
  const shape = (x: number, parameters: readonly number[]): number =>
    Math.exp(dot(basis.at(x).slice(1), parameters.slice(1)));
  return {
    value: (x, parameters) =>
      (asymptote ?? parameters[degree + 1]) + parameters[0] * shape(x, parameters),
    gradient: (x, parameters) => {
      const size = shape(x, parameters);
      const bends = basis.at(x).slice(1);
      const own = [size, ...bends.map((entry) => entry * parameters[0] * size)];
      return asymptote === undefined ? [...own, 1] : own;
    },
  };
}

/** A point on the wrong side of the level has no logarithm, and is left out. */
function startInLogSpace(basis: Basis, { x, y, weights }: WeightedData, level: number): number[] {
  const sign = Math.sign(sum(y.map((value, i) => (value - level) * weights[i] ** 2)));
  const heights = y.map((value) => Math.max(sign * (value - level), 0));
  const logarithms = heights.map((height) => (height > 0 ? Math.log(height) : 0));
  const solver = leastSquaresSolver(
    x.map(basis.at),
    heights.map((height, i) => height * weights[i]),
  );
  const [constant, ...bends] = solver.map((row) => dot(row, logarithms));
  return [sign * Math.exp(constant), ...bends];
}

/** Below and above the points, from close to far. */
function trialAsymptotes(values: readonly number[]): number[] {
  const [low, high] = [Math.min(...values), Math.max(...values)];
  return [0.01, 0.1, 0.5, 2, 10].flatMap((gap) => [
    low - gap * (high - low),
    high + gap * (high - low),
  ]);
}
