import { expect } from 'vitest';
import type { Counts, ExpectTask, Probe } from '../../server/src/circuit/executor';
import type { Product } from '../../server/src/circuit/observable';
import type { NoiseModel } from '../../server/src/noise/model';
import { parseNoise } from '../../server/src/noise/parse';
import { createDenseExecutor } from '../../server/src/simulate/denseExecutor';
import { probesAlongZ as probesOn } from '../../server/src/simulate/steps/reading';
import { range } from '../support/dynamicCircuits';
import { referenceValues } from '../support/referenceSimulator';

export const BOTH_KINDS = parseNoise('depolarizing:0.004,0.015 + amplitude-damping:0.01');

export function probesAlongZ(qubits: number): Probe[] {
  return probesOn(range(qubits));
}

/** The projector on all zeros. */
export function allZeros(qubits: number): Product {
  return probesAlongZ(qubits).map(({ qubit }) => ({ qubit, operator: '0' }));
}

export function expectClose(actual: ArrayLike<number>, expected: ArrayLike<number>) {
  expect(actual.length).toBe(expected.length);
  const errors = Array.from(actual, (value, i) => Math.abs(value - expected[i]));
  expect(Math.max(...errors)).toBeLessThan(1e-10);
}

/** Runs the tasks as one batch, and compares each with the reference. */
export async function expectAgreement(tasks: readonly ExpectTask[], noise: NoiseModel) {
  const values = await createDenseExecutor(noise).expect(tasks);
  const expected = tasks.map(({ circuit, products }) => referenceValues(circuit, noise, products));
  expectClose(values.flat(), expected.flat());
}

export function expectDrawnFrom(counts: Counts, probabilities: readonly number[], shots: number) {
  expect([...counts.values()].reduce((sum, count) => sum + count, 0)).toBe(shots);
  probabilities.forEach((chance, outcome) => {
    const key = outcome.toString(2).padStart(Math.log2(probabilities.length), '0');
    const deviation = Math.sqrt(shots * Math.abs(chance * (1 - chance)));
    expect(Math.abs((counts.get(key) ?? 0) - shots * chance)).toBeLessThan(5 * deviation + 1);
  });
}
