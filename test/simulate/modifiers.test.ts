import { describe, it } from 'vitest';
import { circuitOf, type Gate, gate, invertGate } from '../../server/src/circuit/circuit';
import { type GateName, GATES } from '../../server/src/circuit/gates';
import { NO_NOISE } from '../../server/src/noise/model';
import { parseNoise } from '../../server/src/noise/parse';
import { type Random, seededRandom } from '../../server/src/numerics/random';
import { createDenseExecutor } from '../../server/src/simulate/denseExecutor';
import { idealProbabilities, idealValues } from '../../server/src/simulate/ideal';
import { grover, measure, range, reset, when } from '../support/dynamicCircuits';
import {
  pick,
  randomCircuit,
  randomGate,
  randomProduct,
  randomQubits,
  randomWireProduct,
} from '../support/randomCircuits';
import { referenceValues } from '../support/referenceSimulator';
import { allZeros, BOTH_KINDS, expectAgreement, expectClose } from './agreement';

const DAMPING_FIRST = parseNoise('amplitude-damping:0.05 + depolarizing:0.02,0.04');

function modified(random: Random, name: GateName, controls: number, qubits: number): Gate {
  return {
    ...randomGate(random, name, qubits),
    qubits: randomQubits(random, qubits, controls + GATES[name].qubits.length),
    power: pick(random, [undefined, 0.3, 1.5]),
    inverted: random() < 0.5,
    controls: controls > 0 ? range(controls).map(() => random() < 0.5) : undefined,
  };
}

describe('gates with modifiers', () => {
  it.each<[GateName, number]>([
    ['h', 0],
    ['u', 1],
    ['x', 3],
    ['swap', 2],
    ['x', 4],
    ['u', 4],
    ['p', 5],
    ['rxx', 3],
    ['rccx', 2],
    ['rc3x', 1],
  ])('agree with the reference: %s with %i controls', async (name, controls) => {
    for (let seed = 0; seed < 4; seed++) {
      const random = seededRandom(10 * controls + seed);
      const qubits = Math.min(6, controls + GATES[name].qubits.length + seed);
      const tested = modified(random, name, controls, qubits);
      // With a short start, some of the gate's qubits are still |0⟩.
      const start = randomCircuit(seed, qubits, seed === 1 ? 3 : 20, ['u', 'cu']).operations;
      const tails = [[tested], [invertGate(tested)], [tested, gate('h', [0]), tested]];
      const products = range(seed === 2 ? 1 : 20).map(() =>
        randomProduct(random, qubits, 1 + Math.floor(random() * qubits)),
      );
      const tasks = tails.map((tail) => ({
        circuit: circuitOf(qubits, [...start, ...tail]),
        products,
      }));
      await expectAgreement(tasks, seed % 2 ? BOTH_KINDS : DAMPING_FIRST);
      const { circuit } = tasks[2];
      expectClose(
        await idealValues(circuit, products),
        referenceValues(circuit, NO_NOISE, products),
      );
    }
  });

  it('are told apart by caches and by shared prefixes', async () => {
    const start = randomCircuit(1, 2, 8, ['u', 'cu']).operations;
    const plain = { ...gate('h', [0, 1]), controls: [false] };
    const variants = [
      plain,
      { ...plain, controls: [true] },
      { ...plain, power: 0.5 },
      { ...plain, power: 0.25 },
    ];
    const products = range(8).map((seed) => randomProduct(seededRandom(seed), 2, 2));
    const tasks = variants.map((last) => ({ circuit: circuitOf(2, [...start, last]), products }));
    await expectAgreement(tasks, BOTH_KINDS);
  });

  it('run only in their branch, however wide', async () => {
    for (let seed = 0; seed < 6; seed++) {
      const random = seededRandom(seed);
      const wide = () => modified(random, 'u', 4, 6);
      const start = randomCircuit(seed, 6, 4 * seed + 2, ['u', 'cu']).operations;
      const branch = when([0], ['1'], [wide()], [wide(), measure(2, 1)]);
      const operations = [...start, gate('h', [0]), measure(0, 0), branch, reset(3), wide()];
      const circuit = circuitOf(6, operations, 2);
      const products = range(seed % 2 ? 1 : 12).map(() => randomWireProduct(random, circuit, 2));
      await expectAgreement([{ circuit, products }], BOTH_KINDS);
    }
  });
});

describe('a gate as wide as the circuit', () => {
  it("finds Grover's marked state with the textbook's chance", async () => {
    const chance = (qubits: number, rounds: number) =>
      Math.sin((2 * rounds + 1) * Math.asin(2 ** (-qubits / 2))) ** 2;
    const ideal = await idealProbabilities(grover(13, 20), range(13));
    expectClose([ideal.at(-1)!], [chance(13, 20)]);
    const dense = await createDenseExecutor(NO_NOISE).probabilities(grover(10, 3), range(10));
    expectClose([dense.at(-1)!], [chance(10, 3)]);
  });

  it('equals the state vector among idle qubits', async () => {
    const random = seededRandom(1);
    const tangle = randomCircuit(1, 10, 40, ['u', 'cu']).operations;
    const wide = [modified(random, 'u', 4, 10), modified(random, 'rxx', 6, 10)];
    const circuit = circuitOf(10, [...tangle, ...wide, ...tangle]);
    const products = range(20).map(() => randomProduct(random, 10, 3));
    const [values] = await createDenseExecutor(NO_NOISE).expect([{ circuit, products }]);
    expectClose(values, await idealValues(circuit, products));
  });

  it('is followed by noise once', async () => {
    const flip = { ...gate('x', range(12)), controls: range(11).map(() => false) };
    const circuit = circuitOf(12, [flip]);
    const products = [[...allZeros(11), { qubit: 11, operator: '1' } as const]];
    const executor = createDenseExecutor(parseNoise('depolarizing:0,0.01 + amplitude-damping:0'));
    const survival = 0.99 ** 11;
    expectClose((await executor.expect([{ circuit, products }]))[0], [
      survival + (1 - survival) / 4096,
    ]);
  });
});
