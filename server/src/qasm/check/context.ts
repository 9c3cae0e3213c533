import { counted, type Reporter } from '../reporter';
import type { GateDefinition, Identifier, Include, Span, Statement, Version } from '../syntax/tree';
import type { IncludedFile, SourceFile } from './files';
import type { Scopes } from './scopes';
import { type QasmSymbol, SYMBOL_DESCRIPTIONS } from './symbols';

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
  /** Statements with an error, which are not to be run. */
  readonly faulty: Set<Statement>;
  /** Names that a statement with an error may have declared. Their uses are no further errors. */
  readonly excused: Set<string>;
  /** An include failed, so any name may have been declared. */
  excusesAll: boolean;
  /** The gate whose body is being checked. */
  gate: GateDefinition | undefined;
  /** Lets expressions reach the statements of a `durationof`. */
  readonly checkStatement: (statement: Statement) => void;
}

export function declare(context: CheckContext, name: Identifier, symbol: QasmSymbol): void {
  const file = context.files.at(-1);
  const located = file && 'statement' in file ? { ...symbol, file } : symbol;
  if (context.scopes.declare(name, located)) return;
  const message = `${name.name} is already declared. Give this one another name.`;
  context.reporter.report('duplicate-name', message, name);
}

export function isExcused(context: CheckContext, { name }: Identifier): boolean {
  return context.excusesAll || context.excused.has(name);
}

/** The symbol that a name stands for. If there is none, that is reported. */
export function resolve(context: CheckContext, name: Identifier): QasmSymbol | undefined {
  const { scopes, reporter } = context;
  const symbol = scopes.resolve(name) ?? scopes.resolveGate(name);
  if (symbol?.kind === 'gate' && isExcused(context, name)) return undefined;
  if (symbol || isExcused(context, name)) return symbol;
  const message = scopes.isDeclaredGlobally(name.name)
    ? `${name.name} is not visible inside a gate or subroutine. Pass it as an argument.`
    : `${name.name} is not declared. Declare it before it is used.`;
  reporter.report('unknown-name', message, name);
  return undefined;
}

export function reportWrongKind(
  context: CheckContext,
  symbol: QasmSymbol,
  needed: string,
  span: Span,
): void {
  const message = `${symbol.name} is ${SYMBOL_DESCRIPTIONS[symbol.kind]}, but ${needed} is needed here.`;
  context.reporter.report('type-mismatch', message, span);
}

/** As in "cx takes 2 qubits, but 1 was given." */
export function wrongCount(name: string, takes: number, noun: string, given: number): string {
  return `${name} takes ${counted(takes, noun)}, but ${given} ${given === 1 ? 'was' : 'were'} given.`;
}
