import type { Circuit } from '../circuit/circuit';
import type { Executor, Monitor } from '../circuit/executor';
import { circuitMetrics } from '../circuit/metrics';
import { mixedValue, type Observable, observableRange } from '../circuit/observable';
import type { Estimate, ReportPoint, ReportWarning } from '../report/report';
import type { Quantity } from './fitting/curve';
import { extrapolate, type Extrapolation, requirePoints } from './fitting/extrapolate';
import type { Fit } from './fitting/models';
import { measureObservable, type Shots } from './measure';
import { scaleCircuit, type ScaledCircuit, type Scaling } from './scaling/scale';

export type Asymptote = number | 'auto' | 'none';

export interface ZneSettings {
  readonly scaling: Scaling;
  readonly scaleFactors: readonly number[];
  readonly fit: Fit;
  readonly asymptote: Asymptote;
  readonly shots: Shots;
  readonly seed: number;
}

export interface ZneProblem {
  /** Without its final measurements. */
  readonly circuit: Circuit;
  readonly observable: Observable;
  /** See `Quantity`. */
  readonly maxDecayRate?: number;
}

export interface ZneResult extends Extrapolation {
  readonly points: readonly ReportPoint[];
  readonly unmitigated: Estimate;
}

/** Scales the noise, measures through the executor, and extrapolates. */
export async function runZne(
  { circuit, observable, maxDecayRate }: ZneProblem,
  settings: ZneSettings,
  executor: Executor,
  monitor?: Monitor,
): Promise<ZneResult> {
  const quantity = { ...quantityOf(observable, settings.asymptote), maxDecayRate };
  requirePoints(settings.scaleFactors.length, settings.fit, quantity);
  const scaled = settings.scaleFactors.map((factor) =>
    scaleCircuit(circuit, settings.scaling, factor),
  );
  const circuits = scaled.map((entry) => entry.circuit);
  // The unmitigated value needs the plain circuit, even when the fit does not use it.
  let plain = scaled.findIndex(({ scale }) => scale === 1);
  if (plain < 0) plain = circuits.push(circuit) - 1;

  const { shots, seed } = settings;
  const measured = await measureObservable(
    executor,
    { circuits, observable, shots, seed },
    monitor,
  );
  const points = scaled.map(({ requested, scale }, index) => {
    const { counts, ...measurement } = measured[index];
    return { requested, scale, ...measurement, ...circuitMetrics(circuits[index]), counts };
  });
  const result = extrapolate(points, settings.fit, quantity);
  return {
    ...result,
    points,
    unmitigated: { value: measured[plain].value, stderr: measured[plain].stderr },
    warnings: [...collapsedFactors(scaled), ...result.warnings],
  };
}

export function quantityOf(observable: Observable, asymptote: Asymptote): Quantity {
  const range = observableRange(observable);
  if (asymptote === 'none') return { range };
  return { range, asymptote: asymptote === 'auto' ? mixedValue(observable) : asymptote };
}

/** Warns of different factors that give the same amount of folding. */
export function collapsedFactors(
  scaled: readonly Pick<ScaledCircuit, 'requested' | 'scale'>[],
): ReportWarning[] {
  const byScale = new Map<number, Set<number>>();
  for (const { requested, scale } of scaled) {
    byScale.set(scale, (byScale.get(scale) ?? new Set<number>()).add(requested));
  }
  return [...byScale]
    .filter(([, requested]) => requested.size > 1)
    .map(([scale, requested]) => ({
      code: 'collapsed-factors',
      message:
        `The scale factors ${[...requested].join(', ')} all come out as ` +
        `${Number(scale.toFixed(3))}, because gates are folded whole. Odd factors are always exact.`,
    }));
}
