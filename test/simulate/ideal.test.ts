import { describe, expect, it } from 'vitest';
import { circuitOf } from '../../server/src/circuit/circuit';
import { NO_NOISE } from '../../server/src/noise/model';
import { seededRandom } from '../../server/src/numerics/random';
import { idealProbabilities, idealValues } from '../../server/src/simulate/ideal';
import {
  randomCircuit,
  randomDynamicCircuit,
  randomProduct,
  randomQubits,
} from '../support/randomCircuits';
import {
  referenceProbabilities,
  referenceState,
  referenceValues,
} from '../support/referenceSimulator';
import { allZeros, expectClose } from './agreement';

describe('ideal results', () => {
  it.each([1, 2, 3, 4, 5, 6])('equal the reference on %i qubits and an idle one', async (width) => {
    const random = seededRandom(width);
    const qubits = width + 1;
    const circuit = circuitOf(qubits, randomCircuit(width, width, 60).operations);
    const products = Array.from({ length: 20 }, (_, i) =>
      randomProduct(random, qubits, 1 + (i % qubits)),
    );
    expectClose(await idealValues(circuit, products), referenceValues(circuit, NO_NOISE, products));

    const state = referenceState(circuit, NO_NOISE);
    for (let count = 0; count <= qubits; count++) {
      const read = randomQubits(random, qubits, count);
      const probes = read.map((qubit) => ({ qubit, axis: 'Z' }) as const);
      expectClose(await idealProbabilities(circuit, read), referenceProbabilities(state, probes));
    }
  });

  it.each([randomCircuit(1, 3, 20), randomDynamicCircuit(1, 3, 2, 20)])(
    'are cancelled by their monitor (%#)',
    async (circuit) => {
      const cancelled = new Error('cancelled');
      const monitor = {
        progress() {
          throw cancelled;
        },
      };
      await expect(idealValues(circuit, [allZeros(3)], monitor)).rejects.toBe(cancelled);
      await expect(idealProbabilities(circuit, [0], monitor)).rejects.toBe(cancelled);
    },
  );

  it('refuse to list the outcomes of very many qubits', async () => {
    const qubits = Array.from({ length: 40 }, (_, qubit) => qubit);
    await expect(idealProbabilities(circuitOf(40, []), qubits)).rejects.toThrow('too many to list');
  });
});
