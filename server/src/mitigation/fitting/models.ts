import { type Curve, type DataPoint, distinctScales, type Quantity } from './curve';
import { fitExponential } from './exponential';
import { fitPolynomial } from './polynomial';

export type Model = 'linear' | `poly:${number}` | 'richardson' | 'exp';

export type Fit = 'auto' | Model;

export const MAX_DEGREE = 20;

/** How many distinct scale factors the fit needs. */
export function pointsNeeded(fit: Fit, { asymptote }: Quantity): number {
  if (fit === 'exp') return asymptote === undefined ? 3 : 2;
  return fit.startsWith('poly:') ? degreeOf(fit) + 1 : 2;
}

/** Needs `pointsNeeded` distinct scale factors. Undefined when the model has no best fit. */
export function fitModel(
  model: Model,
  points: readonly DataPoint[],
  { asymptote }: Quantity,
): Curve | undefined {
  switch (model) {
    case 'exp':
      return fitExponential(points, asymptote);
    case 'linear':
      return fitPolynomial(points, 1, model);
    case 'richardson':
      return fitPolynomial(points, distinctScales(points).length - 1, model);
    default:
      return fitPolynomial(points, degreeOf(model), model);
  }
}

/** The polynomial of a degree, by its plainest name. */
export function polynomialCurve(points: readonly DataPoint[], degree: number): Curve {
  return fitPolynomial(points, degree, degree === 1 ? 'linear' : `poly:${degree}`);
}

function degreeOf(fit: Fit): number {
  return Number(fit.slice(fit.indexOf(':') + 1));
}
