import type { Circuit } from '../circuit/circuit';
import { check, type Checked } from './check/check';
import type { IncludeReader } from './check/context';
import type { QasmSymbol } from './check/symbols';
import type { Diagnostic } from './diagnostic';
import { insertLine } from './fixes';
import { LineIndex } from './lines';
import { isObstacle } from './lower/catalogue';
import { type Findings, lower, NO_FINDINGS } from './lower/lower';
import { Reporter } from './reporter';
import { parse } from './syntax/parse';
import type { Program, Version } from './syntax/tree';
import { versionOf } from './syntax/version';

export interface AnalyseOptions {
  /** Of the text itself, as `readInclude` would give it. */
  readonly path?: string;
  /** Without it, only `qelib1.inc` and `stdgates.inc` can be included. */
  readonly readInclude?: IncludeReader;
  /** Values for `input` declarations by name, each as OpenQASM text such as `pi/2`. */
  readonly inputs?: (program: Program) => ReadonlyMap<string, string>;
  /** Stops after parsing, so there is no circuit. */
  readonly syntaxOnly?: boolean;
}

export interface Analysis extends Findings {
  readonly version: Version;
  readonly program: Program;
  /** What each identifier's `symbol` refers to. */
  readonly symbols: readonly QasmSymbol[];
  /** The files that include statements brought in, at any depth. */
  readonly includes: Checked['includes'];
  /** In the order of the text. */
  readonly diagnostics: readonly Diagnostic[];
  /** Undefined if there is an error, or if the program cannot be run. */
  readonly circuit: Circuit | undefined;
  /** Why a program without errors cannot be run. It is among the diagnostics too. */
  readonly unsupported: Diagnostic | undefined;
  readonly lines: LineIndex;
}

/** Parses, checks and lowers OpenQASM 2 or 3. It returns for any text. */
export function analyse(text: string, options: AnalyseOptions = {}): Analysis {
  const reporter = new Reporter();
  const version = versionOf(text);
  const program = parse(text, version, reporter);
  const source = { version, program, lines: new LineIndex(text) };
  if (version === 2) warnOfMissingHeader(program, text, reporter);

  const checked = options.syntaxOnly
    ? undefined
    : check({ path: options.path, text, program }, version, reporter, options.readInclude);
  const inputTexts = (checked && options.inputs?.(program)) ?? new Map<string, string>();
  const lowered = checked && lower({ ...source, text, inputTexts }, checked, reporter);

  const isValid = reporter.errors === 0;
  const diagnostics = reporter.diagnostics
    .filter(({ code }) => isValid || !isObstacle(code))
    .sort((a, b) => a.start - b.start);
  const unsupported = isValid ? lowered?.obstacle : undefined;
  return {
    ...source,
    ...(lowered?.findings ?? NO_FINDINGS),
    symbols: checked?.symbols ?? [],
    includes: checked?.includes ?? new Map(),
    diagnostics,
    circuit: isValid && !unsupported ? lowered?.circuit : undefined,
    unsupported,
  };
}

/** OpenQASM 3 makes the header optional. */
function warnOfMissingHeader({ statements }: Program, text: string, reporter: Reporter): void {
  if (statements.length === 0 || statements[0].kind === 'broken') return;
  if (statements.some(({ kind }) => kind === 'header')) return;
  const message = "This file has no header, and is read as OpenQASM 2. Add 'OPENQASM 2.0;'.";
  const fix = insertLine('OPENQASM 2.0;', text, statements[0], 'before');
  reporter.report('missing-header', message, statements[0], [fix]);
}
