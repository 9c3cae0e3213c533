import { execFileSync } from 'node:child_process';
import { gateMatrix } from '../../../server/src/circuit/circuit';
import { combineTerms, type Factor, type Observable } from '../../../server/src/circuit/observable';
import type { NoiseModel } from '../../../server/src/noise/model';
import type { Case } from './cases';

/** One value for each case, from Mitiq's defaults. */
export function mitiqValues(
  python: string,
  cases: readonly Case[],
  noise: NoiseModel,
  shots: number,
): number[] {
  const runs = cases.map(({ circuit, observable }, seed) => ({
    qubits: circuit.qubits,
    gates: circuit.operations
      .filter((operation) => operation.kind === 'gate')
      .map((gate) => {
        const { re, im } = gateMatrix(gate);
        return { qubits: gate.qubits, re: [...re], im: [...im] };
      }),
    diagonal: diagonalOf(observable, circuit.qubits),
    channels: noise.channels,
    shots,
    seed,
  }));
  const script = 'test/bench/accuracy/mitiq_defaults.py';
  const input = JSON.stringify(runs);
  return JSON.parse(execFileSync(python, ['-W', 'ignore', script], { input, encoding: 'utf8' }));
}

function diagonalOf(observable: Observable, qubits: number) {
  return Array.from({ length: 2 ** qubits }, (_, outcome) =>
    combineTerms(
      observable,
      observable.terms.map(({ product }) =>
        product.reduce((value, factor) => value * eigenvalue(factor, outcome), 1),
      ),
    ),
  );
}

function eigenvalue({ qubit, operator }: Factor, outcome: number) {
  const bit = (outcome >> qubit) & 1;
  if (operator === 'X' || operator === 'Y') throw new Error('The observable is not diagonal.');
  return operator === 'Z' ? 1 - 2 * bit : Number(operator === String(bit));
}
