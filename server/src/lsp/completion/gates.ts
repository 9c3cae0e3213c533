import { CompletionItemKind } from 'vscode-languageserver';
import type { QasmSymbol } from '../../qasm/check/symbols';
import type { Edit } from '../../qasm/diagnostic';
import { documentationOf, formatSignature, signatureOf } from '../../qasm/query/declarations';
import { libraryGates, libraryGateSymbol, USUAL_LIBRARY } from '../../qasm/query/libraries';
import { partialCall, qubitRoles } from '../../qasm/query/partialCall';
import { lineAround } from '../../qasm/query/pieces';
import { scopeAt } from '../../qasm/query/scope';
import { markdown, prose } from '../markdown';
import { callSnippet, type Site, type Suggestion } from './suggestion';

/** The file's own gates, the library's, and then those that one more include would bring. */
export function gateSuggestions(site: Site): Suggestion[] {
  const { file, scope } = site;
  const { symbols, version } = file.analysis;
  const isFree = (name: string): boolean => !scope.gates.has(name);
  const available = libraryGates(version, scope.libraries);
  const library = USUAL_LIBRARY[version];
  // With the include further down, a second one would be no help.
  const mayInclude = scopeAt(file, Infinity).libraries.length === 0;
  const missing = libraryGates(version, mayInclude ? [library] : []).filter(
    (name) => !available.includes(name),
  );
  return [
    ...[...scope.gates.values()].flatMap((index) => suggest(site, symbols[index])),
    ...available.filter(isFree).flatMap((name) => suggest(site, libraryGateSymbol(name))),
    ...missing
      .filter(isFree)
      .flatMap((name) => suggest(site, libraryGateSymbol(name)))
      .map((suggestion) => withInclude(site, suggestion, library)),
  ];
}

function suggest({ file, span, statement, endsLine }: Site, symbol: QasmSymbol): Suggestion[] {
  const signature = signatureOf(file, symbol);
  const call = partialCall(statement);
  if (!signature || !call) return [];
  const { name, params } = signature;
  const qubits = qubitRoles(call, signature.qubits);
  const documentation = documentationOf(file, symbol);
  return [
    {
      label: name,
      labelDetails: { detail: formatSignature(signature).slice(name.length) },
      kind: CompletionItemKind.Function,
      detail: symbol.declaration ? undefined : documentation,
      documentation: symbol.declaration && documentation && markdown(prose(documentation)),
      span,
      snippet: endsLine ? callSnippet(name, params.length > 0 ? params : undefined, qubits) : name,
    },
  ];
}

function withInclude(site: Site, suggestion: Suggestion, library: string): Suggestion {
  const edit = includeEdit(site, `include "${library}";`);
  const labelDetails = { ...suggestion.labelDetails, description: `includes ${library}` };
  // Two edits of one completion may not touch.
  return edit.start < site.span.start
    ? { ...suggestion, labelDetails, extraEdit: edit }
    : { ...suggestion, labelDetails, snippet: edit.text + suggestion.snippet };
}

/** On the line after the header, or else before the first statement. */
function includeEdit({ file, span }: Site, include: string): Edit {
  const { text } = file.source;
  const lineBreak = /\r\n?|\n/u.exec(text)?.[0] ?? '\n';
  const first = file.analysis.program.statements.at(0);
  if (first?.kind !== 'header' || first.end > span.start) {
    const start = Math.min(first?.start ?? Infinity, span.start);
    return { start, end: start, text: include + lineBreak };
  }
  const { after } = lineAround(text, first.end);
  const start = first.end + (/^\s*\/\//u.test(after) ? after.length : 0);
  return { start, end: start, text: lineBreak + include };
}
