// Over-rotation and angle jitter in the dense engine.
import { execFileSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import { describe, expect, it } from 'vitest';
import { circuitOf, type Gate, gate, invertGate } from '../../server/src/circuit/circuit';
import { GATE_NAMES, type GateName, GATES } from '../../server/src/circuit/gates';
import { NO_NOISE } from '../../server/src/noise/model';
import { parseNoise } from '../../server/src/noise/parse';
import { seededRandom } from '../../server/src/numerics/random';
import { createDenseExecutor } from '../../server/src/simulate/denseExecutor';
import { refusalOf } from '../../server/src/simulate/runnable';
import { range } from '../support/dynamicCircuits';
import {
  randomCircuit,
  randomDynamicCircuit,
  randomGate,
  randomProduct,
  randomQubits,
  randomWireProduct,
} from '../support/randomCircuits';
import { describeWith } from '../support/requirements';
import { expectAgreement, expectClose } from './agreement';

const NOISES = [
  'over-rotation:0.07',
  'angle-jitter:0.2',
  'amplitude-damping:0.03 + over-rotation:-0.2 + depolarizing:0.01,0.02 + angle-jitter:0.05',
];

function start(seed: number, qubits: number) {
  return randomCircuit(seed, qubits, 4 * qubits, ['rx', 'ry', 'rz', 'cx']).operations;
}

function productsOn(qubits: number) {
  const random = seededRandom(qubits);
  return range(12).map((index) => randomProduct(random, qubits, 1 + (index % qubits)));
}

describe.each(NOISES)('%s agrees with the reference', (text) => {
  const noise = parseNoise(text);

  it('for every gate and its inverse', async () => {
    const tasks = GATE_NAMES.flatMap((name, seed) => {
      const qubits = Math.max(2, GATES[name].qubits.length);
      const tested = randomGate(seededRandom(seed), name, qubits);
      return [tested, invertGate(tested)].map((last) => ({
        circuit: circuitOf(qubits, [...start(seed, qubits), last]),
        products: productsOn(qubits),
      }));
    });
    await expectAgreement(tasks, noise);
  });

  it.each<[GateName, controls: number, power?: number]>([
    ['h', 0, 1.5],
    ['u', 1, 0.3],
    ['u2', 2],
    ['x', 4],
    ['sx', 4, 0.3],
    ['U', 4],
    ['p', 4],
    ['rxx', 3],
    ['swap', 3],
  ])('for %s with %i controls, also in a branch', async (name, count, power) => {
    const random = seededRandom(count);
    const qubits = count + GATES[name].qubits.length;
    const tested: Gate = {
      ...randomGate(random, name, qubits),
      qubits: randomQubits(random, qubits, qubits),
      power,
      controls: count > 0 ? range(count).map((place) => place !== 1) : undefined,
    };
    const condition = { bits: [0], values: ['1'] };
    const tails = [
      [tested],
      [tested, gate('h', [0]), invertGate(tested)],
      [
        { kind: 'measure', qubit: 0, bit: 0 },
        { kind: 'branch', condition, whenTrue: [tested], whenFalse: [] },
      ],
    ] as const;
    const spread = range(qubits).map((qubit) => gate('ry', [qubit], [1 + random()]));
    const tasks = tails.map((tail) => ({
      circuit: circuitOf(qubits, [...spread, ...start(1, qubits), ...tail], 1),
      products: productsOn(qubits),
    }));
    await expectAgreement(tasks, noise);
  });

  // Without coherent noise, the engine would hold most of these qubits as bits.
  it.each<[GateName[]]>([
    [['x', 'y', 'cx', 'swap', 'ccx', 'rz', 'cz']],
    [['x', 'cx', 's', 'cp', 'rzz', 'crz', 'h', 'ry']],
  ])('for dynamic circuits of %j', async (names) => {
    const tasks = range(20).flatMap((seed) => {
      const circuit = randomDynamicCircuit(seed, 3, 2, 20, names);
      const random = seededRandom(seed);
      return [1, 2].map((weight) => ({
        circuit,
        products: [randomWireProduct(random, circuit, weight)],
      }));
    });
    await expectAgreement(tasks, noise);
  });
});

describe('over-rotation', () => {
  const noise = parseNoise('over-rotation:0.07');

  it('is undone by the inverse of each gate that is not its own inverse', async () => {
    const pairs = GATE_NAMES.flatMap((name, seed) => {
      const plain = randomGate(seededRandom(seed), name, 4 + Number(name === 'c4x'));
      return [plain, { ...plain, power: 0.3 }].map((one) => [one, invertGate(one)]);
    }).filter(([one, inverse]) => JSON.stringify(one) !== JSON.stringify(inverse));
    const valuesAfter = (tail: readonly Gate[]) =>
      createDenseExecutor(noise).expect([
        { circuit: circuitOf(5, [...start(3, 5), ...tail]), products: productsOn(5) },
      ]);
    const [expected] = await valuesAfter([]);
    for (const pair of pairs) expectClose((await valuesAfter(pair))[0], expected);
  });

  it('takes the room of whole qubits, as `refusalOf` foretells', async () => {
    const ladder = range(12).map((qubit) => gate('cx', [qubit, qubit + 1]));
    const rounds = range(6).flatMap((bit) => [
      gate('x', [0]),
      ...ladder,
      { kind: 'measure', qubit: 12, bit } as const,
      gate('cx', [12, 0]),
    ]);
    const circuit = circuitOf(13, [...rounds, ...ladder], 6);
    const wires = range(19);
    expect(refusalOf(circuit, wires, NO_NOISE)).toBeUndefined();
    const refusal = refusalOf(circuit, wires, noise);
    expect(refusal?.code).toBe('too-wide');
    await expect(createDenseExecutor(noise).probabilities(circuit, wires)).rejects.toEqual(refusal);
  });
});

describeWith('python', 'Qiskit Aer', (python) => {
  it('gives the same probabilities under over-rotation and angle jitter', async () => {
    const fixed = [
      'h',
      'x',
      'y',
      's',
      'tdg',
      'sx',
      'cx',
      'cz',
      'ch',
      'csx',
      'swap',
      'ccx',
    ] as const;
    const angled = ['rx', 'ry', 'rz', 'p', 'u', 'cp', 'crx', 'rzz', 'rxx', 'cu'] as const;
    const runs = [
      { excess: 0.07, variance: 0 },
      { excess: -0.2, variance: 0 },
      { excess: 0, variance: 0.1 },
      { excess: 0.03, variance: 0.02 },
    ].map((noise, seed) => ({ ...noise, ...randomCircuit(seed, 4, 60, [...fixed, ...angled]) }));
    const script = fileURLToPath(new URL('aer_turns.py', import.meta.url));
    const output = execFileSync(python, [script], {
      input: JSON.stringify(runs),
      encoding: 'utf8',
    });
    const expected: number[][] = JSON.parse(output);
    for (const [index, run] of runs.entries()) {
      const noise = parseNoise(`over-rotation:${run.excess} + angle-jitter:${run.variance}`);
      expectClose(await createDenseExecutor(noise).probabilities(run, range(4)), expected[index]);
    }
  }, 120_000);
});
