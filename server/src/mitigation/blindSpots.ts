// The noise that scaling does not show, bounded from stated error rates. The bounds widen an
// interval, and never move an estimate.
import { type Circuit, flatten, type Gate, gateKey, invertGate } from '../circuit/circuit';
import { lightCone } from '../circuit/lightCone';
import { type Observable, observableRange, wiresRead } from '../circuit/observable';
import { NO_NOISE, type NoiseModel } from '../noise/model';
import {
  angleVariance,
  coherentAngle,
  dampingRate,
  decayRate,
  isCoherent,
  withAngleVariance,
} from '../noise/traits';
import { Z_95 } from '../numerics/normal';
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
  const scaledVariance = settings.scaling === 'parameter' ? (settings.parameterVariance ?? 0) : 0;
  const varianceLeft = angleVariance(noise) - scaledVariance;
  // Scaling more jitter than there is carries the curve past the noiseless value.
  const overshoot = rateOf(gates, withAngleVariance(NO_NOISE, Math.max(0, -varianceLeft)));
  const [low, high] = observableRange(observable);
  const { edgeShift, edgeDoubt } = edgeOf(cone, observable, values, dampingRate(noise));
  const coherent = coherentBounds(gates, new Set(unscaled), noise);

  const blindSpots: BlindSpots = {
    edgeShift,
    edgeDoubt: edgeDoubt + (Math.min(overshoot, 2) * (high - low)) / (2 * Z_95),
    unscaledRate: rateOf(unscaled, withAngleVariance(noise, Math.max(0, varianceLeft))) + overshoot,
    coherentAngle: coherent.angle,
  };
  return { maxDecayRate: rateOf(gates, noise) + overshoot + coherent.rate, blindSpots };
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
    const what = describeUnscaled(settings, count);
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

function describeUnscaled({ scaling }: ScalingSettings, count: number): string {
  if (scaling === 'parameter') {
    return 'The parameter scaling misses any noise but angle jitter of the variance parameterVariance';
  }
  return SCALING_METHODS[scaling].isFolding
    ? `The noise of ${count} ${count === 1 ? 'gate' : 'gates'} is not scaled`
    : `The ${scaling} scaling does not scale the noise that follows gates`;
}

function rateOf(gates: readonly Gate[], noise: NoiseModel): number {
  return sum(gates.map((gate) => decayRate(noise, gate)));
}

/** Chosen on the tuning set of the accuracy benchmark. */
const FELT_SHARE = 0.08;

/**
 * The errors of like gates on the same qubits add linearly. An observable may feel all of one such
 * run that scaling hides. Different runs turn the state in unrelated ways, so they add in squares,
 * and it feels a small share of that. The errors that folding does repeat look like a decay.
 */
function coherentBounds(
  gates: readonly Gate[],
  unscaled: ReadonlySet<Gate>,
  noise: NoiseModel,
): { angle: number; rate: number } {
  if (!isCoherent(noise)) return { angle: 0, rate: 0 };
  const runs = new Map<string, number>();
  let largestHidden = 0;
  let rate = 0;
  for (const gate of gates) {
    const angle = coherentAngle(noise, gate);
    const key = `${gate.name} ${gate.qubits.join()}`;
    const run = (runs.get(key) ?? 0) + angle;
    runs.set(key, run);
    const isHidden = unscaled.has(gate) || gateKey(invertGate(gate)) !== gateKey(gate);
    if (isHidden) largestHidden = Math.max(largestHidden, run);
    rate += (angle / 2) ** 2;
  }
  return { angle: Math.max(largestHidden, FELT_SHARE * norm([...runs.values()])), rate };
}
