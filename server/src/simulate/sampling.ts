import { NoisefoldError } from '../circuit/errors';
import type { Counts, Setting } from '../circuit/executor';
import { binomial, multinomial } from '../numerics/multinomial';
import type { Random } from '../numerics/random';
import { subsetSums } from '../numerics/subsetSums';

/** The chances of the outcomes of a setting's probes, leaving out qubits that no gate touches. */
export interface Distribution {
  /** Bit i of an index is the outcome of `qubits[i]`. */
  readonly probabilities: Float64Array;
  readonly qubits: readonly number[];
}

const MOST_OUTCOMES = 2 ** 20;

/** The chance of each outcome along Z. Bit i of an index is the outcome of `wires[i]`. */
export function listOutcomes(distribution: Distribution, wires: readonly number[]): Float64Array {
  const places = subsetSums(distribution.qubits.map((wire) => 2 ** wires.indexOf(wire)));
  const probabilities = new Float64Array(2 ** wires.length);
  distribution.probabilities.forEach((chance, outcome) => {
    probabilities[places[outcome]] = chance;
  });
  return probabilities;
}

export function sampleCounts(distribution: Distribution, setting: Setting, random: Random): Counts {
  const { probes, shots } = setting;
  if (!Number.isSafeInteger(shots) || shots < 0) {
    throw new NoisefoldError('bad-option', `Shots must be a whole number, but ${shots} was given.`);
  }
  const bits = probes.map(({ qubit }) => distribution.qubits.indexOf(qubit));
  const counts = new Map<string, number>();

  // An untouched qubit is |0⟩: certain along Z, and a fair coin along X or Y.
  const record = (outcome: number, count: number, suffix: string): void => {
    let key = suffix;
    for (let i = key.length; i < probes.length && count > 0; i++) {
      if (bits[i] < 0 && probes[i].axis !== 'Z') {
        const ones = binomial(count, 0.5, random);
        record(outcome, ones, `1${key}`);
        count -= ones;
      }
      key = (bits[i] >= 0 && (outcome >> bits[i]) & 1 ? '1' : '0') + key;
    }
    if (count > 0) counts.set(key, count);
    if (counts.size > MOST_OUTCOMES) {
      throw new NoisefoldError(
        'too-wide',
        `Measuring ${probes.length} qubits gives over a million different outcomes. Use fewer shots, or an observable on fewer qubits.`,
      );
    }
  };

  multinomial(shots, distribution.probabilities, random).forEach((count, outcome) =>
    record(outcome, count, ''),
  );
  return counts;
}
