import type { DiagnosticCode } from '../catalogue';
import type { Fix } from '../diagnostic';
import { counted, type Reporter } from '../reporter';
import type { GateDefinition, Identifier, Include, Span, Statement, Version } from '../syntax/tree';
import type { IncludedFile, SourceFile } from './files';
import type { Scopes } from './scopes';
import type { QasmSymbol } from './symbols';
import { aType, type Typed, type ValueType } from './types';

export type IncludeReader = (
  name: string,
  fromPath: string | undefined,
) => { path: string; text: string } | { error: string };

/** The state of one run of the checker. */
export interface CheckContext {
  readonly version: Version;
  readonly reporter: Reporter;
  readonly scopes: Scopes;
  readonly readInclude: IncludeReader | undefined;
  /** The main file first, and the one being checked last. */
  readonly files: (SourceFile | IncludedFile)[];
  readonly includes: Map<Include, IncludedFile>;
  /** By symbol, for values. */
  readonly facts: Map<number, Typed>;
  /** By symbol, for subroutines and externs. */
  readonly signatures: Map<number, Signature>;
  /** Every qubit name that has wires of its own, in the order of those wires. */
  readonly registers: { readonly name: string; readonly first: number; readonly size?: number }[];
  readonly dialect: Dialect;
  /** Definitions of exporters' gates, which stand in no file of the program. */
  readonly givenGates: GateDefinition[];
  /** Statements that are not to be run. */
  readonly faulty: Set<Statement>;
  /** Names that a statement with an error may have declared. Their uses are no further errors. */
  readonly excused: Set<string>;
  /** An include failed, so any name may have been declared. */
  excusesAll: boolean;
  /** Declarations that lost their name. Each accounts for one name that is not known. */
  lostNames: number;
  /** Gates whose body uses a name that is not known, which may be missing from their signature. */
  readonly doubtfulGates: Set<GateDefinition>;
  /** The statement being checked has a fault. Any other in it may only follow from that one. */
  hasFailed: boolean;
  /** Constants rule this branch out, so it may rightly name qubits that there are not. */
  isRuledOut: boolean;
  /** The gate whose body is being checked. */
  gate: GateDefinition | undefined;
  /** The subroutine whose body is being checked. */
  subroutine: { readonly signature: Signature; hasReturn: boolean } | undefined;
  /** Lets expressions and definitions reach the statements inside them. */
  readonly checkStatement: (statement: Statement) => void;
}

export interface Signature {
  readonly name: string;
  readonly params: readonly ValueType[];
  readonly returns?: ValueType;
}

/** What the program has shown of the tool that wrote it. Spans are in the main file. */
export interface Dialect {
  /** The built-in includes so far. */
  readonly libraries: Set<string>;
  /** The first use of a standard gate with no library included. */
  withoutInclude?: NamedPlace;
  /** The first use of a gate that only Braket has. */
  braketGate?: NamedPlace;
  /** The first `U` whose global phase can be observed. */
  phasedU?: Span;
  /** The last gate with a reset in its body. */
  resettingGate?: GateDefinition;
  /** The gates that the main file defines, anywhere in it. Found when first needed. */
  ownGates?: ReadonlySet<string>;
  /** The different lists of parameters that each gate is given in this text. Likewise. */
  argumentLists?: { text: string; byName: ReadonlyMap<string, ReadonlySet<string>> };
}

interface NamedPlace extends Span {
  readonly name: string;
}

/** Reports the first fault of a statement, and keeps the statement from being run. */
export function fail(
  context: CheckContext,
  code: DiagnosticCode,
  message: string,
  span: Span,
  fixes?: readonly Fix[],
): void {
  if (!context.hasFailed) context.reporter.report(code, message, span, fixes);
  context.hasFailed = true;
}

export function warn(...[context, ...diagnostic]: Parameters<typeof fail>): void {
  if (!context.hasFailed) context.reporter.report(...diagnostic);
}

export function declare(context: CheckContext, name: Identifier, symbol: QasmSymbol): void {
  const file = currentFile(context);
  if (context.scopes.declare(name, 'statement' in file ? { ...symbol, file } : symbol)) return;
  const message = `${name.name} is already declared. Give this one another name.`;
  fail(context, 'duplicate-name', message, name);
}

export function isExcused(context: CheckContext, { name }: Identifier): boolean {
  return context.excusesAll || context.excused.has(name);
}

/** Whether a name that is not known is to be reported. After this, it never is again. */
export function isNews(context: CheckContext, identifier: Identifier): boolean {
  if (isExcused(context, identifier)) context.hasFailed = true;
  if (context.hasFailed) return false;
  context.excused.add(identifier.name);
  if (context.lostNames === 0) return true;
  context.lostNames--;
  context.hasFailed = true;
  return false;
}

export function currentFile({ files }: CheckContext): SourceFile | IncludedFile {
  return files[files.length - 1];
}

export function textOf(context: CheckContext, { start, end }: Span): string {
  return currentFile(context).text.slice(start, end);
}

export function failWrongKind(
  context: CheckContext,
  symbol: QasmSymbol,
  needed: string,
  span: Span,
): void {
  const message = `${symbol.name} is ${describeSymbol(symbol)}, but ${needed} is needed here.`;
  fail(context, 'type-mismatch', message, span);
}

/** As in "cx takes 2 qubits, but 1 was given." */
export function wrongCount(name: string, takes: number, noun: string, given: number): string {
  return `${name} takes ${counted(takes, noun)}, but ${given} ${given === 1 ? 'was' : 'were'} given.`;
}

function describeSymbol(symbol: QasmSymbol): string {
  if (symbol.kind === 'gate' || symbol.kind === 'function') return `a ${symbol.kind}`;
  const { kind, valueType } = symbol;
  if (valueType?.name === 'qubit' || kind === 'bit') {
    const isRegister = valueType?.name !== 'array' && valueType?.size !== undefined;
    if (kind === 'bit') return isRegister ? 'a classical register' : 'a bit';
    return isRegister ? 'a quantum register' : 'a qubit';
  }
  if (kind === 'alias') return 'an alias';
  return kind === 'variable' && valueType ? `${aType(valueType)} variable` : `a ${kind}`;
}
