// Where a symbol is named, in whatever file. References, highlights and renaming all rest on it.
import { TextDocument } from 'vscode-languageserver-textdocument';
import type { Span } from '../jobs/diagnostics';
import type { CircuitDocument } from '../jobs/document';
import { splitAssignments } from '../jobs/optionValues';
import type { IncludedFile } from '../qasm/check/files';
import type { QasmSymbol } from '../qasm/check/symbols';
import { isInput } from '../qasm/query/declarations';
import { preambleOf } from '../qasm/query/fragment';
import { isOwn } from '../qasm/query/libraries';
import { identifiersIn, nameAt, namesIn } from '../qasm/query/names';
import { remembering, spanAt } from '../qasm/query/nodes';
import type { Identifier, Program } from '../qasm/syntax/tree';
import type { OpenFile, Workspace } from './workspace';

/** The main file of a program, or a file that it includes. */
export interface Part {
  readonly path: string | undefined;
  readonly text: TextDocument;
  readonly program: Program;
  readonly names: readonly Identifier[];
}

export interface Target extends Span {
  readonly symbol: QasmSymbol;
  readonly index: number;
}

/** How an open program names a symbol. */
export interface Usage {
  readonly file: OpenFile;
  readonly parts: readonly { part: Part; mentions: readonly Identifier[] }[];
}

/** The symbol that is named at the offset, in the code or in an `input` directive. */
export function targetAt(file: OpenFile, offset: number): Target | undefined {
  const name = nameAt(file, offset) ?? spanAt(inputsInDirectives(file), offset);
  const symbol: QasmSymbol | undefined = name && file.analysis.symbols[name.symbol];
  return name && symbol && { symbol, index: name.symbol, start: name.start, end: name.end };
}

/** In the main file, in order, those in directives included. */
export const mentionsIn = remembering((file: CircuitDocument): readonly Identifier[] =>
  [...inputsInDirectives(file), ...namesIn(file)].sort((a, b) => a.start - b.start),
);

/** A built-in name is looked for in this program only, and a declared one in all that are open. */
export function usagesOf(workspace: Workspace, file: OpenFile, { symbol }: Target): Usage[] {
  const home = homeOf(file, symbol);
  return (isOwn(symbol) ? workspace.files() : [file]).flatMap((each) => {
    const isSame = each.analysis.symbols.map(
      (other) =>
        other.name === symbol.name &&
        other.declaration?.start === symbol.declaration?.start &&
        homeOf(each, other) === home,
    );
    if (!isSame.includes(true)) return [];
    const parts = partsOf(workspace, each).map((part) => ({
      part,
      mentions: part.names.filter((name) => isSame[name.symbol]),
    }));
    return { file: each, parts };
  });
}

/** Each file once, with each of its mentions once, however many programs it is part of. */
export function mergeUsages(usages: readonly Usage[]): { part: Part; mentions: Identifier[] }[] {
  const merged = new Map<string, { part: Part; byStart: Map<number, Identifier> }>();
  for (const { part, mentions } of usages.flatMap(({ parts }) => parts)) {
    if (mentions.length === 0) continue;
    const entry = merged.get(part.text.uri) ?? { part, byStart: new Map() };
    merged.set(part.text.uri, entry);
    for (const mention of mentions) entry.byStart.set(mention.start, mention);
  }
  return [...merged.values()].map(({ part, byStart }) => ({
    part,
    mentions: [...byStart.values()].sort((a, b) => a.start - b.start),
  }));
}

/** For turning offsets into positions. */
export function documentOf(workspace: Workspace, { path = '', text }: IncludedFile): TextDocument {
  return TextDocument.create(workspace.uriOf(path), 'openqasm', 0, text);
}

function homeOf(file: OpenFile, symbol: QasmSymbol): string {
  return (symbol.file ?? file.source).path ?? file.text.uri;
}

/** A fragment's preamble is left out: it is a piece of its host, which is open itself. */
function partsOf(workspace: Workspace, file: OpenFile): Part[] {
  const { includes, program } = file.analysis;
  const preamble = preambleOf(file.analysis);
  const included = [...includes].flatMap(([statement, each]): Part | [] => {
    if (preamble.includes(statement)) return [];
    const names = identifiersIn(each.program.statements);
    return { path: each.path, program: each.program, text: documentOf(workspace, each), names };
  });
  return [
    { path: file.source.path, text: file.text, program, names: mentionsIn(file) },
    ...included,
  ];
}

function inputsInDirectives(file: CircuitDocument): Identifier[] {
  return file.directives.flatMap(({ name: option, value = '', valueSpan }) => {
    if (option !== 'input') return [];
    let searched = 0;
    return splitAssignments(value).flatMap(({ name, value: assigned }): Identifier | [] => {
      const place = value.indexOf(name, searched);
      searched = value.indexOf(assigned, place + name.length) + assigned.length;
      const symbol = file.analysis.symbols.findIndex(
        (each) => each.name === name && isInput(file, each),
      );
      const start = valueSpan.start + place;
      return symbol < 0
        ? []
        : { kind: 'identifier', name, symbol, start, end: start + name.length };
    });
  });
}
