// From what was measured to the result, for a run here or elsewhere.
import type { Circuit } from '../circuit/circuit';
import { mixedValue, type Observable, observableRange, wiresRead } from '../circuit/observable';
import { formatProduct } from '../circuit/parseObservable';
import type { NoiseModel } from '../noise/model';
import type { TermsData } from '../report/data';
import type { Estimate, CircuitPoint, ReportTerm } from '../report/report';
import { blindSpotWarnings, boundsOf } from './blindSpots';
import { edgeShareOf } from './edge';
import { type Quantity, statisticalError } from './fitting/curve';
import { extrapolate, type Extrapolation, fitCurve } from './fitting/extrapolate';
import type { Fit } from './fitting/models';
import { groupTerms } from './grouping';
import { collapsedFactors, type LevelSummary } from './levels';
import { without } from './presentFit';
import type { ScalingSettings } from './scaling/scale';
import { pointsOf, pooledTally, type Tally } from './tally';
import { fitTerms, roughValues, termData, termParts } from './terms';

export interface ZneProblem {
  /** Without its final measurements. */
  readonly circuit: Circuit;
  readonly observable: Observable;
  /** As stated, where it is. It shapes the interval, and never moves an estimate. */
  readonly noise?: NoiseModel;
}

export type Asymptote = number | 'auto' | 'none';

export interface FitSettings {
  readonly fit: Fit;
  readonly asymptote: Asymptote;
}

export interface ZneData {
  /** One of them has the factor 1. */
  readonly levels: readonly LevelSummary[];
  /** The first so many levels are fitted. */
  readonly fitted: number;
  readonly tallies: readonly Tally[];
}

export interface ZneResult extends Extrapolation {
  readonly points: readonly CircuitPoint[];
  readonly unmitigated: Estimate;
  /** In the observable's order. */
  readonly terms: readonly Omit<ReportTerm, 'ideal'>[];
  readonly isPerTerm: boolean;
  /** What a report keeps for a refit. */
  readonly record: () => Omit<TermsData, 'warnings'>;
}

/** The points with the indices `dropped` are listed, but not fitted. */
export function concludeZne(
  { circuit, observable, noise }: ZneProblem,
  settings: FitSettings & ScalingSettings,
  { levels, fitted, tallies }: ZneData,
  dropped: readonly number[] = [],
): ZneResult {
  const plain = pooledTally(tallies.filter((_, index) => levels[index].scale === 1));
  const [unmitigated] = pointsOf([{ scale: 1, scaleDoubt: 0 }], [plain], observable);
  const noisy = termData(observable, [1], [plain]).points.map(([point]) => point);
  const points = pointsOf(levels.slice(0, fitted), tallies, observable);
  const kept = without(points, dropped);
  const scales = kept.map(({ scale }) => scale);
  const byTerm = termData(observable, scales, without(tallies.slice(0, fitted), dropped));
  const quantity: Quantity = {
    ...quantityOf(observable, settings.asymptote),
    ...(noise
      ? boundsOf(circuit, observable, settings, noise, roughValues(byTerm))
      : { edgeShare: edgeShareOf(circuit, wiresRead(observable)) }),
    sharedError: tallies[levels.findIndex(({ scale }) => scale === 1)].truncation,
  };
  const termFit = mayFitTerms(settings) ? fitTerms(byTerm) : undefined;
  const result = extrapolate(kept, settings.fit, quantity, termFit?.curve);
  const isPerTerm = result.curve === termFit?.curve;
  const curves = isPerTerm ? termFit.curves : observable.terms.map(() => result.curve);
  const parts = termParts(byTerm, curves, quantity.asymptote);

  const groups = groupTerms(observable.terms);
  const adaptive = settings.fit === 'adaptive-exp';
  return {
    ...result,
    points: points.map(({ value, stderr }, index) => ({
      ...summaryOf(levels[index]),
      value,
      stderr,
      shots: tallies[index].shots,
      ...('truncation' in tallies[index] && { truncation: tallies[index].truncation }),
    })),
    unmitigated: { value: unmitigated.value, stderr: unmitigated.stderr },
    terms: observable.terms.map(({ coefficient, product }, index) => ({
      term: formatProduct(product, circuit.qubits),
      coefficient,
      unmitigated: { value: noisy[index].value, stderr: noisy[index].stderr },
      mitigated: { value: parts[index].value, statisticalError: parts[index].stderr },
    })),
    isPerTerm,
    record: () => ({
      type: 'terms',
      adaptive,
      observable,
      groups,
      levels: tallies.map((tally) => tally.record()),
    }),
    warnings: [
      ...(adaptive ? [] : collapsedFactors(without(levels.slice(0, fitted), dropped))),
      ...blindSpotWarnings(circuit, settings, quantity.blindSpots),
      ...result.warnings,
    ],
  };
}

/** The value and statistical error that `concludeZne` gives, without the cost of its interval. */
export function quickEstimate(
  { observable }: ZneProblem,
  settings: FitSettings,
  { levels, fitted, tallies }: ZneData,
): Estimate {
  const points = pointsOf(levels.slice(0, fitted), tallies, observable);
  const scales = points.map(({ scale }) => scale);
  const termFit = mayFitTerms(settings)
    ? fitTerms(termData(observable, scales, tallies.slice(0, fitted)))
    : undefined;
  const quantity = quantityOf(observable, settings.asymptote);
  const { curve } = fitCurve(points, settings.fit, quantity, termFit?.curve);
  return { value: curve.valueAt(0), stderr: statisticalError(curve, points, 0) };
}

function mayFitTerms({ fit, asymptote }: FitSettings): boolean {
  return fit === 'auto' && asymptote === 'auto';
}

export function quantityOf(observable: Observable, asymptote: Asymptote): Quantity {
  const range = observableRange(observable);
  if (asymptote === 'none') return { range };
  return { range, asymptote: asymptote === 'auto' ? mixedValue(observable) : asymptote };
}

/** A level without its circuits. */
export function summaryOf(level: LevelSummary): LevelSummary {
  const { requested, scale, scaleDoubt, repeats, gates, twoQubitGates, depth } = level;
  return { requested, scale, scaleDoubt, repeats, gates, twoQubitGates, depth };
}
