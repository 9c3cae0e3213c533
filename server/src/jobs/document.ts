import { dirname, posix, resolve } from 'node:path';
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
  /** A report's copies of the included files. Where they are given, no file is read. */
  readonly includes?: Readonly<Record<string, string>>;
}

/** A source file, understood. */
export interface CircuitDocument {
  readonly source: Source;
  readonly analysis: Analysis;
  readonly directives: readonly Directive[];
  /** Every path that an include looked for, found or not. */
  readonly dependencies: ReadonlySet<string>;
  /** The text of each included file, by its path from the source's folder. */
  readonly includes: ReadonlyMap<string, string>;
}

/** The configuration gives the circuit's inputs their values. */
export function openDocument(
  source: Source,
  configuration: Configuration = {},
  syntaxOnly = false,
): CircuitDocument {
  const dependencies = new Set<string>();
  const includes = new Map<string, string>();
  const keys = new Map<string | undefined, string>();
  const read = includeReader(source.openFiles);
  const readInclude: IncludeReader = (name, fromPath) => {
    dependencies.add(besideSource(name, fromPath));
    const key = includeKey(name, keys.get(fromPath));
    const file = source.includes ? storedInclude(source.includes, key) : read(name, fromPath);
    if ('error' in file) return file;
    keys.set(file.path, key);
    includes.set(key, file.text);
    return file;
  };
  const analysis = analyse(source.text, {
    path: source.path,
    readInclude,
    syntaxOnly,
    inputs: ({ comments }) => inputValues(findDirectives(comments), configuration),
  });
  const directives = findDirectives(analysis.program.comments);
  return { source, analysis, directives, dependencies, includes };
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

/** Made of the names as written, so that it is the same wherever the source lies. */
function includeKey(name: string, fromKey = ''): string {
  const path = name.replaceAll('\\', '/');
  return posix.isAbsolute(path) ? path : posix.join(posix.dirname(fromKey), path);
}

function storedInclude(
  includes: NonNullable<Source['includes']>,
  key: string,
): ReturnType<IncludeReader> {
  if (Object.hasOwn(includes, key)) return { path: key, text: includes[key] };
  return { error: 'the report has no copy of it' };
}
