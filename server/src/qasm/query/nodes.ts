import type { Analysis } from '../analyse';
import type { Node, Program, Span, Statement } from '../syntax/tree';
import { childrenOf } from '../syntax/walk';

/** What every query is asked about. */
export interface AnalysedText {
  readonly source: { readonly text: string };
  readonly analysis: Analysis;
}

/** The nodes that the offset is in or just after, outermost first. Of two, the later one counts. */
export function pathAt({ statements }: Program, offset: number): Node[] {
  const path: Node[] = [];
  let node: Node | undefined = statements[lastStartingBy(statements, offset)];
  while (node && touches(node, offset)) {
    path.push(node);
    node = latestChild(node, offset);
  }
  return path;
}

/** Of the children that start at or before the offset, the one that starts last. */
export function latestChild(node: Node, offset: number): Node | undefined {
  let latest: Node | undefined;
  for (const child of childrenOf(node)) {
    if (child.start <= offset && (!latest || child.start > latest.start)) latest = child;
  }
  return latest;
}

/** The index of the last of the sorted spans that starts at or before the offset, or −1. */
export function lastStartingBy(spans: readonly Span[], offset: number): number {
  let low = 0;
  let high = spans.length;
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (spans[middle].start <= offset) low = middle + 1;
    else high = middle;
  }
  return low - 1;
}

/** The one of the sorted spans that the offset is in or just after. */
export function spanAt<T extends Span>(spans: readonly T[], offset: number): T | undefined {
  const span: T | undefined = spans[lastStartingBy(spans, offset)];
  return span && touches(span, offset) ? span : undefined;
}

export function touches({ start, end }: Span, offset: number): boolean {
  return start <= offset && offset <= end;
}

/** Visits the nodes and all that they hold, parents first. */
export function visitNodes(nodes: readonly Node[], visit: (node: Node) => void): void {
  for (const node of nodes) {
    visit(node);
    // Long files are gate calls and little else, and `childrenOf` is slow.
    if (node.kind === 'gateCall' && node.modifiers.length === 0 && !node.duration) {
      visit(node.name);
      visitNodes(node.params, visit);
      visitNodes(node.operands, visit);
    } else if (node.kind === 'index') {
      visitNodes([node.target], visit);
      visitNodes(node.items, visit);
    } else if (node.kind !== 'identifier' && node.kind !== 'number') {
      visitNodes(childrenOf(node), visit);
    }
  }
}

export function withoutAnnotations(statement: Statement): Statement {
  return statement.kind === 'annotated' ? statement.statement : statement;
}

/** Computes once for each key, for as long as the key lives. */
export function remembering<Key extends object, Value>(
  compute: (key: Key) => Value,
): (key: Key) => Value {
  const values = new WeakMap<Key, Value>();
  return (key) => {
    if (!values.has(key)) values.set(key, compute(key));
    return values.get(key) as Value;
  };
}
