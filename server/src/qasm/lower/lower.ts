// Runs a checked program: all that is classical is computed, and what is quantum is recorded.
import type { Circuit } from '../../circuit/circuit';
import { CONSTANTS } from '../builtins';
import type { Checked } from '../check/check';
import type { Diagnostic } from '../diagnostic';
import { QASM_LIMITS } from '../limits';
import type { LineIndex } from '../lines';
import type { Reporter } from '../reporter';
import type { Declaration, Program, Span, Statement, Version } from '../syntax/tree';
import { Diagrams } from './diagrams';
import { evaluate } from './evaluate';
import { defineGate } from './gates';
import { reportMissingInputs } from './inputs';
import { type Machine, wireCount } from './machine';
import { printValue } from './printValue';
import { reservePhysicalQubits } from './qubits';
import { recordBits } from './record';
import type { Cell } from './state';
import { run, runFile } from './statements';
import { isKind } from './values';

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
  readonly text: string;
  readonly program: Program;
  readonly version: Version;
  readonly lines: LineIndex;
  /** By name. */
  readonly inputTexts: ReadonlyMap<string, string>;
}

interface Lowered {
  /** Whole only if there is neither an error nor an obstacle. */
  readonly circuit: Circuit;
  readonly obstacle: Diagnostic | undefined;
  readonly findings: Findings;
}

export function lower(source: Source, checked: Checked, reporter: Reporter): Lowered {
  const { program } = source;
  const texts = [source, ...checked.includes.values()].map(({ text }) => text);
  const length = texts.reduce((sum, text) => sum + text.length, 0);
  const machine = newMachine(source, checked, reporter, length);
  if (texts.some((text) => text.includes('$'))) reservePhysicalQubits(machine, program.statements);
  for (const definition of checked.givenGates) defineGate(machine, definition);
  runFile(machine, program);
  reportMissingInputs(machine, source.text);

  const ports = portsIn(machine, program.statements);
  const hasOutputs = ports.some(({ qualifier }) => qualifier === 'output');
  const { wires, ...recorded } = recordBits(machine, hasOutputs);
  const { qubitRegisters, obstacle } = machine;
  const inputs = ports
    .filter(({ qualifier }) => qualifier === 'input')
    .map(({ name, span }) => ({ name, start: span.start, end: span.end }));
  return {
    circuit: { qubits: wireCount(qubitRegisters), qubitRegisters, ...recorded },
    obstacle,
    findings: { inputs, ...lookupsOf(machine, wires) },
  };
}

const STEPS_PER_CHARACTER = 20;

/** `length` is that of all the text: a longer program may do more work. */
function newMachine(source: Source, checked: Checked, reporter: Reporter, length: number): Machine {
  const { version, lines, inputTexts } = source;
  const stepLimit = QASM_LIMITS.steps + STEPS_PER_CHARACTER * length;
  const machine: Machine = {
    ...checked,
    version,
    reporter,
    lines,
    inputTexts,
    diagrams: new Diagrams(QASM_LIMITS.diagramWork + length),
    numbers: checked.symbols.map(({ kind, name, declaration }) =>
      kind === 'constant' && !declaration ? CONSTANTS[version].get(name) : undefined,
    ),
    places: checked.symbols.map(() => undefined),
    costs: checked.symbols.map(() => undefined),
    ownStandardGates: checked.symbols.map(() => undefined),
    subroutines: new Map(),
    constants: new Map(),
    globals: new Set(),
    missingInputs: [],
    qubitRegisters: [],
    bitRegisters: [],
    variables: [],
    read: new Set(),
    overwritten: new Set(),
    exit: { value: 'none', held: undefined, born: 0 },
    reported: new Set(),
    context: { output: [], depth: 0, isGlobal: true, path: true, stepLimit },
    line: 1,
    phase: 0,
    operations: 0,
    steps: 0,
    forks: 0,
    obstacle: reporter.diagnostics.find(({ code }) => code === 'cannot-run'),
    hasStopped: false,
    run: (statement) => run(machine, statement),
    evaluate: (expression) => evaluate(machine, expression),
  };
  return machine;
}

interface Port extends Pick<Declaration, 'qualifier'> {
  readonly name: string;
  readonly span: Span;
}

/** The inputs and outputs, whether or not the run reaches them. */
function portsIn(machine: Machine, statements: readonly Statement[], include?: Span): Port[] {
  const ports: Port[] = [];
  for (const outer of statements) {
    const statement = outer.kind === 'annotated' ? outer.statement : outer;
    if (statement.kind === 'include') {
      const inner = machine.includes.get(statement)?.program.statements ?? [];
      for (const port of portsIn(machine, inner, include ?? statement)) ports.push(port);
    } else if (statement.kind === 'declaration' && statement.qualifier !== 'const') {
      const { qualifier, name } = statement;
      if (qualifier) ports.push({ qualifier, name: name.name, span: include ?? name });
    }
  }
  return ports;
}

/** These outlive the run, so they hold on to no more of the machine than they need. */
function lookupsOf(
  { constants, globals, places }: Machine,
  wires: ReadonlyMap<Cell, number>,
): Omit<Findings, 'inputs'> {
  return {
    constantValue: (symbol) => {
      const value = constants.get(symbol);
      return value === undefined ? undefined : printValue(value);
    },
    wiresOf: (symbol) => {
      const place = globals.has(symbol) ? places[symbol] : undefined;
      if (typeof place === 'number') return [place];
      if (isKind(place, 'qubits')) return place.wires;
      const bits = isKind(place, 'bits') ? place.cells.map((cell) => wires.get(cell)) : undefined;
      return bits?.every((bit) => bit !== undefined) ? bits : undefined;
    },
  };
}
