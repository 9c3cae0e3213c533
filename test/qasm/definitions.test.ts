import { describe, expect, it } from 'vitest';
import { circuitOf, type Gate, gateMatrix } from '../../server/src/circuit/circuit';
import {
  type ComplexMatrix,
  identity,
  multiply,
  zeros,
} from '../../server/src/numerics/complexMatrix';
import { printCircuit } from '../../server/src/qasm/print';
import { EVERY_GATE } from './circuits';
import { circuitIn } from './sources';

function unitaryOf(gates: readonly Gate[], width: number): ComplexMatrix {
  const embed = (operation: Gate) => {
    const small = gateMatrix(operation);
    const large = zeros(2 ** width);
    const mask = operation.qubits.reduce((sum, qubit) => sum | (1 << qubit), 0);
    const inner = (index: number) =>
      operation.qubits.reduce((sum, qubit, place) => sum | (((index >> qubit) & 1) << place), 0);
    for (let entry = 0; entry < large.re.length; entry++) {
      const [row, column] = [entry >> width, entry % large.size];
      if ((row & ~mask) !== (column & ~mask)) continue;
      large.re[entry] = small.re[inner(row) * small.size + inner(column)];
      large.im[entry] = small.im[inner(row) * small.size + inner(column)];
    }
    return large;
  };
  return gates.reduce((sofar, next) => multiply(embed(next), sofar), identity(2 ** width));
}

describe.each([2, 3] as const)('the definitions printed for OpenQASM %i', (version) => {
  it("expand to the table's matrix, phase included", () => {
    for (const operation of EVERY_GATE) {
      const width = operation.qubits.length;
      // Without its comment a definition is expanded, as any other tool would do.
      const text = printCircuit(circuitOf(width, [operation]), version).replace(/\/\/.*/, '');
      const actual = unitaryOf(circuitIn(text).operations as Gate[], width);
      const { re, im } = gateMatrix(operation);
      const errors = re.map((_, at) => Math.hypot(actual.re[at] - re[at], actual.im[at] - im[at]));
      expect(Math.max(...errors), text).toBeLessThan(1e-12);
    }
  });
});
