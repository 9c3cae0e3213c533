import type { Operation, Register } from '../../circuit/circuit';
import type { Checked } from '../check/check';
import { QASM_LIMITS } from '../limits';
import type { LineIndex } from '../lines';
import { counted, Fault, type Reporter } from '../reporter';
import type { Span, Statement, Version } from '../syntax/tree';
import type { Classical } from './arithmetic';

/** The number of one qubit or bit, or those of a register. */
export type Wires = number | readonly number[];

/** The state of one run of a program. The arrays by symbol are indexed as the checker's table. */
export interface Machine extends Checked {
  readonly version: Version;
  readonly reporter: Reporter;
  readonly lines: LineIndex;
  /** By symbol. No gate calls itself, so a parameter needs only one slot. */
  readonly values: (Classical | undefined)[];
  /** By symbol. */
  readonly wires: (Wires | undefined)[];
  /** By symbol: what one call of a defined gate expands to. */
  readonly expansions: (Expansion | undefined)[];
  readonly registers: { readonly qubit: Register[]; readonly bit: Register[] };
  /** Where operations go: the circuit, or a block of a branch. */
  output: Operation[];
  /** The line that new operations get. */
  line: number;
  /** The qubits of the gate being expanded. */
  gateQubits: readonly number[] | undefined;
  /** Set while a condition is evaluated: the value to assume for a measured bit. */
  readBit: ((bit: number) => boolean) | undefined;
  operations: number;
  steps: number;
  /** Every statement so far has run. */
  isRunnable: boolean;
  /** A limit was passed, and nothing more is run. */
  hasStopped: boolean;
  /** Lets gates and branches run their bodies. */
  readonly run: (statement: Statement) => void;
}

export interface Expansion {
  readonly operations: number;
  readonly depth: number;
}

export function emit(machine: Machine, operation: Operation, span: Span): void {
  requireRoom(machine, 1, span);
  machine.operations++;
  machine.output.push(operation);
}

/** Refuses at once what would pass the limit only after much work. */
export function requireRoom(machine: Machine, operations: number, span: Span): void {
  if (machine.operations + operations <= QASM_LIMITS.operations) return;
  const limit = counted(QASM_LIMITS.operations, 'operation');
  throw new Fault('limit-exceeded', `This takes the circuit past the limit of ${limit}.`, span);
}

export function spend(machine: Machine, steps: number, span: Span): void {
  machine.steps += steps;
  if (machine.steps <= QASM_LIMITS.steps) return;
  const limit = counted(QASM_LIMITS.steps, 'step');
  throw new Fault('limit-exceeded', `Expanding the circuit takes more than ${limit}.`, span);
}

export function wireCount(registers: readonly Register[]): number {
  const last = registers.at(-1);
  return last ? last.start + last.size : 0;
}
