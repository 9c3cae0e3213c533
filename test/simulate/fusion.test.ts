import { describe, expect, it } from 'vitest';
import { circuitOf, type Gate, gate, gateKey, isSameGate } from '../../server/src/circuit/circuit';
import { parseNoise } from '../../server/src/noise/parse';
import { seededRandom } from '../../server/src/numerics/random';
import { factoring } from '../../server/src/simulate/dense/blockMatrix';
import { fuse } from '../../server/src/simulate/dense/blocks';
import { transfersUnder } from '../../server/src/simulate/dense/transfer';
import { runnable } from '../../server/src/simulate/runnable';
import { quantumVolume } from '../bench/peers/circuits';
import { foldedWhole, randomProduct } from '../support/randomCircuits';
import { BOTH_KINDS, expectAgreement } from './agreement';

const DEPOLARIZING = parseNoise('depolarizing:0.001,0.01');

function factorsOf(gates: readonly Gate[]) {
  const { steps } = runnable(circuitOf(2, gates));
  const nothing = () => undefined;
  const [block] = fuse(steps, new Set([0, 1]), nothing, nothing);
  return factoring(transfersUnder(DEPOLARIZING), nothing)(block);
}

describe('rotations after a gate on a pair', () => {
  const coupling = [gate('rxx', [0, 1], [0.3]), gate('rzz', [0, 1], [0.7])];

  it('stay apart where they would fill its matrix', () => {
    const rotations = [0, 1].map((qubit) => gate('u', [qubit], [1, 2, 3]));
    const { core, turns } = factorsOf([...coupling, ...rotations]);
    expect(core).toEqual(factorsOf(coupling).core);
    expect(turns.map(({ qubit }) => qubit)).toEqual([0, 1]);
  });

  it('are multiplied in where they add little', () => {
    expect(factorsOf([...coupling, gate('h', [0]), gate('rz', [1], [1])]).turns).toEqual([]);
  });

  it.each([DEPOLARIZING, BOTH_KINDS])('give what the reference does (%#)', async (noise) => {
    const random = seededRandom(1);
    const circuit = circuitOf(4, quantumVolume(4));
    const products = [1, 2, 3, 4, 4].map((weight) => randomProduct(random, 4, weight));
    const tasks = [1, 3].map((scale) => ({ circuit: foldedWhole(circuit, scale), products }));
    await expectAgreement(tasks, noise);
  });
});

describe('gates', () => {
  const plain = gate('rx', [0], [1]);
  // A field that is added to gates has to be listed here.
  const changes: { [Field in keyof Omit<Gate, 'kind'>]-?: Gate[Field][] } = {
    name: ['ry'],
    params: [[2], [1 + 1e-12]],
    qubits: [[1]],
    power: [0.5],
    inverted: [true, false],
    controls: [[true], [false], [true, true]],
    inserted: [true],
    noiseless: [true, false],
    line: [3],
  };
  const gates = Object.entries(changes).flatMap(([field, values]) =>
    values.map((value): Gate => ({ ...plain, [field]: value })),
  );

  it('are the same exactly where their keys are', () => {
    for (const a of gates) {
      for (const b of gates) expect(isSameGate(a, b)).toBe(gateKey(a) === gateKey(b));
    }
  });

  it('get matrices of their own, however close their angles', () => {
    const transfers = transfersUnder(parseNoise('none'));
    for (let step = 1; step <= 40; step++) {
      const angle = step * 1e-11;
      expect(Math.min(...transfers(gate('rz', [0], [angle])).values) / angle).toBeCloseTo(-1, 6);
    }
  });
});
