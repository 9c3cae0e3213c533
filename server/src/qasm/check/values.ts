// What is stored: initial values, assignments, measurements and results.
import { counted } from '../reporter';
import type { ArrayLiteral, Expression, Span, Statement, Value } from '../syntax/tree';
import { baseOf } from '../syntax/walk';
import { type CheckContext, fail, failWrongKind } from './context';
import { convertTo } from './conversions';
import { checkClassical, checkExpression, failWrongOperand } from './expressions';
import { checkGateCall, checkQubit } from './gateCalls';
import { binaryType } from './operators';
import { aType, type Scalar, sizesDiffer, type Typed, UNKNOWN, type ValueType } from './types';
import { nameOf } from './wires';

type StatementOf<Kind> = Extract<Statement, { kind: Kind }>;

export function checkAssignment(context: CheckContext, statement: StatementOf<'assignment'>): void {
  const { target, operator, value } = statement;
  if (value.kind === 'measurement' && operator === '=') return checkMeasure(context, value, target);
  const stored = checkTarget(context, target, 'value');
  if (operator === '=')
    return void checkValue(context, value, stored.type, `The value of ${nameOf(target)}`);
  const right = checkValue(context, value, undefined, '');
  // `~=` is in the grammar, but the specification gives it no meaning.
  if (operator === '~=') return;
  const { start, end } = statement;
  const node = {
    kind: 'binary',
    start,
    end,
    operator: operator.slice(0, -1),
    left: target,
    right: value as Expression,
  } as const;
  const result = binaryType(context, node, stored, right);
  convertTo(context, stored.type, result, `The value of ${nameOf(target)}`, statement);
}

export function checkMeasure(context: CheckContext, value: Value, target?: Expression): void {
  const measured = checkValue(context, value, undefined, '');
  if (target) storeMeasured(context, checkTarget(context, target, 'bit').type, measured, target);
}

export function checkReturn(context: CheckContext, statement: StatementOf<'return'>): void {
  if (!context.subroutine) return;
  const { name, returns } = context.subroutine.signature;
  context.subroutine.hasReturn = true;
  if (statement.value) checkValue(context, statement.value, returns, `The result of ${name}`);
  if (returns && !statement.value) {
    fail(
      context,
      'missing-return',
      `${name} must return ${aType(returns)}, but this returns nothing.`,
      statement,
    );
  } else if (statement.value && !returns) {
    const message = `${name} has no result type, so it cannot return a value. Give it one with '->'.`;
    fail(context, 'type-mismatch', message, statement.value);
  }
}

/** `receiver` starts the sentence that says why `target` cannot hold the value. */
export function checkValue(
  context: CheckContext,
  value: Value,
  target: ValueType | undefined,
  receiver: string,
): Typed {
  switch (value.kind) {
    case 'array':
      checkArrayLiteral(context, value, target, receiver);
      return UNKNOWN;
    case 'measurement': {
      const qubits = checkQubit(context, value.operand).type as Scalar | undefined;
      const measured: Typed = { type: qubits && { ...qubits, name: 'bit' }, isConstant: false };
      storeMeasured(context, target, measured, value);
      return measured;
    }
    case 'gateCall':
      if (checkGateCall(context, value)?.signature) {
        const message = `${value.name.name} is a gate, and gives no result. Only a measurement does.`;
        fail(context, 'type-mismatch', message, value.name);
      }
      return { isConstant: false };
    default: {
      const typed = checkClassical(context, value);
      convertTo(context, target, typed, receiver, value);
      return typed;
    }
  }
}

function storeMeasured(
  context: CheckContext,
  target: ValueType | undefined,
  measured: Typed,
  span: Span,
): void {
  if (target?.name !== 'bit' || measured.type?.name !== 'bit') {
    return convertTo(context, target, measured, 'What is stored here', span);
  }
  const [qubits, bits] = [measured.type.size ?? 1, target.size ?? 1];
  if (!sizesDiffer(qubits, bits) || context.isRuledOut) return;
  const message = `This measures ${counted(qubits, 'qubit')} into ${counted(bits, 'bit')}. The numbers must be equal.`;
  fail(context, 'size-mismatch', message, span);
}

function checkTarget(context: CheckContext, target: Expression, wanted: 'bit' | 'value'): Typed {
  const typed = checkExpression(context, target, wanted);
  const base = baseOf(target);
  if (base.kind !== 'identifier' || !typed.type) return UNKNOWN;
  const symbol = context.scopes.symbols[base.symbol];
  const whole = context.facts.get(base.symbol);
  const needed = wanted === 'bit' ? 'a bit' : 'a variable';
  if (typed.type.name === 'qubit') {
    failWrongOperand(context, target, typed.type, needed);
  } else if (symbol.kind === 'constant' || symbol.kind === 'parameter') {
    failWrongKind(context, symbol, needed, base);
  } else if (whole?.type?.name === 'array' && whole.type.access === 'readonly') {
    fail(
      context,
      'type-mismatch',
      `${base.name} is readonly. Declare it mutable to change it.`,
      base,
    );
  }
  return typed;
}

function checkArrayLiteral(
  context: CheckContext,
  literal: ArrayLiteral,
  target: ValueType | undefined,
  receiver: string,
): void {
  let inner: ValueType | undefined;
  if (target?.name === 'array') {
    const [length, ...dimensions] = target.dimensions;
    inner = dimensions.length > 0 ? { ...target, dimensions } : target.element;
    if (sizesDiffer(length, literal.elements.length)) {
      const message = `${receiver} must have ${counted(length, 'element')}, but this has ${literal.elements.length}.`;
      fail(context, 'size-mismatch', message, literal);
    }
  } else if (target) {
    fail(
      context,
      'type-mismatch',
      `${receiver} must be ${aType(target)}, but this is an array.`,
      literal,
    );
  }
  for (const element of literal.elements) checkValue(context, element, inner, 'An element');
}
