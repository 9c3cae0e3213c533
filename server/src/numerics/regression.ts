import type { Matrix } from './leastSquares';

/** y = design·w + noise, where the entries of w are independent normals around 0. */
export interface RegressionProblem {
  readonly design: Matrix;
  readonly y: readonly number[];
  /** The standard deviation of the noise on each y. Above 0. */
  readonly errors: readonly number[];
  /** The standard deviation of each entry of w before the data are seen. */
  readonly prior: readonly number[];
}

export interface Prediction {
  readonly mean: number;
  readonly deviation: number;
  /** Of the data under the prior, up to a constant. */
  readonly logLikelihood: number;
}

/**
 * Bayesian linear regression: what the data say about target·w. Potter's update works on a square
 * root of the covariance, so it stays accurate when the errors are as small as 1e-10.
 */
export function regress(problem: RegressionProblem, target: readonly number[]): Prediction {
  const { design, y, errors, prior } = problem;
  const size = prior.length;
  const mean = new Array<number>(size).fill(0);
  const root = new Array<number>(size * size).fill(0);
  const spread = new Array<number>(size).fill(0);
  for (let i = 0; i < size; i++) root[i * size + i] = prior[i];

  /** Leaves rootᵀ·row in `spread`, and gives the mean and variance of row·w. */
  const project = (row: readonly number[]): [number, number] => {
    let value = 0;
    let variance = 0;
    for (let j = 0; j < size; j++) {
      let entry = 0;
      for (let i = 0; i < size; i++) entry += root[i * size + j] * row[i];
      spread[j] = entry;
      variance += entry * entry;
      value += row[j] * mean[j];
    }
    return [value, variance];
  };

  let logLikelihood = 0;
  for (let k = 0; k < y.length; k++) {
    const [expected, variance] = project(design[k]);
    const total = variance + errors[k] ** 2;
    const surprise = y[k] - expected;
    logLikelihood -= (Math.log(total) + surprise ** 2 / total) / 2;
    const shrink = 1 / (1 + errors[k] / Math.sqrt(total));
    for (let i = 0; i < size; i++) {
      let gain = 0;
      for (let j = 0; j < size; j++) gain += root[i * size + j] * spread[j];
      gain /= total;
      mean[i] += gain * surprise;
      for (let j = 0; j < size; j++) root[i * size + j] -= shrink * gain * spread[j];
    }
  }
  const [value, variance] = project(target);
  return { mean: value, deviation: Math.sqrt(variance), logLikelihood };
}
