import { dirname, resolve } from 'node:path';
import type { Circuit } from '../circuit/circuit';
import { NoisefoldError } from '../circuit/errors';
import { analyse, type Analysis } from '../qasm/analyse';
import { type Directive, findDirectives } from './directives';
import { readTextFile } from './files';

export interface Source {
  readonly text: string;
  /** Where the text is saved. Includes and the files that directives name are found beside it. */
  readonly path?: string;
}

/** A source file, understood. */
export interface CircuitDocument {
  readonly source: Source;
  readonly analysis: Analysis;
  readonly directives: readonly Directive[];
}

export function openDocument(source: Source, syntaxOnly = false): CircuitDocument {
  const analysis = analyse(source.text, { path: source.path, readInclude, syntaxOnly });
  return { source, analysis, directives: findDirectives(analysis.program.comments) };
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

function readInclude(
  name: string,
  fromPath: string | undefined,
): { path: string; text: string } | { error: string } {
  const path = besideSource(name, fromPath);
  try {
    return { path, text: readTextFile(path) };
  } catch (error) {
    return { error: (error as NoisefoldError).message };
  }
}
