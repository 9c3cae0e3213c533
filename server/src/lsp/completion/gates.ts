import { CompletionItemKind } from 'vscode-languageserver';
import type { GateName } from '../../circuit/gates';
import { USUAL_INCLUDE } from '../../qasm/check/libraries';
import type { QasmSymbol } from '../../qasm/check/symbols';
import type { Edit } from '../../qasm/diagnostic';
import { insertLine } from '../../qasm/fixes';
import { documentationOf, formatSignature, signatureOf } from '../../qasm/query/declarations';
import { exportersGates, libraryGates, libraryGateSymbol } from '../../qasm/query/libraries';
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
  const exporters = exportersGates(file.analysis);
  const library = USUAL_INCLUDE[version];
  const lacksLibrary = scopeAt(file, Infinity).libraries.length === 0;
  // Braket's gates are known only as long as the file includes nothing.
  const isBraket = lacksLibrary && version === 3 && exporters.length > 0;
  const available = libraryGates(version, isBraket ? [library] : scope.libraries);
  const missing = libraryGates(version, lacksLibrary ? [library] : []).filter(
    (name) => !available.includes(name),
  );
  const ofTable = (names: GateName[]): Suggestion[] =>
    names.filter(isFree).flatMap((name) => suggest(site, libraryGateSymbol(name)));
  const own = [...scope.gates.values()].map((index) => symbols[index]);
  return [
    ...[...own, ...exporters].flatMap((symbol) => suggest(site, symbol)),
    ...ofTable(available),
    ...ofTable(missing).map((suggestion) => withInclude(site, suggestion, library)),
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
  const first = file.analysis.program.statements.at(0);
  if (first?.kind !== 'header' || first.end > span.start) {
    const beside = first && first.start < span.start ? first : span;
    return insertLine(include, text, beside, 'before').edits[0];
  }
  const { after } = lineAround(text, first.end);
  const end = first.end + (/^\s*\/\//u.test(after) ? after.length : 0);
  return insertLine(include, text, { start: first.start, end }, 'after').edits[0];
}
