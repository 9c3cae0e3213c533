// What can be named at a point of the text. The checker binds only the names that are written,
// and a name that is being typed is not among them.
import type { Analysis } from '../analyse';
import { BUILT_IN_INCLUDES } from '../check/libraries';
import type { QasmSymbol } from '../check/symbols';
import type { Identifier, Node, Statement } from '../syntax/tree';
import { preambleOf } from './fragment';
import { exportersGates, isOwn, libraryGates, libraryGateSymbol } from './libraries';
import {
  type AnalysedText,
  lastStartingBy,
  latestChild,
  remembering,
  withoutAnnotations,
} from './nodes';

export interface Scope {
  /** The nodes that the point lies inside, outermost first. */
  readonly enclosing: readonly Node[];
  /** Symbols by name. Gates stand apart: in `x x;` a qubit does not hide the gate. */
  readonly values: ReadonlyMap<string, number>;
  /** Those that the program declares. */
  readonly gates: ReadonlyMap<string, number>;
  /** The built-in files, such as `stdgates.inc`, that have been included so far. */
  readonly libraries: readonly string[];
}

export function scopeAt(code: AnalysedText, offset: number): Scope {
  const { symbols } = code.analysis;
  const { builtIn, declared, libraries } = globalsOf(code.analysis);
  const values = new Map(builtIn);
  const gates = new Map<string, number>();
  const bind = ({ name, symbol }: Identifier): void => {
    if (symbols[symbol]) (symbols[symbol].kind === 'gate' ? gates : values).set(name, symbol);
  };
  for (const { name, from } of declared) if (from <= offset) bind(name);

  const enclosing = enclosingAt(code, offset);
  for (const node of enclosing) {
    if (node.kind === 'gate' || node.kind === 'def') {
      for (const [name, symbol] of values) if (!isUnchanging(symbols[symbol])) values.delete(name);
    }
    localsOf(node, offset).forEach(bind);
  }
  const included = libraries.filter(({ from }) => from <= offset).map(({ name }) => name);
  return { enclosing, values, gates, libraries: included };
}

/** A gate of the table counts even where its include is still missing. */
export function gateNamed(code: AnalysedText, scope: Scope, name: string): QasmSymbol | undefined {
  const own = scope.gates.get(name);
  if (own !== undefined) return code.analysis.symbols[own];
  const known = libraryGates(code.analysis.version, [...BUILT_IN_INCLUDES.keys()]);
  const standard = known.find((each) => each === name);
  if (standard) return libraryGateSymbol(standard);
  return exportersGates(code.analysis).find((gate) => gate.name === name);
}

/** The name that the statement brings into its scope. */
export function declaredName(statement: Statement): Identifier | undefined {
  const plain = withoutAnnotations(statement);
  switch (plain.kind) {
    case 'register':
    case 'declaration':
    case 'alias':
    case 'gate':
    case 'def':
    case 'extern':
    case 'defcal':
      return plain.name;
    default:
      return undefined;
  }
}

/** `from` is the offset in the main file from which on a name is known. */
const globalsOf = remembering((analysis: Analysis) => {
  const declared: { name: Identifier; from: number }[] = [];
  const libraries: { name: string; from: number }[] = [];
  const collect = (statements: readonly Statement[], includedAt?: number): void => {
    for (const statement of statements) {
      const plain = withoutAnnotations(statement);
      // A subroutine may call itself.
      const from = includedAt ?? (plain.kind === 'def' ? plain.name.end : plain.end);
      const name = declaredName(plain);
      const symbol = name && analysis.symbols[name.symbol];
      if (name && symbol && isOwn(symbol)) declared.push({ name, from });
      if (plain.kind !== 'include') continue;
      if (BUILT_IN_INCLUDES.has(plain.path.text)) libraries.push({ name: plain.path.text, from });
      collect(analysis.includes.get(plain)?.program.statements ?? [], from);
    }
  };
  collect(preambleOf(analysis));
  collect(analysis.program.statements);
  const builtIn = analysis.symbols.flatMap(({ name, kind, declaration }, symbol) =>
    declaration || kind === 'gate' ? [] : [[name, symbol] as const],
  );
  return { builtIn, declared, libraries };
});

/** A node that still lacks its end, such as a block without `}`, holds what is typed after it. */
function enclosingAt({ analysis, source }: AnalysedText, offset: number): Node[] {
  const { statements } = analysis.program;
  const chain: Node[] = [];
  let node: Node | undefined = statements[lastStartingBy(statements, offset - 1)];
  for (; node; node = latestChild(node, offset - 1)) chain.push(node);
  const innermost = chain.findLastIndex((each) => {
    if (offset < each.end) return true;
    const last = source.text[each.end - 1];
    if (each.kind !== 'block') return offset === each.end && !';}'.includes(last);
    return last !== '}' || each.statements.at(-1)?.end === each.end;
  });
  return chain.slice(0, innermost + 1);
}

function localsOf(node: Node, offset: number): readonly Identifier[] {
  switch (node.kind) {
    case 'gate':
      return [...node.params, ...node.qubits];
    case 'def':
      return node.params.flatMap(({ name }) => name ?? []);
    case 'for':
      return offset > node.values.end ? [node.name] : [];
    case 'block':
      return node.statements.flatMap((each) => (each.end <= offset && declaredName(each)) || []);
    default:
      return [];
  }
}

/** All that the body of a gate or subroutine sees of the values around it. */
function isUnchanging({ kind }: QasmSymbol): boolean {
  return kind === 'constant' || kind === 'function';
}
