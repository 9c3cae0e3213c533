import { afterEach, describe, expect, it, vi } from 'vitest';
import { type Circuit, circuitOf, gate, type Operation } from '../../server/src/circuit/circuit';
import { NO_NOISE } from '../../server/src/noise/model';
import { createDenseExecutor, DENSE_QUBIT_LIMIT } from '../../server/src/simulate/denseExecutor';
import { idealProbabilities, idealValues } from '../../server/src/simulate/ideal';
import { randomCircuit } from '../support/randomCircuits';
import { when } from '../support/dynamicCircuits';
import { allZeros, probesAlongZ } from './agreement';

const executor = createDenseExecutor(NO_NOISE);

const DOORS = {
  expect: (circuit: Circuit) => executor.expect([{ circuit, products: [allZeros(2)] }]),
  sample: (circuit: Circuit) =>
    executor.sample([{ circuit, settings: [{ probes: probesAlongZ(2), shots: 1 }] }], 1),
  idealValues: async (circuit: Circuit) => idealValues(circuit, [allZeros(2)]),
  idealProbabilities: async (circuit: Circuit) => idealProbabilities(circuit, [0, 1]),
};

const REFUSED: [string, Operation, string][] = [
  ['bad-circuit', { kind: 'reset', qubit: 2 }, 'A reset uses qubit 2'],
  ['bad-circuit', { kind: 'measure', qubit: 0, bit: 1 }, 'uses bit 1'],
  ['bad-circuit', when([3], ['1'], []), 'uses bit 3'],
  ['bad-circuit', when([0], ['01'], []), 'compares 1 bits with "01"'],
  ['bad-circuit', when([0], ['1'], [], [{ ...gate('x', [5]), line: 7 }]), 'uses qubit 5'],
  ['bad-circuit', { ...gate('x', [0]), controls: [false] }, '2 qubits'],
  ['bad-circuit', { ...gate('x', [0]), power: NaN }, 'finite power'],
  ['bad-circuit', gate('rx', [0], [NaN]), 'finite'],
  ['bad-circuit', gate('cx', [1, 1]), 'qubit 1 twice'],
  ['bad-circuit', gate('cx', [0, 2]), 'uses qubit 2'],
  ['bad-circuit', gate('cx', [0]), '2 qubits'],
];

function hadamards(count: number): Circuit {
  return circuitOf(
    100,
    Array.from({ length: count }, (_, i) => ({ ...gate('h', [3 * i]), line: i + 1 })),
  );
}

describe.each(Object.entries(DOORS))('%s', (_, run) => {
  it.each(REFUSED)('refuses with %s and the line (%#)', async (code, operation, words) => {
    const circuit = circuitOf(2, [{ ...operation, line: 7 }, gate('h', [0])], 1);
    const message = expect.stringContaining(words);
    await expect(run(circuit)).rejects.toMatchObject({ code, line: 7, message });
  });

  it('counts only the qubits that gates touch', async () => {
    await expect(run(hadamards(DENSE_QUBIT_LIMIT))).resolves.toBeDefined();
    await expect(run(hadamards(20))).rejects.toMatchObject({
      code: 'too-wide',
      line: DENSE_QUBIT_LIMIT + 1,
      message: expect.stringContaining('20 qubits'),
    });
  });

  it('refuses to read a qubit that the circuit lacks', async () => {
    await expect(run(circuitOf(1, []))).rejects.toMatchObject({ code: 'bad-option' });
  });
});

describe('memory that the system refuses', () => {
  afterEach(() => vi.restoreAllMocks());

  it('is a clear error, after which a run works', async () => {
    await DOORS.expect(hadamards(1));
    const { Memory } = Reflect.get(globalThis, 'WebAssembly');
    vi.spyOn(Memory.prototype, 'grow').mockImplementationOnce(() => {
      throw new RangeError('Unable to grow instance memory');
    });
    const circuit = randomCircuit(1, 9, 120, ['u', 'cx']);
    await expect(DOORS.expect(circuit)).rejects.toMatchObject({
      code: 'out-of-memory',
      message: expect.stringMatching(/needs \d+ MiB/),
    });
    await expect(DOORS.expect(circuit)).resolves.toHaveLength(1);
  });
});
