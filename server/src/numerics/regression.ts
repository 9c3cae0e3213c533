import type { Matrix } from './leastSquares';

/** y = design·w + noise, where the entries of w are independent normals around 0. */
export interface RegressionProblem {
  /** Columns past the prior's last entry are not used. */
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
  if (scratch.mean.length < size) scratch = scratchFor(size);
  const { mean, root, spread } = scratch;
  for (let i = 0; i < size; i++) {
    mean[i] = 0;
    for (let j = 0; j < size; j++) root[i * size + j] = i === j ? prior[i] : 0;
  }
  // An entry that is known to be 0 adds nothing to any sum.
  const first = prior[0] === 0 ? 1 : 0;

  let logLikelihood = 0;
  for (let k = 0; ; k++) {
    // The mean and variance of row·w, which leaves rootᵀ·row in `spread`.
    const row = k < y.length ? design[k] : target;
    let expected = 0;
    let variance = 0;
    for (let j = first; j < size; j++) {
      let entry = 0;
      for (let i = first; i < size; i++) entry += root[i * size + j] * row[i];
      spread[j] = entry;
      variance += entry * entry;
      expected += row[j] * mean[j];
    }
    if (k === y.length) return { mean: expected, deviation: Math.sqrt(variance), logLikelihood };

    const total = variance + errors[k] * errors[k];
    const surprise = y[k] - expected;
    logLikelihood -= (Math.log(total) + (surprise * surprise) / total) / 2;
    const shrink = 1 / (1 + errors[k] / Math.sqrt(total));
    for (let i = first; i < size; i++) {
      let gain = 0;
      for (let j = first; j < size; j++) gain += root[i * size + j] * spread[j];
      gain /= total;
      mean[i] += gain * surprise;
      const step = shrink * gain;
      for (let j = first; j < size; j++) root[i * size + j] -= step * spread[j];
    }
  }
}

/** One interval takes thousands of regressions, and to allocate costs more than to solve one. */
let scratch = scratchFor(8);

function scratchFor(size: number) {
  return {
    mean: new Float64Array(size),
    root: new Float64Array(size * size),
    spread: new Float64Array(size),
  };
}
