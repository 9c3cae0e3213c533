import { dot, norm } from './vector';

/** A list of rows. */
export type Matrix = readonly (readonly number[])[];

/**
 * The matrix that turns data into the parameters that minimise Σ (weight·residual)². A direction
 * that the data do not determine is left at 0, so the result is always finite.
 */
export function leastSquaresSolver(design: Matrix, weights: readonly number[]): Matrix {
  const weighted = design[0].map((_, j) => design.map((row, i) => row[j] * weights[i]));
  // Columns of equal length keep the rank decision independent of the parameters' units.
  const lengths = weighted.map((column) => norm(column) || 1);
  const columns = weighted.map((column, j) => column.map((entry) => entry / lengths[j]));
  const rotations = orthogonalize(columns);
  const inverseSquares = columns.map((column) =>
    norm(column) > RANK_TOLERANCE ? 1 / dot(column, column) : 0,
  );
  return lengths.map((length, j) =>
    weights.map((weight, i) => {
      const entry = columns.reduce(
        (total, column, k) => total + rotations[k][j] * inverseSquares[k] * column[i],
        0,
      );
      return (entry * weight) / length;
    }),
  );
}

export interface NonlinearModel {
  value(x: number, parameters: readonly number[]): number;
  /** The derivatives of the value by each parameter. */
  gradient(x: number, parameters: readonly number[]): number[];
}

export interface WeightedData {
  readonly x: readonly number[];
  readonly y: readonly number[];
  readonly weights: readonly number[];
}

/** Gauss-Newton steps, damped until they help: the local minimum that `start` leads to. */
export function refineLeastSquares(
  model: NonlinearModel,
  data: WeightedData,
  start: readonly number[],
): readonly number[] {
  let parameters = start;
  let damping = 0;
  let cost = squaredResiduals(model, data, parameters);
  for (let iteration = 0; iteration < MAX_ITERATIONS; iteration++) {
    const from = parameters;
    const residuals = data.x.map((x, i) => data.y[i] - model.value(x, from));
    const jacobian = data.x.map((x) => model.gradient(x, from));
    const sizes = from.map((_, j) =>
      Math.hypot(...jacobian.map((row, i) => row[j] * data.weights[i])),
    );
    const diagonal = sizes.map((size, j) => sizes.map((_, k) => (j === k ? size : 0)));
    // Levenberg and Marquardt: where the Jacobian is nearly singular, a shorter step is not enough.
    for (damping /= 9; damping < 1e4; damping = Math.max(3 * damping, 1e-9)) {
      const weights = [...data.weights, ...sizes.map(() => damping)];
      const solver = leastSquaresSolver([...jacobian, ...diagonal], weights);
      const trial = from.map((value, j) => value + dot(residuals, solver[j]));
      const trialCost = squaredResiduals(model, data, trial);
      if (!(trialCost < cost)) continue;
      [parameters, cost] = [trial, trialCost];
      break;
    }
    if (parameters === from) break;
  }
  return parameters;
}

export function squaredResiduals(
  model: NonlinearModel,
  { x, y, weights }: WeightedData,
  parameters: readonly number[],
): number {
  return x.reduce(
    (total, at, i) => total + (weights[i] * (y[i] - model.value(at, parameters))) ** 2,
    0,
  );
}

const RANK_TOLERANCE = 1e-13;
const MAX_ITERATIONS = 200;

/**
 * One-sided Jacobi: rotates pairs of columns in place until all are orthogonal, which leaves
 * U·Σ of the singular value decomposition. Returns the columns of V.
 */
function orthogonalize(columns: number[][]): number[][] {
  const rotations = columns.map((_, j) => columns.map((_, k) => Number(j === k)));
  for (let sweep = 0, changed = true; changed && sweep < 60; sweep++) {
    changed = false;
    for (let j = 0; j < columns.length; j++) {
      for (let k = j + 1; k < columns.length; k++) {
        const first = dot(columns[j], columns[j]);
        const second = dot(columns[k], columns[k]);
        const overlap = dot(columns[j], columns[k]);
        if (!(Math.abs(overlap) > 1e-15 * Math.sqrt(first * second) + 1e-40)) continue;
        const angle = Math.atan((2 * overlap) / (second - first)) / 2;
        rotate(columns[j], columns[k], angle);
        rotate(rotations[j], rotations[k], angle);
        changed = true;
      }
    }
  }
  return rotations;
}

function rotate(a: number[], b: number[], angle: number): void {
  const cos = Math.cos(angle);
  const sin = Math.sin(angle);
  for (let i = 0; i < a.length; i++) {
    [a[i], b[i]] = [cos * a[i] - sin * b[i], sin * a[i] + cos * b[i]];
  }
}
