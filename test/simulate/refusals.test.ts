import { afterEach, describe, expect, it, vi } from 'vitest';
import { type Circuit, circuitOf, gate, type Operation } from '../../server/src/circuit/circuit';
import { NO_NOISE } from '../../server/src/noise/model';
import { refusalOf } from '../../server/src/simulate/runnable';
import { createDenseExecutor } from '../../server/src/simulate/denseExecutor';
import { idealProbabilities, idealValues } from '../../server/src/simulate/ideal';
import { randomCircuit } from '../support/randomCircuits';
import { measure, range, reset, when } from '../support/dynamicCircuits';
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

const TOO_WIDE = circuitOf(
  40,
  randomCircuit(1, 40, 4000, ['u', 'cx']).operations.map((one) => ({ ...one, line: 5 })),
);

describe.each(Object.entries(DOORS))('%s', (_, run) => {
  it.each(REFUSED)('refuses with %s and the line (%#)', async (code, operation, words) => {
    const circuit = circuitOf(2, [{ ...operation, line: 7 }, gate('h', [0])], 1);
    const message = expect.stringContaining(words);
    await expect(run(circuit)).rejects.toMatchObject({ code, line: 7, message });
  });

  it('counts only the qubits that are in use at once', async () => {
    await expect(run(hadamards(30))).resolves.toBeDefined();
    await expect(run(TOO_WIDE)).rejects.toMatchObject({
      code: 'too-wide',
      line: 5,
      message: expect.stringContaining('40 qubits'),
    });
  });

  it('refuses to read a qubit that the circuit lacks', async () => {
    await expect(run(circuitOf(1, []))).rejects.toMatchObject({ code: 'bad-option' });
  });
});

describe('a dynamic circuit that does not fit', () => {
  const tangle = randomCircuit(1, 10, 150, ['u', 'cx']).operations;
  const rounds = (count: number): Operation[] =>
    range(count).flatMap((bit) => [...tangle, measure(0, bit), reset(0)]);
  const last = tangle.map((operation) => ({ ...operation, line: 99 }));

  it('is refused for the results that it must keep, as `refusalOf` foretells', async () => {
    const circuit = circuitOf(10, [...rounds(8), ...last], 8);
    const wires = range(18);
    const refusal = refusalOf(circuit, wires);
    expect(refusal).toMatchObject({ code: 'too-wide', line: 99 });
    expect(refusal?.message).toMatch(
      /10 qubits in use, 8 results kept for the end.* 2\^28 numbers/,
    );
    await expect(executor.probabilities(circuit, wires)).rejects.toEqual(refusal);
    expect(refusalOf(circuit, range(17))).toBeUndefined();
    expect(refusalOf(circuit)).toBeUndefined();
  });

  it.each(['expect', 'sample'] as const)(
    'is refused by %s for the bits that it tests',
    async (door) => {
      const run = DOORS[door];
      const tests = range(9).map((bit) => when([bit], ['1'], tangle));
      const circuit = circuitOf(10, [...rounds(9), ...last, ...tests], 9);
      const message = expect.stringContaining('10 qubits in use, 9 bits needed later');
      expect(refusalOf(circuit)).toMatchObject({ code: 'too-wide', line: 99, message });
      await expect(run(circuit)).rejects.toMatchObject({ code: 'too-wide', line: 99, message });
    },
  );

  it('is refused for more outcomes than can be listed', async () => {
    const coins = range(25).flatMap((bit) => [gate('h', [0]), measure(0, bit)]);
    const circuit = circuitOf(1, coins, 25);
    const settings = [{ probes: probesAlongZ(26), shots: 1 }];
    const refusal = refusalOf(circuit, range(26));
    expect(refusal?.message).toContain('25 qubits and bits are too many to list');
    await expect(executor.sample([{ circuit, settings }], 1)).rejects.toEqual(refusal);
  });

  it('has its qubits counted inside branches too', () => {
    const circuit = { ...TOO_WIDE, bits: 1, operations: [when([0], ['0'], TOO_WIDE.operations)] };
    expect(refusalOf(circuit, [0])).toMatchObject({ code: 'too-wide', line: 5 });
    expect(refusalOf(hadamards(24))).toBeUndefined();
  });
});

it('refuses to read a bit along X', async () => {
  const task = { circuit: circuitOf(1, [], 1), products: [[{ qubit: 1, operator: 'X' } as const]] };
  await expect(executor.expect([task])).rejects.toThrow('reads bit 0 along X');
  await expect(idealValues(task.circuit, task.products)).rejects.toThrow('reads bit 0 along X');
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
