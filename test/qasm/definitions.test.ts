import { describe, expect, it } from 'vitest';
import { circuitOf, type Gate, gate, gateMatrix } from '../../server/src/circuit/circuit';
import { unitaryOf } from '../../server/src/circuit/synthesis/unitary';
import { distance, phaseBetween, withPhase } from '../../server/src/numerics/complexMatrix';
import { seededRandom } from '../../server/src/numerics/random';
import { recogniseDefinition } from '../../server/src/qasm/export/definitions';
import { printCircuit } from '../../server/src/qasm/print';
import { idealValues } from '../../server/src/simulate/ideal';
import { randomGate, randomProduct } from '../support/randomCircuits';
import { EVERY_GATE, modified, MODIFIED_GATES } from './circuits';
import { circuitIn } from './sources';

const printed = (operation: Gate, version: 2 | 3) =>
  printCircuit(circuitOf(operation.qubits.length, [operation]), version);

/** Without its comment a definition is expanded, as any other tool would do. */
const expanded = (operation: Gate, version: 2 | 3) =>
  circuitIn(printed(operation, version).replace(/\/\/.*/g, '')).operations as Gate[];

describe.each([2, 3] as const)('the definitions printed for OpenQASM %i', (version) => {
  it("expand to the table's matrix, phase included", () => {
    for (const operation of EVERY_GATE) {
      const actual = unitaryOf(expanded(operation, version), operation.qubits);
      expect(distance(actual, gateMatrix(operation)), operation.name).toBeLessThan(1e-12);
    }
  });

  it('expand to the matrix of a gate with controls and powers', () => {
    for (const operation of MODIFIED_GATES.filter(({ qubits }) => qubits.length <= 5)) {
      const actual = unitaryOf(expanded(operation, version), operation.qubits);
      const expected = gateMatrix(operation);
      // A circuit keeps no global phase.
      const aligned = withPhase(actual, phaseBetween(actual, expected));
      expect(distance(aligned, expected), JSON.stringify(operation)).toBeLessThan(1e-11);
    }
  });
});

describe('many controls in OpenQASM 2', () => {
  const states = (count: number) => Array.from({ length: count }, (_, index) => index % 4 !== 1);

  it.each([
    ['x', 7],
    ['x', 10],
    ['U', 8],
    ['ry', 9],
    ['swap', 7],
  ] as const)('act on %s as %i controls do', async (name, count) => {
    const random = seededRandom(count);
    const target = randomGate(random, name, name === 'swap' ? 2 : 1);
    const operation = modified(target, 1, states(count));
    const width = operation.qubits.length;
    // Each control leans to its state, so that the gate acts on much of the superposition.
    const start = operation.qubits.map((qubit) =>
      gate('u', [qubit], [states(width)[qubit] ? 2.3 : 0.8, random(), 0]),
    );
    const products = Array.from({ length: 30 }, (_, at) =>
      randomProduct(random, width, 1 + (at % 4)),
    );
    const [actual, expected] = await Promise.all(
      [expanded(operation, 2), [operation]].map((gates) =>
        idealValues(circuitOf(width, [...start, ...gates]), products),
      ),
    );
    actual.forEach((value, index) => expect(value).toBeCloseTo(expected[index], 11));
  });

  it('take a number of gates that grows with their square', () => {
    for (const count of [10, 40, 100]) {
      const { length } = expanded(modified(gate('x', [0]), 1, states(count)), 2);
      expect(length).toBeLessThan(5 * count ** 2);
    }
  });

  it('are refused beyond a hundred', () => {
    const operation = { ...modified(gate('x', [0]), 1, states(101)), line: 3 };
    expect(() => printed(operation, 2)).toThrow(
      expect.objectContaining({ code: 'cannot-print', line: 3 }),
    );
  });
});

it('recognises no definition from its name and comment alone', () => {
  const names = [
    'ctrl2_x',
    'ctrl999_x',
    'pow0p5_rx',
    'pow1e999_x',
    'powpp_x',
    'inv_cu',
    'xdg',
    'exact_',
  ];
  for (const name of names) {
    const text = `gate ${name} q0 { // Noisefold counts this as one gate.\n x q0; }`;
    expect(recogniseDefinition(name, text), name).toBeUndefined();
  }
});
