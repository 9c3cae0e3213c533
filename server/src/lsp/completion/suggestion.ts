import type { CompletionItem } from 'vscode-languageserver';
import type { Edit } from '../../qasm/diagnostic';
import type { Piece } from '../../qasm/query/pieces';
import type { Scope } from '../../qasm/query/scope';
import type { Span } from '../../qasm/syntax/tree';
import type { OpenFile } from '../workspace';

type Shown = 'label' | 'labelDetails' | 'kind' | 'detail' | 'documentation' | 'filterText';

/** It replaces its span by its snippet, or else by its text, or else by its label. */
export interface Suggestion extends Pick<CompletionItem, Shown> {
  readonly span: Span;
  readonly snippet?: string;
  readonly text?: string;
  readonly extraEdit?: Edit;
  /** Opens the list again, for what comes next. */
  readonly goesOn?: boolean;
}

/** The place in the code where a word is being typed. */
export interface Site {
  readonly file: OpenFile;
  /** The word. */
  readonly span: Span;
  /** What follows it on its line. */
  readonly rest: string;
  /** Whether there is room for a whole statement. */
  readonly endsLine: boolean;
  /** What precedes it in its statement. */
  readonly statement: readonly Piece[];
  readonly scope: Scope;
}

/** `rx(${1:θ}) ${2:qubit};`, or only the name where there is neither. */
export function callSnippet(
  name: string,
  params: readonly string[] | undefined,
  qubits: readonly string[] = [],
): string {
  let stop = 0;
  const list = (names: readonly string[]): string =>
    names.map((each) => `\${${++stop}:${each.replace(/[\\$}]/gu, '\\$&')}}`).join(', ');
  const head = params ? `${name}(${list(params)})` : name;
  return qubits.length > 0 ? `${head} ${list(qubits)};` : head;
}

/** For an editor that has no snippets. */
export function withoutPlaceholders(snippet: string): string {
  return snippet
    .replace(/(?<!\\)\$(?:\d+|\{\d+:((?:\\.|[^}])*)\})/gu, '$1')
    .replace(/\\(.)/gu, '$1');
}
