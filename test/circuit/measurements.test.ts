import { expect, it } from 'vitest';
import { circuitOf, gate, type Operation } from '../../server/src/circuit/circuit';
import { measuredQubits, splitFinalMeasurements } from '../../server/src/circuit/measurements';
import { circuitMetrics } from '../../server/src/circuit/metrics';

const measure = (qubit: number, bit: number): Operation => ({ kind: 'measure', qubit, bit });
const barrier: Operation = { kind: 'barrier', qubits: [0, 1, 2] };
const flipIf = (bit: number, qubit: number): Operation => ({
  kind: 'branch',
  condition: { bits: [bit], values: ['1'] },
  whenTrue: [gate('x', [qubit])],
  whenFalse: [],
});
const finals = (...operations: Operation[]) =>
  splitFinalMeasurements(circuitOf(3, operations, 3)).finalMeasurements.map(({ qubit }) => qubit);

it('takes a measurement as final when only other qubits and barriers follow', () => {
  expect(finals(measure(0, 0), barrier, gate('h', [1]), measure(1, 1))).toEqual([0, 1]);
});

it('keeps a measurement whose qubit or bit is used again', () => {
  expect(finals(measure(0, 0), gate('h', [0]), measure(1, 1))).toEqual([1]);
  expect(finals(measure(0, 0), flipIf(0, 2))).toEqual([]);
});

it('lists the measured qubits, or all of them', () => {
  expect(measuredQubits(circuitOf(3, [measure(2, 0), measure(0, 1)], 2))).toEqual([0, 2]);
  expect(measuredQubits(circuitOf(3, []))).toEqual([0, 1, 2]);
});

it('leaves barriers and measurements out of depth and counts', () => {
  const operations = [gate('h', [0]), barrier, gate('h', [1]), gate('cx', [1, 2]), measure(2, 0)];
  expect(circuitMetrics(circuitOf(3, operations, 1))).toEqual({
    gates: 3,
    twoQubitGates: 1,
    depth: 2,
  });
  expect(circuitMetrics(circuitOf(3, [...operations, flipIf(0, 0)], 1)).depth).toBe(3);
});
