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
  /** By symbol: what one call of a defined gate takes, going by its definition. */
  readonly costs: (Cost | undefined)[];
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
  /** The statements being run, one inside the other. */
  depth: number;
  /** Every statement so far has run. */
  isRunnable: boolean;
  /** A limit was passed, and nothing more is run. */
  hasStopped: boolean;
  /** Lets gates and branches run their bodies. */
  readonly run: (statement: Statement) => void;
}

interface Cost {
  readonly operations: number;
  readonly steps: number;
}

export const ONE_OPERATION: Cost = { operations: 1, steps: 1 };

export function emit(machine: Machine, operation: Operation, span: Span): void {
  requireRoom(machine, ONE_OPERATION, 1, span);
  machine.operations++;
  machine.output.push(operation);
}

/** Refuses at once what would pass a limit only after much work. */
export function requireRoom(machine: Machine, cost: Cost, times: number, span: Span): void {
  if (machine.operations + times * cost.operations > QASM_LIMITS.operations) {
    const limit = counted(QASM_LIMITS.operations, 'operation');
    throw new Fault('limit-exceeded', `This takes the circuit past the limit of ${limit}.`, span);
  }
  if (machine.steps + times * cost.steps > QASM_LIMITS.steps) throw tooManySteps(span);
}

export function spend(machine: Machine, steps: number, span: Span): void {
  machine.steps += steps;
  if (machine.steps > QASM_LIMITS.steps) throw tooManySteps(span);
}

export function wireCount(registers: readonly Register[]): number {
  const last = registers.at(-1);
  return last ? last.start + last.size : 0;
}

function tooManySteps(span: Span): Fault {
  const limit = counted(QASM_LIMITS.steps, 'step');
  return new Fault('limit-exceeded', `Expanding the circuit takes more than ${limit}.`, span);
}
