// A circuit or a task need not come from the checker, and a faulty one would give a wrong number.
import {
  type Branch,
  type Circuit,
  type Gate,
  isPassive,
  type Operation,
} from '../circuit/circuit';
import { NoisefoldError } from '../circuit/errors';
import type { Probe } from '../circuit/executor';
import { GATES } from '../circuit/gates';
import type { Factor } from '../circuit/observable';

export function checkOperations(circuit: Circuit, operations: readonly Operation[]): void {
  for (const operation of operations) {
    const fault = operationFault(circuit, operation);
    if (fault) {
      const name = operation.kind === 'gate' ? operation.name : `A ${operation.kind}`;
      throw new NoisefoldError('bad-circuit', `${name} ${fault}.`, operation.line);
    }
    if (operation.kind !== 'branch') continue;
    checkOperations(circuit, operation.whenTrue);
    checkOperations(circuit, operation.whenFalse);
  }
}

/** Refuses to read a wire twice, one that the circuit lacks, or a bit along X or Y. */
export function checkReading(circuit: Circuit, parts: readonly (Factor | Probe)[]): void {
  const isBit = (wire: number) => wire >= circuit.qubits && wire < circuit.qubits + circuit.bits;
  const qubits = parts.map(({ qubit }) => qubit).filter((wire) => !isBit(wire));
  const onBits = parts.filter(({ qubit }) => isBit(qubit));
  const bits = onBits.map(({ qubit }) => qubit - circuit.qubits);
  const fault =
    indexFault('qubit', qubits, circuit.qubits) ??
    indexFault('bit', bits, circuit.bits) ??
    axisFault(onBits, bits);
  if (fault) throw new NoisefoldError('bad-option', `The observable ${fault}.`);
}

function operationFault(circuit: Circuit, operation: Operation): string | undefined {
  if (isPassive(operation)) return undefined;
  switch (operation.kind) {
    case 'gate':
      return indexFault('qubit', operation.qubits, circuit.qubits) ?? argumentFault(operation);
    case 'reset':
      return indexFault('qubit', [operation.qubit], circuit.qubits);
    case 'measure':
      return (
        indexFault('qubit', [operation.qubit], circuit.qubits) ??
        indexFault('bit', operation.bit === undefined ? [] : [operation.bit], circuit.bits)
      );
    case 'branch':
      return conditionFault(circuit, operation);
  }
}

function indexFault(noun: string, indices: readonly number[], count: number): string | undefined {
  for (let i = 0; i < indices.length; i++) {
    const index = indices[i];
    if (!Number.isInteger(index) || index < 0 || index >= count) {
      return `uses ${noun} ${index}, but the circuit has ${count}, numbered from 0`;
    }
    if (indices.indexOf(index) < i) return `uses ${noun} ${index} twice`;
  }
  return undefined;
}

function argumentFault({ name, params, qubits, controls, power }: Gate): string | undefined {
  const wanted = GATES[name];
  const width = wanted.qubits.length + (controls?.length ?? 0);
  if (params.length !== wanted.params.length || qubits.length !== width) {
    return (
      `takes ${wanted.params.length} parameters and ${width} qubits, ` +
      `but was given ${params.length} and ${qubits.length}`
    );
  }
  if (!Number.isFinite(power ?? 1)) return `needs a finite power, but was given ${power}`;
  if (params.every(Number.isFinite)) return undefined;
  return `needs finite parameters, but was given ${params.join(', ')}`;
}

function conditionFault(circuit: Circuit, { condition }: Branch): string | undefined {
  const { bits, values } = condition;
  const odd = values.find((value) => value.length !== bits.length || /[^01]/u.test(value));
  if (odd !== undefined) return `compares ${bits.length} bits with "${odd}"`;
  // A concatenation of registers may name a bit twice.
  return indexFault('bit', [...new Set(bits)], circuit.bits);
}

function axisFault(
  parts: readonly (Factor | Probe)[],
  bits: readonly number[],
): string | undefined {
  const axes = parts.map((part) => ('axis' in part ? part.axis : part.operator));
  const place = axes.findIndex((axis) => axis === 'X' || axis === 'Y');
  if (place < 0) return undefined;
  return `reads bit ${bits[place]} along ${axes[place]}, but a bit can be read only along Z`;
}
