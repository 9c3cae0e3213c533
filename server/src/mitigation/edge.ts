// The damping that folding leaves behind.
//
// The noise after G† acts where noise before G would. Between two gates of a qubit that evens out.
// After its last gate it does not: there the noise grows as (λ + 1)/2, so half of it is still in
// the value at λ = 0. Depolarizing noise commutes with its gate, and has no such edge.
import { type Circuit, flatten } from '../circuit/circuit';
import { lightCone } from '../circuit/lightCone';
import { type Observable, observableRange, type Product } from '../circuit/observable';
import { norm, sum } from '../numerics/vector';
import type { BlindSpots } from './fitting/curve';
import { gatesOf, qubitsIn } from './scaling/stretches';

/** `values` are the terms' products at zero noise, and `damping` is γ after each gate. */
export function edgeOf(
  circuit: Circuit,
  observable: Observable,
  values: readonly number[],
  damping: number,
): Pick<BlindSpots, 'edgeShift' | 'edgeDoubt'> {
  const operations = flatten(circuit.operations);
  const noisy = new Set(qubitsIn(gatesOf(operations)));
  const effects = observable.terms.map(({ coefficient, product }, index) => {
    const damped = product.filter(({ qubit }) => noisy.has(qubit) || qubit >= circuit.qubits);
    const { change, doubt } = effectOn(damped, values[index]);
    return { change: coefficient * change, doubt: Math.abs(coefficient) * doubt };
  });
  const change = sum(effects.map((effect) => effect.change));
  // A measurement in the middle ends a stretch, and so is an edge too.
  const [low, high] = observableRange(observable);
  const inner = operations.filter(({ kind }) => kind === 'measure').length;
  const doubts = [
    sum(effects.map((effect) => effect.doubt)),
    HIGHER_ORDERS * sum(effects.map((effect) => Math.abs(effect.change))),
    (Math.sqrt(inner) * (high - low)) / 4,
  ];
  return { edgeShift: (-damping / 2) * change, edgeDoubt: (damping / 2) * norm(doubts) };
}

/** For unknown noise: the share of the gates' qubits at which one of the wires ends. */
export function edgeShareOf(circuit: Circuit, wires: readonly number[]): number {
  const gates = gatesOf(flatten(lightCone(circuit, wires).operations));
  const slots = sum(gates.map(({ qubits }) => qubits.length));
  return Math.min(1, wires.length / Math.max(slots, 1));
}

/** The share of the effect that is in doubt, because it is taken to first order. */
const HIGHER_ORDERS = 0.15;

/** The typical size of an expectation that was not looked at. */
const UNSEEN = 0.4;

/**
 * What damping each of the qubits does to a product, for each unit of γ. It takes X and Y to half
 * less, Z to I − Z, and moves the chance of 1 over to 0.
 */
function effectOn(product: Product, value: number): { change: number; doubt: number } {
  const count = (...operators: string[]): number =>
    product.filter(({ operator }) => operators.includes(operator)).length;
  const lost = value * (count('X', 'Y') / 2 + count('Z', '1'));
  if (product.length === 1) {
    return { change: count('Z') + count('0') * (1 - value) - lost, doubt: 0 };
  }
  if (count('0', '1') < product.length) {
    return { change: -lost, doubt: UNSEEN * count('Z', '0') };
  }
  // The outcomes one flip away gain it something: no more than they have, and seldom more each.
  const most = Math.min(1 - value, count('0') * Math.max(value, 2 ** -product.length));
  return { change: most / 2 - lost, doubt: most / 3 };
}
