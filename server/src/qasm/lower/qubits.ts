// The numbering and naming of qubits.
import type { Register } from '../../circuit/circuit';
import { PHYSICAL } from '../export/registers';
import { QASM_LIMITS } from '../limits';
import { counted, Fault } from '../reporter';
import type { Expression, Node, Statement } from '../syntax/tree';
import { childrenOf } from '../syntax/walk';
import type { Machine } from './machine';
import type { Place } from './state';
import { type Dependent, isKind } from './values';

/**
 * `$3` is qubit 3, so physical qubits come before all declared ones, wherever they are first used.
 * A calibration names qubits without using them.
 */
export function reservePhysicalQubits(machine: Machine, statements: readonly Statement[]): void {
  let size = 0;
  const pending: Node[] = [...statements];
  for (let node = pending.pop(); node; node = pending.pop()) {
    if (node.kind === 'physicalQubit' && node.index < QASM_LIMITS.wires) {
      size = Math.max(size, node.index + 1);
    }
    for (const part of usingParts(machine, node)) pending.push(part);
  }
  if (size > 0) machine.qubitRegisters.push({ name: PHYSICAL, start: 0, size });
}

export function physicalQubit(node: Expression & { kind: 'physicalQubit' }): number {
  if (node.index < QASM_LIMITS.wires) return node.index;
  const message = `This takes the circuit past the limit of ${counted(QASM_LIMITS.wires, 'qubit')}.`;
  throw new Fault('limit-exceeded', message, node);
}

/** Among the places that are known to be qubits. Each place has its operand. */
export function requireDistinct(
  machine: Machine,
  subject: string,
  places: readonly Dependent<Place>[],
  operands: readonly Expression[],
): void {
  const seen = new Set<number>();
  places.forEach((place, index) => {
    const qubits = isKind(place, 'qubits') ? place.wires : typeof place === 'number' ? [place] : [];
    machine.steps += 3 * qubits.length;
    for (const qubit of qubits) {
      if (seen.has(qubit)) {
        const name = qubitName(machine.qubitRegisters, qubit);
        const message = `${subject} is given ${name} twice. Its qubits must differ.`;
        throw new Fault('repeated-qubit', message, operands[index]);
      }
      seen.add(qubit);
    }
  });
}

function usingParts(machine: Machine, node: Node): readonly Node[] {
  switch (node.kind) {
    case 'physicalQubit':
    case 'number':
    case 'identifier':
    case 'defcal':
    case 'durationof':
      return [];
    case 'include':
      return machine.includes.get(node)?.program.statements ?? [];
    // The general way is slow, and these are most of a long file.
    case 'gateCall':
      return node.operands.concat(
        node.params,
        node.modifiers.flatMap(({ argument }) => argument ?? []),
      );
    case 'binary':
      return [node.left, node.right];
    default:
      return childrenOf(node);
  }
}

function qubitName(registers: readonly Register[], qubit: number): string {
  const register = registers.find(({ start, size }) => qubit < start + size);
  if (!register || register.name === PHYSICAL) return PHYSICAL + qubit;
  return register.size === 1 ? register.name : `${register.name}[${qubit - register.start}]`;
}
