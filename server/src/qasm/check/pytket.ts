// What pytket adds to OpenQASM 2: arithmetic on registers, and bits in a barrier.
import { replaceWith } from '../fixes';
import type { Expression, Node, Statement } from '../syntax/tree';
import { childrenOf } from '../syntax/walk';
import { type CheckContext, fail, textOf } from './context';
import { checkExpression, failWrongOperand } from './expressions';

/**
 * Constants, copies and logic within one width are run. For all else pytket has rules of its own
 * on widths and signs, or calls WebAssembly that the file does not declare.
 */
export function checkRegisterArithmetic(context: CheckContext, statement: Statement): void {
  const widths = new Set<number>();
  let isPlain = true;
  let called: string | undefined;
  const waiting: Node[] = childrenOf(statement).reverse();
  for (let node = waiting.pop(); node; node = waiting.pop()) {
    if (node.kind === 'identifier' || node.kind === 'index') {
      widths.add(widthOf(context, node));
      continue;
    }
    if (node.kind === 'call') called ??= node.name.name;
    isPlain &&=
      node.kind === 'parenthesized' || (node.kind === 'binary' && '&|^'.includes(node.operator));
    for (const child of node.kind === 'call' ? node.args : childrenOf(node)) waiting.push(child);
  }
  const [width] = widths;
  const value = statement.kind === 'assignment' ? statement.value : undefined;
  const isConstant =
    value?.kind === 'number' && value.isInteger && value.value < 2 ** Math.min(width, 53);
  if (isConstant || (isPlain && widths.size === 1)) return;
  const message = called
    ? `${called} is a function outside the program, such as pytket's WebAssembly, so it cannot be run. Write it as a 'def' in OpenQASM 3.`
    : "This is pytket's arithmetic on registers, which cannot be run beyond constants, copies, '&', '|' and '^' within one width. Write it in OpenQASM 3.";
  fail(context, 'cannot-run', message, statement);
}

export function checkWideBarrier(context: CheckContext, operands: readonly Expression[]): void {
  const qubits = operands.filter((operand) => {
    const { type } = checkExpression(context, operand, 'qubit');
    if (type && type.name !== 'qubit' && type.name !== 'bit')
      failWrongOperand(context, operand, type, 'a qubit');
    return type?.name !== 'bit';
  });
  if (qubits.length === operands.length) return;
  const span = { start: operands[0].start, end: operands[operands.length - 1].end };
  const fix = replaceWith(qubits.map((qubit) => textOf(context, qubit)).join(', '), span);
  const message = "A barrier on bits is pytket's own, and cannot be run. Leave the bits out.";
  fail(context, 'cannot-run', message, span, qubits.length > 0 ? [fix] : []);
}

function widthOf(context: CheckContext, operand: Expression): number {
  const { type } = checkExpression(context, operand, 'bit');
  if (type?.name === 'bit') return type.size ?? 1;
  if (type) failWrongOperand(context, operand, type, 'a bit');
  return NaN;
}
