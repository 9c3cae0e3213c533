// The noise that scaling does not show, bounded from stated error rates. The bounds widen an
// interval, and never move an estimate.
import { type Circuit, flatten, type Gate } from '../circuit/circuit';
import { lightCone } from '../circuit/lightCone';
import { isProjector, type Observable, type Term } from '../circuit/observable';
import type { NoiseModel } from '../noise/model';
import { coherentAngle, decayRate, orderedError } from '../noise/traits';
import { norm, sum } from '../numerics/vector';
import type { ReportWarning } from '../report/report';
import type { BlindSpots, Quantity } from './fitting/curve';
import { SCALING_METHODS, type ScalingSettings, unscaledGates } from './scaling/scale';
import { gatesOf } from './scaling/stretches';

/** `values` are the unmitigated expectations of the terms' products. */
export function boundsOf(
  circuit: Circuit,
  observable: Observable,
  settings: ScalingSettings,
  noise: NoiseModel,
  values: readonly number[],
): Required<Pick<Quantity, 'maxDecayRate' | 'blindSpots'>> {
  const wires = observable.terms.flatMap(({ product }) => product.map(({ qubit }) => qubit));
  const gates = gatesOf(flatten(lightCone(circuit, wires).operations));
  const inCone = new Set(gates);
  const unscaled = unscaledGates(circuit, settings).filter((gate) => inCone.has(gate));
  const rateOf = (some: readonly Gate[]): number => sum(some.map((gate) => decayRate(noise, gate)));

  const lastErrors = new Map<number, number>();
  for (const gate of gates) {
    for (const qubit of gate.qubits) lastErrors.set(qubit, orderedError(noise));
  }
  const typical = sum([...lastErrors.values()]) / Math.max(lastErrors.size, 1);
  // A recorded bit has the noise of the gate before its measurement.
  const errorOn = (wire: number): number =>
    wire < circuit.qubits ? (lastErrors.get(wire) ?? 0) : typical;
  const blindSpots: BlindSpots = {
    edgeError: sum(observable.terms.map((term, index) => edgeError(term, values[index], errorOn))),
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

/**
 * The noise after G† acts where noise before G would. Between two gates that evens out, but after
 * a qubit's last gate the noise grows only as (λ + 1)/2, so half of it is still there at λ = 0.
 * This bounds what that half does to a term.
 */
function edgeError(
  { coefficient, product }: Term,
  value: number,
  errorOn: (wire: number) => number,
): number {
  const size = Math.abs(value);
  const errors = product.map(({ qubit }) => errorOn(qubit));
  const bound = product.every(isProjector)
    ? Math.max(size * sum(errors), (1 - size) * Math.max(...errors))
    : sum(
        product.map(({ operator }, index) =>
          operator === 'X' || operator === 'Y'
            ? (errors[index] * size) / 2
            : errors[index] * (1 + size),
        ),
      );
  return (Math.abs(coefficient) * bound) / 2;
}
