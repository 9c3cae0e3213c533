// The noise that scaling does not show, bounded from stated error rates. The bounds widen an
// interval, and never move an estimate.
import { type Circuit, flatten, type Gate } from '../circuit/circuit';
import { lightCone } from '../circuit/lightCone';
import { type Observable, wiresRead } from '../circuit/observable';
import type { NoiseModel } from '../noise/model';
import { coherentAngle, dampingRate, decayRate } from '../noise/traits';
import { norm, sum } from '../numerics/vector';
import type { ReportWarning } from '../report/report';
import { edgeOf } from './edge';
import type { BlindSpots, Quantity } from './fitting/curve';
import { SCALING_METHODS, type ScalingSettings, unscaledGates } from './scaling/scale';
import { gatesOf } from './scaling/stretches';

/** `values` are rough zero-noise expectations of the terms' products. */
export function boundsOf(
  circuit: Circuit,
  observable: Observable,
  settings: ScalingSettings,
  noise: NoiseModel,
  values: readonly number[],
): Required<Pick<Quantity, 'maxDecayRate' | 'blindSpots'>> {
  const cone = lightCone(circuit, wiresRead(observable));
  const gates = gatesOf(flatten(cone.operations));
  const inCone = new Set(gates);
  const unscaled = unscaledGates(circuit, settings).filter((gate) => inCone.has(gate));
  const rateOf = (some: readonly Gate[]): number => sum(some.map((gate) => decayRate(noise, gate)));

  const blindSpots: BlindSpots = {
    ...edgeOf(cone, observable, values, dampingRate(noise)),
    unscaledRate: rateOf(unscaled),
    coherentAngle: norm(gates.map((gate) => coherentAngle(noise, gate))),
  };
  return { maxDecayRate: rateOf(gates), blindSpots };
}

/** Says what the scaling leaves as it is. Without stated noise, the interval cannot cover that. */
export function blindSpotWarnings(
  circuit: Circuit,
  settings: ScalingSettings,
  blindSpots: BlindSpots | undefined,
): ReportWarning[] {
  const warnings: ReportWarning[] = [];
  const count = unscaledGates(circuit, settings).length;
  if (count > 0 && blindSpots?.unscaledRate !== 0) {
    const what = SCALING_METHODS[settings.scaling].isFolding
      ? `The noise of ${count} ${count === 1 ? 'gate' : 'gates'} is not scaled`
      : `The ${settings.scaling} scaling does not scale the noise that follows gates`;
    const cover = blindSpots ? 'allows for it' : 'does not allow for it';
    const message = `${what}, so it stays in the estimate. The interval ${cover}.`;
    warnings.push({ code: 'unscaled-noise', message });
  }
  if (blindSpots?.coherentAngle) {
    const message =
      "Folding does not scale coherent errors, since a gate's inverse can undo them. The " +
      'estimate may be no better than the unmitigated value, and the interval allows for that.';
    warnings.push({ code: 'coherent-noise', message });
  }
  return warnings;
}
