import { adjoint, type ComplexMatrix } from '../numerics/complexMatrix';
import { unitaryPower } from '../numerics/eigen';
import { type GateName, GATES } from './gates';
import { multiplexed } from './matrices';

/** Qubits and bits are numbered from 0 in order of declaration, and all start at 0. */
export interface Circuit {
  readonly qubits: number;
  readonly bits: number;
  /** Together they cover every qubit, in order. They serve printing and messages. */
  readonly qubitRegisters: readonly Register[];
  readonly bitRegisters: readonly Register[];
  readonly operations: readonly Operation[];
}

export interface Register {
  readonly name: string;
  readonly start: number;
  readonly size: number;
  /** Bits that hold a program's local values. They are no part of its outcome. */
  readonly isHidden?: boolean;
}

export type Operation = Gate | Measure | Reset | Barrier | Delay | Branch;

interface Located {
  /** The line, from 1, of the statement in the main file that gave rise to the operation. */
  readonly line?: number;
}

/**
 * One gate of the table, perhaps raised to a power, then inverted, then controlled. Noise follows
 * it once, whatever its width.
 */
export interface Gate extends Located {
  readonly kind: 'gate';
  readonly name: GateName;
  readonly params: readonly number[];
  /** The controls first, and then the named gate's own. */
  readonly qubits: readonly number[];
  /** Positive and not whole. Eigenvalues are raised with their phases in (−π, π]. */
  readonly power?: number;
  /** Set only with a power, or where the table has no gate for the inverse. */
  readonly inverted?: boolean;
  /** For each control, whether it must be 1 or 0. Set only where the table has no such gate. */
  readonly controls?: readonly boolean[];
  /** Added by noise scaling. */
  readonly inserted?: boolean;
  /** No noise follows it. The noise profile sets this, to see what one gate's noise does alone. */
  readonly noiseless?: boolean;
}

/**
 * A gate apart from its angles and qubits. `recogniseDefinition` gives one for a printed
 * definition, and a call of that definition is the gate with all of these fields.
 */
export type GateForm = Pick<Gate, 'name' | 'power' | 'inverted' | 'controls'>;

export interface Measure extends Located {
  readonly kind: 'measure';
  readonly qubit: number;
  /** Absent when the outcome is thrown away. */
  readonly bit?: number;
}

export interface Reset extends Located {
  readonly kind: 'reset';
  readonly qubit: number;
}

export interface Barrier extends Located {
  readonly kind: 'barrier';
  readonly qubits: readonly number[];
}

/** Lets qubits idle. It is no gate, so gate noise does not follow it. */
export interface Delay extends Located {
  readonly kind: 'delay';
  readonly qubits: readonly number[];
  readonly duration: number;
  /** Seconds, or the device's sample time. */
  readonly unit: 's' | 'dt';
}

/** Runs one of two blocks, chosen by measured bits as they stand on entry. */
export interface Branch extends Located {
  readonly kind: 'branch';
  readonly condition: Condition;
  readonly whenTrue: readonly Operation[];
  readonly whenFalse: readonly Operation[];
}

/** True when `bits` spell one of `values`: bit strings in which `bits[0]` is rightmost. */
export interface Condition {
  readonly bits: readonly number[];
  readonly values: readonly string[];
}

export function gate(
  name: GateName,
  qubits: readonly number[],
  params: readonly number[] = [],
): Gate {
  return { kind: 'gate', name, params, qubits };
}

/** A circuit with one register `q` and, if it has bits, one register `c`. */
export function circuitOf(qubits: number, operations: readonly Operation[], bits = 0): Circuit {
  return {
    qubits,
    bits,
    qubitRegisters: [{ name: 'q', start: 0, size: qubits }],
    bitRegisters: bits > 0 ? [{ name: 'c', start: 0, size: bits }] : [],
    operations,
  };
}

/** The gate's unitary. Its first qubit is the least significant bit of an index. */
export function gateMatrix(operation: Gate): ComplexMatrix {
  const { controls } = operation;
  const target = targetMatrix(operation);
  if (!controls) return target;
  const value = controls.reduce((sum, state, place) => sum + (state ? 2 ** place : 0), 0);
  return multiplexed(controls.length, { [value]: target });
}

/** What the qubits after the gate's `controls` undergo. It stays small however many those are. */
export function targetMatrix({ name, params, power, inverted }: Gate): ComplexMatrix {
  const plain = GATES[name].matrix(params);
  const raised = power === undefined ? plain : unitaryPower(plain, power);
  return inverted ? adjoint(raised) : raised;
}

/** Equal exactly for gates that differ in nothing but their qubits and their origin. */
export function gateKey({ name, params, power, inverted, controls, noiseless }: Gate): string {
  const states = controls?.map(Number).join('') ?? '';
  return `${name}(${params.join()})${power ?? ''}${inverted ? '†' : ''}:${states}${noiseless ? '!' : ''}`;
}

/** Whether the two have the same `gateKey`, which takes far longer to spell out. */
export function isSameGate(a: Gate, b: Gate): boolean {
  return (
    a.name === b.name &&
    a.power === b.power &&
    !a.inverted === !b.inverted &&
    !a.noiseless === !b.noiseless &&
    isSameList(a.params, b.params) &&
    isSameList(a.controls, b.controls)
  );
}

export function isSameList<T>(a?: readonly T[], b?: readonly T[]): boolean {
  return a === b || (a?.length === b?.length && a!.every((item, i) => item === b![i]));
}

/** The exact inverse, as one gate on the same qubits. */
export function invertGate(operation: Gate): Gate {
  const { inverse } = GATES[operation.name];
  // The power of an inverse is not the inverse of the power where −1 is an eigenvalue.
  if (!inverse || operation.power !== undefined) {
    const { inverted, ...plain } = operation;
    return inverted ? plain : { ...plain, inverted: true };
  }
  return {
    ...operation,
    name: (inverse.name ?? operation.name) as GateName,
    params: inverse.params?.(operation.params) ?? operation.params,
  };
}

/** Every qubit that the operation may touch. */
export function qubitsOf(operation: Operation): readonly number[] {
  switch (operation.kind) {
    case 'gate':
    case 'barrier':
    case 'delay':
      return operation.qubits;
    case 'measure':
    case 'reset':
      return [operation.qubit];
    case 'branch':
      return [...new Set([...operation.whenTrue, ...operation.whenFalse].flatMap(qubitsOf))];
  }
}

/** True for what changes no state by itself. */
export function isPassive(operation: Operation): operation is Barrier | Delay {
  return operation.kind === 'barrier' || operation.kind === 'delay';
}

/** The operations in order, with each branch replaced by both of its blocks. */
export function flatten(operations: readonly Operation[]): Exclude<Operation, Branch>[] {
  const flat: Exclude<Operation, Branch>[] = [];
  const add = (block: readonly Operation[]): void => {
    for (const operation of block) {
      if (operation.kind === 'branch') [operation.whenTrue, operation.whenFalse].forEach(add);
      else flat.push(operation);
    }
  };
  add(operations);
  return flat;
}
