import { expect } from 'vitest';
import type { Circuit } from '../../server/src/circuit/circuit';
import { splitFinalMeasurements } from '../../server/src/circuit/measurements';
import type { Factor } from '../../server/src/circuit/observable';
import { bitWire } from '../../server/src/circuit/outcomes';
import { scaleCircuit } from '../../server/src/mitigation/scaling/scale';
import { printCircuit } from '../../server/src/qasm/print';
import { idealProbabilities, idealValues } from '../../server/src/simulate/ideal';
import { circuitIn } from '../qasm/sources';
import type { Case, Peer } from './peer';

const TOLERANCE = 1e-9;

/** Runs the check on every case, and reports all that fail by name. */
export async function forEachCase(
  cases: Record<string, Case>,
  check: (each: Case) => Promise<void>,
) {
  const failures: string[] = [];
  for (const [name, each] of Object.entries(cases)) {
    await check(each).catch((error) => failures.push(`${name}: ${error.message.slice(0, 400)}`));
  }
  expect(failures).toEqual([]);
}

/** Our ideal results for the exported text are the peer's. */
export async function expectSameResults(each: Case) {
  const circuit = circuitOfCase(each);
  if (each.values)
    return expectClose(await valuesOf(circuit, Object.keys(each.values)), each.values);
  const counts = each.counts!;
  const shots = Object.values(counts).reduce((sum, count) => sum + count);
  const probabilities = await distributionOf(circuit);
  const width = Math.log2(probabilities.length);
  expect(Object.keys(counts)[0]).toHaveLength(width);
  probabilities.forEach((probability, outcome) => {
    const bits = outcome.toString(2).padStart(width, '0');
    const mean = shots * probability;
    // Counts of rare outcomes are far from normal, hence the few shots more.
    const allowed = mean < TOLERANCE ? 0.5 : 4 * Math.sqrt(mean * (1 - probability)) + 2;
    expect(Math.abs((counts[bits] ?? 0) - mean), bits).toBeLessThan(allowed);
  });
}

/** Qiskit reads the case as we print it after folding, and finds the results of the original. */
export async function expectQiskitReads(peer: Peer, each: Case, version: 2 | 3) {
  const circuit = circuitOfCase(each);
  const { body, finalMeasurements } = splitFinalMeasurements(circuit);
  const folded = scaleCircuit(body, { scaling: 'global' }, 2).circuit;
  const operations = [...folded.operations, ...finalMeasurements];
  const text = printCircuit({ ...folded, operations }, version);
  if (!each.values) return expectQiskitDistribution(peer, text, await distributionOf(circuit));
  const request = [text, Object.keys(each.values)];
  for (const values of await peer<Numbers[]>('qiskit_import.values', request)) {
    expectClose(values, each.values);
  }
}

/** Bits that the text has beyond those of `expected` are summed over. */
export async function expectQiskitDistribution(peer: Peer, text: string, expected: Float64Array) {
  for (const weights of await peer<Numbers[]>('qiskit_import.distributions', text)) {
    const theirs = new Float64Array(expected.length);
    for (const [outcome, weight] of Object.entries(weights)) {
      theirs[Number(outcome) % expected.length] += weight;
    }
    const errors = theirs.map((weight, outcome) => Math.abs(weight - expected[outcome]));
    expect(Math.max(...errors), text).toBeLessThan(TOLERANCE);
  }
}

/** Of the bits that the program declares, at its end. */
export function distributionOf(circuit: Circuit): Promise<Float64Array> {
  const wires = circuit.bitRegisters
    .filter(({ isHidden }) => !isHidden)
    .flatMap(({ start, size }) =>
      Array.from({ length: size }, (_, at) => bitWire(circuit, start + at)),
    );
  return idealProbabilities(circuit, wires);
}

type Numbers = Record<string, number>;

function circuitOfCase({ text, inputs = {} }: Case): Circuit {
  const values = Object.entries(inputs).map(([name, value]) => [name, String(value)] as const);
  return circuitIn(text, { inputs: () => new Map(values) });
}

async function valuesOf(circuit: Circuit, labels: string[]): Promise<Numbers> {
  const products = labels.map((label) =>
    [...label]
      .reverse()
      .flatMap((operator, qubit) => (operator === 'I' ? [] : ({ qubit, operator } as Factor))),
  );
  const values = await idealValues(splitFinalMeasurements(circuit).body, products);
  return Object.fromEntries(labels.map((label, index) => [label, values[index]]));
}

function expectClose(actual: Numbers, expected: Numbers) {
  for (const [label, value] of Object.entries(expected)) {
    expect(Math.abs(actual[label] - value), label).toBeLessThan(TOLERANCE);
  }
}
