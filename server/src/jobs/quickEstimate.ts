import { concludeZne, quantityOf, type ZneData, type ZneProblem } from '../mitigation/conclude';
import { chooseModel } from '../mitigation/fitting/choose';
import { type Curve, distinctScales, statisticalError } from '../mitigation/fitting/curve';
import { fitModel, pointsNeeded } from '../mitigation/fitting/models';
import { plausibleValues } from '../mitigation/fitting/plausible';
import { POINTS_ALONE } from '../mitigation/fitting/prior';
import { pointsOf } from '../mitigation/measure';
import { fitTerms, termData } from '../mitigation/terms';
import type { ZneSettings } from '../mitigation/zne';
import type { Estimate } from '../report/report';

/** The value and statistical error that `concludeZne` gives, without the cost of its interval. */
export function quickEstimate(problem: ZneProblem, settings: ZneSettings, data: ZneData): Estimate {
  const { observable } = problem;
  const { fit, asymptote } = settings;
  const tallies = data.tallies.slice(0, data.fitted);
  const points = pointsOf(data.levels.slice(0, data.fitted), tallies, observable);
  const quantity = quantityOf(observable, asymptote);

  const plainCurve = (): Curve | undefined => {
    if (distinctScales(points).length < pointsNeeded(fit, quantity)) return undefined;
    if (fit !== 'auto') return fitModel(fit, points, quantity);
    const scales = points.map(({ scale }) => scale);
    const byTerm =
      asymptote === 'auto' ? fitTerms(termData(observable, scales, tallies)) : undefined;
    const plausible = plausibleValues(points, quantity, POINTS_ALONE);
    return chooseModel(points, quantity, plausible, byTerm?.curve).curve;
  };
  const curve = plainCurve() ?? concludeZne(problem, settings, data).curve;
  return { value: curve.valueAt(0), stderr: statisticalError(curve, points, 0) };
}
