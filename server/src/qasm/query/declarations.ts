// What can be told about a symbol from the place that declares it.
import { GATES } from '../../circuit/gates';
import type { QasmSymbol } from '../check/symbols';
import { describeType } from '../check/types';
import type { Node, Span } from '../syntax/tree';
import { BUILT_IN_NAMES } from './builtInNames';
import { type AnalysedText, lastStartingBy, pathAt } from './nodes';
import { lineAround } from './pieces';

export interface Signature {
  readonly name: string;
  readonly params: readonly string[];
  /** Empty for a function. */
  readonly qubits: readonly string[];
  readonly returns?: string;
}

/** The statement or parameter that declares the symbol. */
export function declaringNode(code: AnalysedText, symbol: QasmSymbol): Node | undefined {
  const { program } = symbol.file ?? code.analysis;
  return symbol.declaration && pathAt(program, symbol.declaration.start).at(-2);
}

/** A piece of the file that declares the symbol. */
export function declaringText(code: AnalysedText, symbol: QasmSymbol, span: Span): string {
  return (symbol.file ?? code.source).text.slice(span.start, span.end);
}

export function isInput(code: AnalysedText, symbol: QasmSymbol): boolean {
  const node = declaringNode(code, symbol);
  return node?.kind === 'declaration' && node.qualifier === 'input';
}

/** Undefined for what cannot be called. */
export function signatureOf(code: AnalysedText, symbol: QasmSymbol): Signature | undefined {
  const { name } = symbol;
  if (symbol.kind !== 'gate' && symbol.kind !== 'function') return undefined;
  const node = declaringNode(code, symbol);
  const textOf = (span: Span): string => declaringText(code, symbol, span).replace(/\s+/gu, ' ');
  switch (node?.kind) {
    case 'gate':
      return { name, params: node.params.map(textOf), qubits: node.qubits.map(textOf) };
    case 'defcal':
      return { name, params: node.params.map(textOf), qubits: node.operands.map(textOf) };
    case 'def':
    case 'extern': {
      const returns = node.returns && textOf(node.returns);
      return { name, params: node.params.map(textOf), qubits: [], returns };
    }
  }
  if (symbol.kind === 'gate') {
    const { params = [], qubits = [] } = symbol.standard ? GATES[symbol.standard.name] : {};
    return { name, params, qubits };
  }
  const { params = ['x'], returns } = BUILT_IN_NAMES.get(name) ?? {};
  return { name, params, qubits: [], returns };
}

/** As in `rx(θ) qubit` and `sqrt(x) -> float`. */
export function formatSignature({ name, params, qubits, returns }: Signature): string {
  const head = params.length > 0 || qubits.length === 0 ? `${name}(${params.join(', ')})` : name;
  const tail = returns ? `-> ${returns}` : qubits.join(', ');
  return `${head} ${tail}`.trimEnd();
}

/** One line in the file's version of OpenQASM, such as `const int n` or `gate rx(θ) qubit`. */
export function headline(code: AnalysedText, symbol: QasmSymbol): string {
  const node = declaringNode(code, symbol);
  const signature = signatureOf(code, symbol);
  const { name, kind } = symbol;
  if (signature) {
    const isOpaque = node?.kind === 'gate' && !node.body;
    const keyword = isOpaque ? 'opaque' : (node?.kind ?? (kind === 'gate' ? 'gate' : ''));
    return `${keyword} ${formatSignature(signature)}`.trimStart();
  }
  if (node?.kind === 'register' || node?.kind === 'alias') {
    return declaringText(code, symbol, node).replace(/\s+/gu, ' ').replace(/ ?;$/u, '');
  }
  if (code.analysis.version === 2) return name;
  const qualifier = node?.kind === 'declaration' ? node.qualifier : undefined;
  const words = [kind === 'constant' ? 'const' : qualifier, typeOf(code, symbol), name];
  return words.filter(Boolean).join(' ');
}

/** One line of prose for a built-in name, or the comment on a declaration. */
export function documentationOf(code: AnalysedText, symbol: QasmSymbol): string | undefined {
  if (symbol.declaration) return commentOn(code, symbol);
  if (symbol.kind !== 'gate') return BUILT_IN_NAMES.get(symbol.name)?.summary;
  return symbol.standard && `${GATES[symbol.standard.name].summary}.`;
}

function typeOf(code: AnalysedText, symbol: QasmSymbol): string | undefined {
  if (symbol.kind === 'gate' || symbol.kind === 'function') return undefined;
  if (symbol.valueType) return describeType(symbol.valueType);
  return symbol.type && declaringText(code, symbol, symbol.type);
}

/** The comments on the lines right above the statement, or else the one after it on its line. */
function commentOn(code: AnalysedText, symbol: QasmSymbol): string | undefined {
  const node = declaringNode(code, symbol);
  if (!node || node.kind === 'for' || !('name' in node) || node.name !== symbol.declaration) {
    return undefined;
  }
  const { text } = symbol.file ?? code.source;
  const { program } = symbol.file ?? code.analysis;
  const annotated = pathAt(program, node.start).find(
    (each) => each.kind === 'annotated' && each.statement === node,
  );
  const { comments } = program;
  const found: string[] = [];
  let { start } = annotated ?? node;
  for (let index = lastStartingBy(comments, start); index >= 0; index--) {
    const comment = comments[index];
    const isAdjacent = /^[ \t]*(?:\r\n?|\n)?[ \t]*$/u.test(text.slice(comment.end, start));
    if (!isAdjacent || lineAround(text, comment.start).before.trim() !== '') break;
    found.unshift(comment.text);
    start = comment.start;
  }
  const next = comments.at(lastStartingBy(comments, node.end - 1) + 1);
  if (found.length === 0 && next && /^[ \t]*$/u.test(text.slice(node.end, next.start))) {
    found.push(next.text);
  }
  return found.flatMap(proseOf).join('\n').trim() || undefined;
}

/** Directives and rules of dashes say nothing about a declaration. */
function proseOf(comment: string): string[] {
  return comment
    .replace(/^\/\*+|\*+\/$/gu, '')
    .split(/\r\n?|\n/u)
    .map((line) => line.replace(/^\s*(?:\/\/+|\*(?=\s|$))?/u, '').trim())
    .filter((line) => !/^(?:noisefold\.|[-=*/#]{3,}$)/iu.test(line));
}
