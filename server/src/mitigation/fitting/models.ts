import { type Curve, type DataPoint, distinctScales, type Quantity } from './curve';
import { fitExponential } from './exponential';
import { fitPolyExponential } from './polyExponential';
import { fitFakeNodes, fitPolynomial } from './polynomial';

export type Model =
  | 'linear'
  | `poly:${number}`
  | 'richardson'
  | 'fake-nodes'
  | 'exp'
  | `polyexp:${number}`
  | 'adaptive-exp';

export type Fit = 'auto' | Model;

export const MAX_DEGREE = 20;

/** How many distinct scale factors the fit needs. */
export function pointsNeeded(fit: Fit, { asymptote }: Quantity): number {
  const forAsymptote = asymptote === undefined ? 1 : 0;
  if (fit === 'exp' || fit === 'adaptive-exp') return 2 + forAsymptote;
  if (fit.startsWith('polyexp:')) return degreeOf(fit) + 1 + forAsymptote;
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
    case 'adaptive-exp':
    case 'polyexp:1': {
      const curve = fitExponential(points, asymptote);
      return curve && { ...curve, model };
    }
    case 'linear':
      return fitPolynomial(points, 1, model);
    case 'richardson':
      return fitPolynomial(points, distinctScales(points).length - 1, model);
    case 'fake-nodes':
      return fitFakeNodes(points);
    default:
      return model.startsWith('poly:')
        ? fitPolynomial(points, degreeOf(model), model)
        : fitPolyExponential(points, degreeOf(model), asymptote);
  }
}

/** The polynomial of a degree, by its plainest name. */
export function polynomialCurve(points: readonly DataPoint[], degree: number): Curve {
  return fitPolynomial(points, degree, degree === 1 ? 'linear' : `poly:${degree}`);
}

function degreeOf(fit: Fit): number {
  return Number(fit.slice(fit.indexOf(':') + 1));
}
