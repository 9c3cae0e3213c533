import { dirname, resolve } from 'node:path';
import type { Circuit } from '../circuit/circuit';
import { NoisefoldError } from '../circuit/errors';
import { analyse, type Analysis } from '../qasm/analyse';
import type { IncludeReader } from '../qasm/check/context';
import type { Configuration } from './configuration';
import { type Directive, findDirectives } from './directives';
import { readTextFile } from './files';
import { inputValues } from './inputs';

export interface Source {
  readonly text: string;
  /** Where the text is saved. Includes and the files that directives name are found beside it. */
  readonly path?: string;
  /** Text by path, for files whose copy in the editor counts instead of the saved one. */
  readonly openFiles?: Readonly<Record<string, string>>;
}

/** A source file, understood. */
export interface CircuitDocument {
  readonly source: Source;
  readonly analysis: Analysis;
  readonly directives: readonly Directive[];
  /** Every path that an include looked for, found or not. */
  readonly dependencies: ReadonlySet<string>;
}

/** The configuration gives the circuit's inputs their values. */
export function openDocument(
  source: Source,
  configuration: Configuration = {},
  syntaxOnly = false,
): CircuitDocument {
  const dependencies = new Set<string>();
  const read = includeReader(source.openFiles);
  const readInclude: IncludeReader = (name, fromPath) => {
    dependencies.add(besideSource(name, fromPath));
    return read(name, fromPath);
  };
  const analysis = analyse(source.text, {
    path: source.path,
    readInclude,
    syntaxOnly,
    inputs: ({ comments }) => inputValues(findDirectives(comments), configuration),
  });
  const directives = findDirectives(analysis.program.comments);
  return { source, analysis, directives, dependencies };
}

/** The document's circuit, or the reason why it has none. */
export function requireCircuit({ analysis }: CircuitDocument): Circuit {
  if (analysis.circuit) return analysis.circuit;
  const errors = analysis.diagnostics.filter(({ severity }) => severity === 'error');
  const { code, message, start } = errors[0] ?? analysis.unsupported;
  const more = errors.length > 1 ? ` (the first of ${errors.length} errors)` : '';
  throw new NoisefoldError(code, message + more, analysis.lines.position(start).line);
}

/** A path as written in a source file. Without a saved file, it starts at the working folder. */
export function besideSource(name: string, sourcePath: string | undefined): string {
  return resolve(sourcePath === undefined ? '.' : dirname(sourcePath), name);
}

export function includeReader(openFiles: Source['openFiles']): IncludeReader {
  return (name, fromPath) => {
    const path = besideSource(name, fromPath);
    try {
      return { path, text: openFiles?.[path] ?? readTextFile(path) };
    } catch (error) {
      return { error: (error as NoisefoldError).message };
    }
  };
}
