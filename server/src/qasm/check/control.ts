// Branches and loops.
import { wrapIn } from '../fixes';
import type { Expression, If, IndexItem, Statement } from '../syntax/tree';
import { type CheckContext, fail } from './context';
import { convertTo } from './conversions';
import { declareVariable } from './declarations';
import {
  A_BOOL,
  AN_INTEGER,
  checkAs,
  checkClassical,
  checkConstantInteger,
  checkType,
} from './expressions';
import type { ScopeKind } from './scopes';
import { aType, BIT, INT, type ValueType } from './types';
import { checkValue } from './values';

type StatementOf<Kind> = Extract<Statement, { kind: Kind }>;

export function checkBody(
  context: CheckContext,
  kind: ScopeKind,
  body: Statement,
  isRuledOut = false,
): void {
  const statements = body.kind === 'block' ? body.statements : [body];
  const outer = context.isRuledOut;
  context.isRuledOut ||= isRuledOut;
  context.scopes.within(kind, () => statements.forEach(context.checkStatement));
  context.isRuledOut = outer;
}

/** `if (n > 2) x q[2];` is right for every constant `n`. A plain `false` is no such guard. */
export function checkIf(context: CheckContext, { condition, whenTrue, whenFalse }: If): void {
  const { isConstant, value } = checkAs(context, condition, 'A condition', A_BOOL);
  const isGuard = isConstant && condition.kind !== 'boolean';
  checkBody(context, 'block', whenTrue, isGuard && !value);
  if (whenFalse) checkBody(context, 'block', whenFalse, isGuard && value !== 0);
}

export function checkWhile(context: CheckContext, { condition, body }: StatementOf<'while'>): void {
  checkAs(context, condition, 'A condition', A_BOOL);
  checkBody(context, 'loop', body);
}

export function checkFor(
  context: CheckContext,
  { type, name, values, body }: StatementOf<'for'>,
): void {
  const valueType = checkType(context, type);
  const isEmpty = checkLoopValues(context, values, valueType, `Each value of ${name.name}`);
  context.scopes.within('loop', () => {
    declareVariable(context, name, valueType, { type });
    checkBody(context, 'block', body, isEmpty);
  });
}

export function checkSwitch(context: CheckContext, statement: StatementOf<'switch'>): void {
  const { subject, cases } = statement;
  const { type, isConstant } = checkAs(context, subject, 'The subject of a switch', AN_INTEGER);
  if (type?.name === 'bit' || type?.name === 'bool') {
    const message = `The subject of a switch must be an integer, but this is ${aType(type)}. Cast it.`;
    fail(context, 'type-mismatch', message, subject, [wrapIn('uint', subject)]);
  }
  if (cases.length === 0)
    fail(context, 'invalid-switch', 'A switch needs at least one case.', statement);
  const seen = new Set<number | 'default'>();
  for (const { values, body, start } of cases) {
    if (!values && seen.has('default')) {
      const keyword = { start, end: start + 'default'.length };
      fail(context, 'invalid-switch', 'This switch has a default already. Remove one.', keyword);
    }
    if (!values) seen.add('default');
    values?.forEach((label) => checkLabel(context, label, seen));
    checkBody(context, 'block', body, isConstant);
  }
}

function checkLabel(context: CheckContext, label: Expression, seen: Set<number | 'default'>): void {
  const value = checkConstantInteger(context, label, 'A case');
  if (value === undefined) return;
  if (seen.has(value)) {
    fail(
      context,
      'invalid-switch',
      `This switch has a case for ${value} already. Remove one.`,
      label,
    );
  }
  seen.add(value);
}

/** Says whether constants leave the loop with no turn. */
function checkLoopValues(
  context: CheckContext,
  values: IndexItem,
  target: ValueType,
  receiver: string,
): boolean {
  if (values.kind === 'set') {
    for (const element of values.elements) checkValue(context, element, target, receiver);
    return false;
  }
  if (values.kind !== 'range') {
    const { type } = checkClassical(context, values);
    const element = type && elementOf(type);
    if (type && !element) {
      const message = `A loop runs over a range such as [0:3], a set, a register of bits or an array of one dimension, but this is ${aType(type)}.`;
      fail(context, 'type-mismatch', message, values);
    }
    convertTo(context, target, { type: element, isConstant: false }, receiver, values);
    return false;
  }
  const [from, step, to] = [values.from, values.step, values.to].map(
    (part) => part && checkAs(context, part, 'Each part of a range', AN_INTEGER),
  );
  if (!from || !to) {
    fail(context, 'type-mismatch', 'The range of a loop needs both ends, as in [0:3].', values);
  }
  convertTo(context, target, { type: INT, isConstant: false }, receiver, values);
  return ((to?.value ?? NaN) - (from?.value ?? NaN)) * (step ? (step.value ?? NaN) : 1) < 0;
}

function elementOf(type: ValueType): ValueType | undefined {
  if (type.name === 'array') return type.dimensions.length <= 1 ? type.element : undefined;
  return type.name === 'bit' && type.size !== undefined ? BIT : undefined;
}
