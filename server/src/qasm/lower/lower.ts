// Runs a checked program: all that is classical is computed, and what is quantum is recorded.
import type { Circuit } from '../../circuit/circuit';
import { CONSTANTS } from '../builtins';
import type { Checked } from '../check/check';
import { QASM_LIMITS } from '../limits';
import type { LineIndex } from '../lines';
import { cannotRun, Fault, type Reporter } from '../reporter';
import type { Program, Span, Statement, Version } from '../syntax/tree';
import { branch } from './branches';
import { declare, declareRegister } from './declarations';
import { type Machine, spend, wireCount } from './machine';
import { barrier, callGate, defineGate, measure, reset } from './operations';

/** What running a program tells about its names. A symbol is a place in the checker's table. */
export interface Findings {
  /** The declared inputs, each with the span of its name, or of the include that brings it in. */
  readonly inputs: readonly (Span & { readonly name: string })[];
  /** The value of a `const` or of a bound `input`, as OpenQASM text. */
  readonly constantValue: (symbol: number) => string | undefined;
  /** The qubits or bits of a global register or alias. */
  readonly wiresOf: (symbol: number) => readonly number[] | undefined;
}

export const NO_FINDINGS: Findings = {
  inputs: [],
  constantValue: () => undefined,
  wiresOf: () => undefined,
};

interface Source {
  readonly program: Program;
  readonly version: Version;
  readonly lines: LineIndex;
}

/**
 * Goes on past a statement that fails, to find the faults of later ones. The circuit is whole
 * only if no error and no `cannot-run` has been reported.
 */
export function lower(
  source: Source,
  checked: Checked,
  reporter: Reporter,
): { circuit: Circuit; findings: Findings } {
  const { program, version, lines } = source;
  const machine: Machine = {
    ...checked,
    version,
    reporter,
    lines,
    values: checked.symbols.map(({ kind, name, declaration }) =>
      kind === 'constant' && !declaration ? CONSTANTS[version].get(name) : undefined,
    ),
    wires: checked.symbols.map(() => undefined),
    costs: checked.symbols.map(() => undefined),
    registers: { qubit: [], bit: [] },
    output: [],
    line: 1,
    gateQubits: undefined,
    readBit: undefined,
    operations: 0,
    steps: 0,
    depth: 0,
    hasStopped: false,
    isRunnable: true,
    run: (statement) => run(machine, statement),
  };
  runFile(machine, program);
  const { registers, output } = machine;
  const circuit = {
    qubits: wireCount(registers.qubit),
    bits: wireCount(registers.bit),
    qubitRegisters: registers.qubit,
    bitRegisters: registers.bit,
    operations: output,
  };
  const findings: Findings = {
    inputs: program.statements.flatMap((each) =>
      each.kind === 'declaration' && each.qualifier === 'input' ? [each.name] : [],
    ),
    constantValue: (symbol) => {
      const value = machine.values[symbol];
      const isPlain = checked.symbols[symbol]?.kind === 'constant' && typeof value !== 'object';
      return isPlain ? value?.toString() : undefined;
    },
    wiresOf: (symbol) => {
      const wires = machine.wires[symbol];
      return typeof wires === 'number' ? [wires] : wires;
    },
  };
  return { circuit, findings };
}

function runFile(machine: Machine, program: Program): void {
  const { depth } = machine;
  for (const statement of program.statements) {
    if (machine.hasStopped) return;
    try {
      run(machine, statement);
    } catch (fault) {
      if (!(fault instanceof Fault)) throw fault;
      // One obstacle brings others with it, such as each use of a variable.
      if (fault.code !== 'cannot-run' || machine.isRunnable) {
        machine.reporter.report(fault.code, fault.message, fault.span);
      }
      machine.depth = depth;
      machine.isRunnable = false;
      machine.hasStopped = fault.code === 'limit-exceeded';
    }
  }
}

function run(machine: Machine, statement: Statement): void {
  spend(machine, 1, statement);
  if (machine.faulty.size > 0 && machine.faulty.has(statement)) return;
  if (!machine.gateQubits) {
    machine.line = machine.lines.line(machine.reporter.locate(statement).start);
  }
  if (++machine.depth > QASM_LIMITS.nesting) {
    const message = `Gates and blocks are nested more than ${QASM_LIMITS.nesting} deep.`;
    throw new Fault('limit-exceeded', message, statement);
  }
  execute(machine, statement);
  machine.depth--;
}

function execute(machine: Machine, statement: Statement): void {
  switch (statement.kind) {
    case 'gateCall':
      return callGate(machine, statement);
    case 'measure':
    case 'assignment': {
      const { value, target } = statement;
      const isPlain = statement.kind === 'measure' || statement.operator === '=';
      if (value.kind !== 'measurement' || !isPlain) throw cannotRun('This assignment', statement);
      return measure(machine, value.operand, target);
    }
    case 'reset':
      return reset(machine, statement.operand);
    case 'barrier':
      return barrier(machine, statement.operands, statement);
    case 'if':
      return branch(machine, statement);
    case 'register': {
      const kind = statement.keyword === 'qreg' ? 'qubit' : 'bit';
      return declareRegister(machine, kind, statement.name, statement.size);
    }
    case 'declaration':
      return declare(machine, statement);
    case 'gate':
      return defineGate(machine, statement);
    case 'include': {
      const file = machine.includes.get(statement);
      return file && machine.reporter.within(file, () => runFile(machine, file.program));
    }
    case 'annotated':
      return run(machine, statement.statement);
    case 'block':
      return statement.statements.forEach(machine.run);
    case 'header':
    case 'pragma':
    case 'defcalgrammar':
    case 'broken':
      return;
    case 'expression':
      throw cannotRun('An expression as a statement', statement);
    default: {
      // Only the keyword is marked, since the statement may go on for pages.
      const keyword = statement.kind === 'alias' ? 'let' : statement.kind;
      const { start } = statement;
      throw cannotRun(`This '${keyword}' statement`, { start, end: start + keyword.length });
    }
  }
}
