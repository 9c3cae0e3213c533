import type { Operation, Register } from '../../circuit/circuit';
import type { GateName } from '../../circuit/gates';
import type { Checked } from '../check/check';
import type { Diagnostic } from '../diagnostic';
import { QASM_LIMITS } from '../limits';
import type { LineIndex } from '../lines';
import { cannotRun, counted, Fault, type Inclusion, type Reporter } from '../reporter';
import type { Expression, Span, Statement, Subroutine, Version } from '../syntax/tree';
import { isObstacle } from './catalogue';
import type { Diagrams } from './diagrams';
import type { Cell, Exit, Place, Variable } from './state';
import type { Dependent, Unknown, Value } from './values';

/** The state of one run of a program. The arrays by symbol are indexed as the checker's table. */
export interface Machine extends Checked {
  readonly version: Version;
  readonly reporter: Reporter;
  readonly lines: LineIndex;
  readonly diagrams: Diagrams;
  /** By symbol: built-in constants, and the angles of the gates being expanded. */
  readonly numbers: (number | undefined)[];
  /** By symbol. Undefined where the declaration failed. */
  readonly places: (Dependent<Place> | undefined)[];
  /** By symbol: what one call of a defined gate takes at least. */
  readonly costs: (Cost | undefined)[];
  /** By symbol. */
  readonly ownStandardGates: (OwnStandardGate | undefined)[];
  readonly subroutines: Map<number, { definition: Subroutine; file: Inclusion | undefined }>;
  /** By symbol: the values of constants and bound inputs. */
  readonly constants: Map<number, Value>;
  /** The symbols declared outside any braces. */
  readonly globals: Set<number>;
  readonly missingInputs: MissingInput[];
  readonly inputTexts: ReadonlyMap<string, string>;
  readonly qubitRegisters: Register[];
  readonly bitRegisters: BitRegister[];
  /** Until bits are given out, measurements and conditions name these by id instead. */
  readonly variables: Variable[];
  /** The variables that branches read. */
  readonly read: Set<Variable>;
  /** Bits of the circuit that are measured into again while their old value is still needed. */
  readonly overwritten: Set<Cell>;
  readonly exit: Cell<Dependent<Exit>>;
  /** The places of the faults that have been reported, so that none is reported twice. */
  readonly reported: Set<string>;
  context: Context;
  /** The line that new operations get. */
  line: number;
  /** The global phase so far, which shows once a control is added. */
  phase: number;
  operations: number;
  steps: number;
  forks: number;
  /** The first reason why a valid program cannot be run. */
  obstacle: Diagnostic | undefined;
  /** A limit was passed, and nothing more is run. */
  hasStopped: boolean;
  /** These two let the parts of the interpreter call each other. */
  readonly run: (statement: Statement) => void;
  readonly evaluate: (expression: Expression) => Value;
}

/** What holds for the statement being run and all inside it. A fault leaves it as it was then. */
export interface Context {
  /** Where operations go: the circuit, a block of a branch, or a gate about to be modified. */
  readonly output: Operation[];
  /** Blocks, bodies and forks, one inside the other. */
  readonly depth: number;
  readonly isGlobal: boolean;
  /** The count of steps at which the run is given up. */
  readonly stepLimit: number;
  /** The outcomes for which this is reached. */
  readonly path: Dependent<boolean>;
  /** Inside a fork: the cells that this side has changed, as they were before. */
  readonly journal?: { readonly start: number; readonly before: Map<Cell<unknown>, Cell<unknown>> };
  /** Whether this is reached at all hangs on that value. */
  readonly doubt?: Unknown;
  /** Reached by trying out outcomes, which the circuit may never give. */
  readonly isTrial?: boolean;
  /** The call to blame, because the body is a gate's or lies in another file. */
  readonly site?: { readonly name: string; readonly span: Span };
  /** The keyword of the outermost loop, to blame for too much work. */
  readonly loop?: Span;
  /** The qubits of the gate being expanded. */
  readonly gateQubits?: readonly number[];
  readonly frame?: Frame;
  /** In the value of an input, `1/2` is a half. */
  readonly dividesExactly?: boolean;
  /** Under a control or a fractional power, where a global phase changes the result. */
  readonly showsPhase?: boolean;
  /** Set where every definition is expanded as written, with this meaning of `U`. */
  readonly convention?: Convention;
  /** A definition is being run to learn its matrix. */
  readonly isProbe?: boolean;
}

export type Convention = 'specification' | 'qiskit';

/** A definition with the name and signature of a gate of the table. */
export interface OwnStandardGate {
  readonly standard: GateName;
  /** Where a warning about it goes. The message names the included file, if it stands in one. */
  readonly place: Diagnostic;
  /** By whether its global phase shows. Each is found at the first such call. */
  readonly readings: Map<boolean, Reading>;
}

/**
 * - `literal`: it is right by the specification, with the gates in it as they are written.
 * - `composed`: it is expanded, and the gates in it have their own readings.
 * - `ambiguous`: likewise, but a phase that may not be meant changes the result.
 * - `standard`: it is right only with Qiskit's `U`, and is the gate of the table.
 */
export type Reading = 'literal' | 'composed' | 'ambiguous' | 'standard';

/** One call of a subroutine. */
export interface Frame {
  readonly definition: Subroutine;
  readonly caller: Frame | undefined;
  /** The outcomes for which it is made. */
  readonly path: Context['path'];
  /** What its names stood for before the call, which matters if it calls itself. */
  readonly shadowed: Map<number, Dependent<Place> | undefined>;
  /** Undefined until something is returned. */
  readonly result: Cell<Value | undefined>;
}

interface MissingInput {
  readonly diagnostic: Diagnostic;
  /** As in `theta=0`. */
  readonly example: string;
  /** In the main file. */
  readonly statement: Span;
}

interface BitRegister {
  readonly name: string;
  readonly cells: readonly Cell[];
  readonly start: number;
  /** In the main file. */
  readonly span: Span;
  readonly isOutput: boolean;
}

interface Cost {
  readonly operations: number;
  readonly steps: number;
}

export const ONE_OPERATION: Cost = { operations: 1, steps: 1 };

/** Thrown to give up on a statement whose cause has been reported already. */
export const SKIPPED = Symbol('skipped');

/** Runs the action one level deeper. */
export function within<Result>(
  machine: Machine,
  changes: Partial<Context>,
  span: Span,
  action: () => Result,
): Result {
  const outer = machine.context;
  if (outer.depth >= QASM_LIMITS.nesting) {
    const message = `Gates, calls and blocks are nested more than ${QASM_LIMITS.nesting} deep.`;
    throw new Fault('limit-exceeded', message, span);
  }
  // Spelled out, since spreading objects of many shapes is several times slower.
  machine.context = {
    depth: outer.depth + 1,
    output: changes.output ?? outer.output,
    isGlobal: changes.isGlobal ?? outer.isGlobal,
    stepLimit: changes.stepLimit ?? outer.stepLimit,
    path: changes.path ?? outer.path,
    journal: changes.journal ?? outer.journal,
    doubt: changes.doubt ?? outer.doubt,
    isTrial: changes.isTrial || outer.isTrial,
    site: changes.site ?? outer.site,
    loop: changes.loop ?? outer.loop,
    gateQubits: changes.gateQubits ?? outer.gateQubits,
    frame: changes.frame ?? outer.frame,
    dividesExactly: changes.dividesExactly ?? outer.dividesExactly,
    showsPhase: changes.showsPhase || outer.showsPhase,
    convention: changes.convention ?? outer.convention,
    isProbe: changes.isProbe || outer.isProbe,
  } satisfies Record<keyof Context, unknown>;
  const result = action();
  machine.context = outer;
  return result;
}

export function emit(machine: Machine, operation: Operation, span: Span): void {
  requireRoom(machine, ONE_OPERATION, 1, span);
  machine.operations++;
  machine.context.output.push(operation);
}

/** Refuses at once what would pass a limit only after much work. */
export function requireRoom(machine: Machine, cost: Cost, times: number, span: Span): void {
  if (machine.operations + times * cost.operations > QASM_LIMITS.operations) {
    const limit = counted(QASM_LIMITS.operations, 'operation');
    throw tooMuchWork(machine, `takes the circuit past the limit of ${limit}`, span);
  }
  if (machine.steps + times * cost.steps > machine.context.stepLimit)
    throw tooManySteps(machine, span);
}

export function spend(machine: Machine, steps: number, span: Span): void {
  machine.steps += steps;
  if (machine.steps > machine.context.stepLimit) throw tooManySteps(machine, span);
}

export function isRunnable(machine: Machine): boolean {
  return machine.obstacle === undefined && machine.reporter.errors === 0;
}

/** Reports once for each place. Of obstacles only the first, since one brings others with it. */
export function report(machine: Machine, fault: Fault): void {
  const diagnostic = diagnosticOf(machine, fault);
  if (isObstacle(diagnostic.code)) return obstruct(machine, diagnostic);
  const key = `${diagnostic.code} ${diagnostic.start} ${diagnostic.end}`;
  if (machine.reported.has(key)) return;
  machine.reported.add(key);
  machine.reporter.add(diagnostic);
}

/** The circuit cannot be had without this value. The run goes on, to find other faults. */
export function need(machine: Machine, { reason }: Unknown, span: Span): void {
  if (reason) return obstruct(machine, reason);
  const why = 'Too many measured bits bear on it to write it as branches.';
  report(machine, cannotRun('This', span, why));
}

export function diagnosticOf({ context, reporter }: Machine, fault: Fault): Diagnostic {
  const { site, loop } = context;
  const isLocated = !site || fault.span === loop;
  if (isLocated) return reporter.describe(fault.code, fault.message, fault.span);
  return reporter.describe(fault.code, `Inside ${site.name}: ${fault.message}`, site.span);
}

export function wireCount(registers: readonly Register[]): number {
  const last = registers.at(-1);
  return last ? last.start + last.size : 0;
}

function obstruct(machine: Machine, diagnostic: Diagnostic): void {
  if (!isRunnable(machine)) return;
  machine.obstacle = diagnostic;
  // A missing input is reported where it is declared, needed or not.
  if (isObstacle(diagnostic.code)) machine.reporter.add(diagnostic);
}

function tooManySteps(machine: Machine, span: Span): Fault {
  return tooMuchWork(machine, 'takes too much work to expand', span);
}

function tooMuchWork({ context: { loop } }: Machine, excess: string, span: Span): Fault {
  const message = loop ? `This loop ${excess}. Check that it ends.` : `This ${excess}.`;
  return new Fault('limit-exceeded', message, loop ?? span);
}
