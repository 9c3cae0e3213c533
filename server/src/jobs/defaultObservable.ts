import { type Circuit, flatten } from '../circuit/circuit';
import { NoisefoldError, unlessTooWide } from '../circuit/errors';
import type { Monitor } from '../circuit/executor';
import { formatProduct, type ObservableScope, parseObservable } from '../circuit/parseObservable';
import { isWithin } from '../simulate/choose';
import type { Cost } from '../simulate/engine';
import { idealCost, idealProbabilities } from '../simulate/ideal';
import { DENSE_QUBIT_LIMIT } from '../simulate/runnable';
import type { ChosenObservable } from './observables';

/**
 * The projector on the likeliest ideal outcome. That is one of the measured qubits, or of the bits
 * where some are recorded in the middle of the circuit.
 */
export async function defaultObservable(
  body: Circuit,
  scope: Required<ObservableScope>,
  budget: Cost,
  monitor?: Monitor,
): Promise<ChosenObservable> {
  const { measured, bits } = scope;
  const isRecorded = bits.some((wire) => wire !== undefined && wire >= body.qubits);
  const wires = isRecorded ? distinctWires(bits) : qubitsWorthListing(body, measured);
  const probabilities = await idealOutcomes(body, wires, budget, monitor);
  if (!probabilities) {
    const text = `Z${measured[0]}`;
    const description = 'Z on the first measured qubit';
    return { text, origin: 'first-qubit', description, observable: parseObservable(text, scope) };
  }
  const outcome = likeliest(probabilities);
  const digitOf = (wire: number | undefined): '0' | '1' =>
    wire !== undefined && (outcome >> wires.indexOf(wire)) & 1 ? '1' : '0';
  const text = isRecorded
    ? `P(bits=${bits.map(digitOf).reverse().join('')})`
    : formatProduct(
        wires.map((qubit) => ({ qubit, operator: digitOf(qubit) })),
        body.qubits,
      );
  return {
    text,
    origin: 'likeliest-outcome',
    description: 'the probability of the likeliest ideal outcome',
    observable: parseObservable(text, scope),
  };
}

const MOST_WIRES = 20;

/** Undefined where they are out of reach. */
async function idealOutcomes(
  body: Circuit,
  wires: readonly number[],
  budget: Cost,
  monitor?: Monitor,
): Promise<Float64Array | undefined> {
  if (wires.length === 0 || wires.length > MOST_WIRES) return undefined;
  const cost = idealCost(body, wires);
  if (cost instanceof NoisefoldError || !isWithin(cost, budget)) return undefined;
  return unlessTooWide(idealProbabilities(body, wires, monitor));
}

function distinctWires(bits: readonly (number | undefined)[]): number[] {
  return [...new Set(bits)].filter((wire) => wire !== undefined);
}

/** Qubits that no gate touches read 0 for certain, so a wide register can do without them. */
function qubitsWorthListing(body: Circuit, measured: readonly number[]): readonly number[] {
  if (measured.length <= DENSE_QUBIT_LIMIT) return measured;
  const active = new Set(
    flatten(body.operations).flatMap((operation) =>
      operation.kind === 'gate' ? operation.qubits : [],
    ),
  );
  return measured.filter((qubit) => active.has(qubit));
}

/** The lowest, on a tie. */
function likeliest(probabilities: Float64Array): number {
  const highest = probabilities.reduce((a, b) => Math.max(a, b));
  return probabilities.findIndex((probability) => probability > highest - 1e-9);
}
