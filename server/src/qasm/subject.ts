import type { Analysis } from './analyse';
import type { QasmSymbol } from './check/symbols';
import { pathAt } from './query/nodes';
import type { Node, Span } from './syntax/tree';

export interface Subject extends Span {
  readonly kind: 'header' | 'register' | 'gate';
  readonly name: string;
}

/** The header, or the name of a register or gate, that the offset is in or just after. */
export function subjectAt(analysis: Analysis, offset: number): Subject | undefined {
  const node = pathAt(analysis.program, offset).at(-1);
  return node && asSubject(analysis, node);
}

/** Where a lens goes: the header, or else the first statement, or else the start of the text. */
export function lensAnchor({ program }: Analysis): Span {
  const anchor = program.statements.find(({ kind }) => kind === 'header') ?? program.statements[0];
  return { start: anchor?.start ?? 0, end: anchor?.end ?? 0 };
}

function asSubject({ symbols }: Analysis, node: Node): Subject | undefined {
  const { start, end } = node;
  if (node.kind === 'header')
    return { kind: 'header', name: `OPENQASM ${node.version}`, start, end };
  if (node.kind !== 'identifier') return undefined;
  const symbol: QasmSymbol | undefined = symbols[node.symbol];
  if (symbol?.kind === 'gate') return { kind: 'gate', name: node.name, start, end };
  const isRegister = (symbol?.kind === 'qubit' || symbol?.kind === 'bit') && !symbol.isArgument;
  return isRegister ? { kind: 'register', name: node.name, start, end } : undefined;
}
