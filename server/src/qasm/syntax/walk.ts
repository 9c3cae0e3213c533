import type { Expression, Node } from './tree';

/** The nodes directly inside a node. */
export function childrenOf(node: Node): Node[] {
  return Object.values(node).flat().filter(isNode);
}

/** What is left of an expression without its indices: `q` for `q[1][0]`. */
export function baseOf(expression: Expression): Expression {
  let base = expression;
  while (base.kind === 'index') base = base.target;
  return base;
}

function isNode(value: unknown): value is Node {
  return typeof value === 'object' && value !== null && 'kind' in value;
}
