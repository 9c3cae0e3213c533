import { type DocumentSymbol, SymbolKind } from 'vscode-languageserver';
import type { QasmSymbol } from '../qasm/check/symbols';
import { headline } from '../qasm/query/declarations';
import { withoutAnnotations } from '../qasm/query/nodes';
import { declaredName } from '../qasm/query/scope';
import type { Statement } from '../qasm/syntax/tree';
import { type OpenFile, rangeOf } from './workspace';

export function outline(file: OpenFile): DocumentSymbol[] {
  return entriesOf(file, file.analysis.program.statements);
}

const KINDS: Readonly<Record<QasmSymbol['kind'], SymbolKind>> = {
  gate: SymbolKind.Function,
  function: SymbolKind.Method,
  qubit: SymbolKind.Struct,
  bit: SymbolKind.Variable,
  alias: SymbolKind.Variable,
  constant: SymbolKind.Constant,
  variable: SymbolKind.Variable,
  parameter: SymbolKind.Variable,
};

function entriesOf(file: OpenFile, statements: readonly Statement[]): DocumentSymbol[] {
  return statements.flatMap((statement) => {
    const plain = withoutAnnotations(statement);
    const name = declaredName(plain);
    const symbol: QasmSymbol | undefined = name && file.analysis.symbols[name.symbol];
    const children = entriesOf(file, bodiesOf(plain));
    if (!name || !symbol) return children;
    const isCalibration = plain.kind === 'defcal';
    return {
      name: name.name,
      detail: isCalibration
        ? file.source.text.slice(plain.start, plain.body.start).replace(/\s+/gu, ' ').trim()
        : headline(file, symbol),
      kind: isCalibration ? SymbolKind.Event : KINDS[symbol.kind],
      range: rangeOf(file, statement),
      selectionRange: rangeOf(file, name),
      children,
    };
  });
}

function bodiesOf(statement: Statement): readonly Statement[] {
  switch (statement.kind) {
    case 'block':
      return statement.statements;
    case 'if':
      return statement.whenFalse ? [statement.whenTrue, statement.whenFalse] : [statement.whenTrue];
    case 'switch':
      return statement.cases.map(({ body }) => body);
    default:
      return 'body' in statement && statement.body && statement.body.kind !== 'text'
        ? [statement.body]
        : [];
  }
}
