import { CompletionItemKind } from 'vscode-languageserver';
import type { QasmSymbol } from '../../qasm/check/symbols';
import { documentationOf, headline, signatureOf } from '../../qasm/query/declarations';
import { openBrackets } from '../../qasm/query/pieces';
import { UNRESOLVED } from '../../qasm/syntax/tree';
import { markdown, prose } from '../markdown';
import { callSnippet, type Site, type Suggestion } from './suggestion';

/** A statement can start with what is assigned, or with a subroutine. A value is anything classical. */
export function nameSuggestions(site: Site, role: 'statement' | 'value'): Suggestion[] {
  const isOld = site.file.analysis.version === 2;
  return visible(site).flatMap(({ symbol }) => {
    const holds = wiresIn(symbol);
    if (holds === 'qubit' || (isOld && holds === 'bit')) return [];
    const isFixed = !symbol.declaration || ['constant', 'parameter'].includes(symbol.kind);
    return role === 'statement' && isFixed ? [] : suggest(site, symbol);
  });
}

/** Each register, and then its elements, without those that the statement has named already. */
export function wireSuggestions(site: Site, kind: 'qubit' | 'bit'): Suggestion[] {
  const { file, statement, rest } = site;
  const { text } = file.source;
  const operands = text.slice(statement[0]?.start ?? site.span.start, site.span.start);
  // The first word is the gate, which may share its name with a register.
  const used = new Set(
    operands
      .replace(/\s*\[\s*/gu, '[')
      .split(/[\s,()@]+/u)
      .slice(1),
  );
  const takesIndex = !/^\s*\[/u.test(rest) && statement[0]?.text !== 'if';
  return visible(site)
    .filter(({ symbol }) => wiresIn(symbol) === kind && !used.has(symbol.name))
    .flatMap(({ symbol, index }) => {
      const whole = suggest(site, symbol);
      const count = takesIndex ? Math.min(sizeOf(site, symbol, index), MOST_ELEMENTS) : 0;
      const labels = Array.from({ length: count }, (_, element) => `${symbol.name}[${element}]`);
      const elements = labels.filter((label) => !used.has(label));
      const rows = elements.map((label) => ({ label, kind: whole.kind, span: site.span }));
      return elements.length < labels.length ? rows : [whole, ...rows];
    });
}

/** Only a subroutine takes qubits between its brackets. */
export function qubitArguments(site: Site): Suggestion[] {
  const { bracket, before } = openBrackets(site.statement).at(-1) ?? {};
  const callee =
    site.file.analysis.symbols[site.scope.values.get(before?.text ?? '') ?? UNRESOLVED];
  const isSubroutine = bracket?.text === '(' && callee?.kind === 'function' && callee.declaration;
  return isSubroutine ? wireSuggestions({ ...site, statement: [bracket] }, 'qubit') : [];
}

const MOST_ELEMENTS = 32;

const KINDS: Partial<Record<QasmSymbol['kind'], CompletionItemKind>> = {
  constant: CompletionItemKind.Constant,
  function: CompletionItemKind.Method,
};

/** Local names, then global ones, then what is built in. */
function visible({ file, scope }: Site): { symbol: QasmSymbol; index: number }[] {
  const all = [...scope.values.values()].map((index) => ({
    symbol: file.analysis.symbols[index],
    index,
  }));
  const declared = all.filter(({ symbol }) => symbol.declaration);
  const isLocal = ({ symbol }: (typeof all)[number]): boolean =>
    !symbol.file && (symbol.declaration?.start ?? 0) > (scope.enclosing[0]?.start ?? Infinity);
  return [
    ...declared.filter(isLocal),
    ...declared.filter((each) => !isLocal(each)),
    ...all.filter(({ symbol }) => !symbol.declaration),
  ];
}

function suggest({ file, span, rest }: Site, symbol: QasmSymbol): Suggestion {
  const signature = signatureOf(file, symbol);
  const documentation = documentationOf(file, symbol);
  const needsBrackets = signature && !/^\s*\(/u.test(rest);
  return {
    label: symbol.name,
    kind: KINDS[symbol.kind] ?? CompletionItemKind.Variable,
    detail: headline(file, symbol),
    documentation: documentation && markdown(prose(documentation)),
    span,
    snippet: needsBrackets ? callSnippet(symbol.name, signature.params) : undefined,
  };
}

function wiresIn(symbol: QasmSymbol): 'qubit' | 'bit' | undefined {
  if (symbol.kind === 'alias') return symbol.valueType?.name === 'bit' ? 'bit' : 'qubit';
  return symbol.kind === 'qubit' || symbol.kind === 'bit' ? symbol.kind : undefined;
}

/** 0 for a single qubit or bit, which takes no index, and where the size is unknown. */
function sizeOf({ file }: Site, symbol: QasmSymbol, index: number): number {
  const type = 'valueType' in symbol ? symbol.valueType : undefined;
  const declared = type && type.name !== 'array' ? type.size : undefined;
  if (declared === undefined) return 0;
  return file.analysis.wiresOf(index)?.length ?? Math.max(declared, 0);
}
