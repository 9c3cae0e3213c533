import type { Range, SemanticTokens, SemanticTokensLegend } from 'vscode-languageserver';
import type { QasmSymbol } from '../qasm/check/symbols';
import { isOwn } from '../qasm/query/libraries';
import { lastStartingBy } from '../qasm/query/nodes';
import { mentionsIn } from './mentions';
import type { OpenFile } from './workspace';

/** Only standard types, so that every theme has a colour. Qubits take that of `struct`. */
export const LEGEND = {
  tokenTypes: ['function', 'method', 'struct', 'variable', 'parameter'],
  tokenModifiers: ['declaration', 'readonly', 'defaultLibrary'],
} satisfies SemanticTokensLegend;

/** Names only. The grammar colours all the rest. */
export function semanticTokens(file: OpenFile, range?: Range): SemanticTokens {
  const { text, analysis } = file;
  const all = mentionsIn(file);
  const [from, to] = range ? [text.offsetAt(range.start), text.offsetAt(range.end)] : [0, Infinity];
  const names = all.slice(Math.max(0, lastStartingBy(all, from)), lastStartingBy(all, to - 1) + 1);
  const types = analysis.symbols.map((symbol) => LEGEND.tokenTypes.indexOf(typeOf(symbol)));
  const data: number[] = [];
  let previous = { line: 0, character: 0 };
  for (const name of names) {
    const symbol: QasmSymbol | undefined = analysis.symbols[name.symbol];
    if (!symbol || name.end <= from) continue;
    const { line, character } = text.positionAt(name.start);
    const modifiers =
      (symbol.declaration === name ? DECLARATION : 0) |
      (symbol.kind === 'constant' ? READONLY : 0) |
      (isOwn(symbol) ? 0 : DEFAULT_LIBRARY);
    const column = line === previous.line ? character - previous.character : character;
    data.push(line - previous.line, column, name.end - name.start, types[name.symbol], modifiers);
    previous = { line, character };
  }
  return { data };
}

const [DECLARATION, READONLY, DEFAULT_LIBRARY] = LEGEND.tokenModifiers.map((_, bit) => 1 << bit);

function typeOf(symbol: QasmSymbol): string {
  if (symbol.kind === 'gate') return 'function';
  if (symbol.kind === 'function') return 'method';
  if (symbol.kind === 'qubit' || symbol.valueType?.name === 'qubit') return 'struct';
  return symbol.kind === 'parameter' || symbol.isArgument ? 'parameter' : 'variable';
}
