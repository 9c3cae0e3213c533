import type { Call, Expression, IndexItem, Node, Type } from '../syntax/tree';
import { childrenOf } from '../syntax/walk';
import { type CheckContext, reportWrongKind, resolve, wrongCount } from './context';
import type { QasmSymbol } from './symbols';

/** What the place of an expression asks of the names in it. */
type Need = 'qubit' | 'bit' | 'assignable' | 'classical' | 'constant' | 'any';

const NEEDS: Readonly<Record<Need, { name: string; kinds: readonly QasmSymbol['kind'][] }>> = {
  qubit: { name: 'a qubit', kinds: ['qubit', 'alias'] },
  bit: { name: 'a bit', kinds: ['bit', 'alias', 'variable'] },
  assignable: { name: 'a variable', kinds: ['bit', 'alias', 'variable'] },
  classical: { name: 'a value', kinds: ['parameter', 'constant', 'variable', 'bit', 'alias'] },
  constant: { name: 'a constant', kinds: ['constant'] },
  any: { name: 'a value', kinds: ['qubit', 'bit', 'alias', 'constant', 'variable', 'parameter'] },
};

export function checkExpression(context: CheckContext, node: IndexItem, need: Need): void {
  const inner = need === 'constant' ? need : 'classical';
  switch (node.kind) {
    case 'number':
    case 'boolean':
    case 'bitString':
      return;
    case 'identifier': {
      const symbol = resolve(context, node);
      if (symbol && !NEEDS[need].kinds.includes(symbol.kind)) {
        reportWrongKind(context, symbol, NEEDS[need].name, node);
      }
      return;
    }
    case 'physicalQubit':
      if (need === 'qubit' || need === 'any') return;
      return context.reporter.report('type-mismatch', 'A qubit has no value to read.', node);
    case 'index':
      checkExpression(context, node.target, need);
      for (const item of node.items) checkExpression(context, item, inner);
      return;
    case 'parenthesized':
      return checkExpression(context, node.inner, need);
    case 'unary':
      return checkExpression(context, node.operand, inner);
    case 'binary':
      checkExpression(context, node.left, inner);
      return checkExpression(context, node.right, inner);
    case 'call':
      return checkCall(context, node, inner);
    case 'cast':
      checkType(context, node.type);
      return checkExpression(context, node.operand, inner);
    case 'durationof':
      return context.checkStatement(node.body);
    case 'range':
    case 'set':
      for (const part of childrenOf(node)) checkExpression(context, part as Expression, inner);
  }
}

/** Sizes are fixed before the program runs. */
export function checkType(context: CheckContext, type: Type): void {
  for (const part of childrenOf(type)) {
    if (isType(part)) checkType(context, part);
    else checkExpression(context, part as Expression, 'constant');
  }
}

function checkCall(context: CheckContext, call: Call, need: 'classical' | 'constant'): void {
  const { name, args } = call;
  const symbol = resolve(context, name);
  if (symbol && symbol.kind !== 'function') reportWrongKind(context, symbol, 'a function', name);
  if (symbol?.kind === 'function' && !symbol.arities.includes(args.length)) {
    const message = wrongCount(name.name, symbol.arities[0], 'argument', args.length);
    context.reporter.report('parameter-count', message, call);
  }
  // A subroutine may take qubits, and the size of an array is constant though its content is not.
  const isArithmetic = symbol !== undefined && !symbol.declaration && name.name !== 'sizeof';
  for (const argument of args) checkExpression(context, argument, isArithmetic ? need : 'any');
}

function isType(node: Node): node is Type {
  return node.kind === 'scalarType' || node.kind === 'arrayType';
}
