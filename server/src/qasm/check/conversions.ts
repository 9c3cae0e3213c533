// Which types turn into which. This is the specification's table of casts, widened by what its own
// examples and Qiskit write: an integer as an angle, and an angle or bits as a float.
import { replaceWith, wrapIn } from '../fixes';
import type { Span } from '../syntax/tree';
import { type CheckContext, fail, warn } from './context';
import {
  aType,
  describeType,
  isNumeric,
  isReal,
  isTime,
  type Scalar,
  sizesDiffer,
  type Typed,
  valueIn,
  type ValueType,
} from './types';

/** Checks a value that is assigned, passed or returned. `receiver` names what takes it. */
export function convertTo(
  context: CheckContext,
  target: ValueType | undefined,
  typed: Typed,
  receiver: string,
  span: Span,
): void {
  const { type } = typed;
  if (!target || !type) return;
  if (target.name === 'float' || target.name === 'angle') warnOfTruncation(context, typed);
  const obstacle = obstacleTo(target, type);
  if (!obstacle) return;
  const message = `${receiver} must be ${aType(target)}, but this is ${aType(type)}.`;
  fail(context, obstacle, `${message}${adviceFor(target, type)}`, span);
}

export function castTo(context: CheckContext, target: ValueType, typed: Typed, span: Span): Typed {
  const { type, isConstant, value } = typed;
  if (type) checkCast(context, target, type, span);
  if (target.name === 'float' || target.name === 'angle') warnOfTruncation(context, typed);
  return { type: target, isConstant, value: valueIn(target, value) };
}

/** `rx(1/2 * pi)` means a half turn to most people, and no turn in OpenQASM 3. */
export function warnOfTruncation(context: CheckContext, { truncation }: Typed): void {
  if (!truncation) return;
  const { node, operands } = truncation;
  const [dividend, divisor] = operands;
  const digits = node.left.kind === 'unary' ? node.left.operand : node.left;
  const fix =
    digits.kind === 'number'
      ? replaceWith(`${digits.value}.0`, digits)
      : wrapIn('float', node.left);
  const message = `${dividend}/${divisor} divides integers, which gives ${Math.trunc(dividend / divisor)}. Write ${dividend}.0/${divisor} to keep the fraction.`;
  warn(context, 'integer-division', message, node, [{ ...fix, title: 'Keep the fraction' }]);
}

type Obstacle = 'type-mismatch' | 'size-mismatch';

function obstacleTo(target: ValueType, source: ValueType): Obstacle | undefined {
  if (target.name === 'array' || source.name === 'array') {
    if (target.name !== 'array' || source.name !== 'array') return 'type-mismatch';
    const [wanted, given] = [target.dimensions, source.dimensions];
    const isRankKnown = wanted.length > 0 && given.length > 0;
    const differs =
      wanted.length !== given.length || wanted.some((size, axis) => sizesDiffer(size, given[axis]));
    return isRankKnown && differs ? 'size-mismatch' : obstacleTo(target.element, source.element);
  }
  if (!kindsConvert(target, source)) return 'type-mismatch';
  const copiesBits = [target, source].every(({ name }) => COPIED_WHOLE.has(name));
  const isRounded = target.name === 'angle' && source.name === 'angle';
  return copiesBits && !isRounded && sizesDiffer(widthOf(target), widthOf(source))
    ? 'size-mismatch'
    : undefined;
}

const COPIED_WHOLE = new Set(['qubit', 'bit', 'angle']);

function kindsConvert(target: Scalar, source: Scalar): boolean {
  switch (target.name) {
    case 'qubit':
      return source.name === 'qubit';
    case 'duration':
    case 'stretch':
      return isTime(source);
    case 'complex':
      return isNumeric(source);
    case 'bit':
      return isReal(source) && source.name !== 'float';
    case 'angle':
      return isReal(source) && source.name !== 'bool';
    case 'int':
    case 'uint':
      return isReal(source) && source.name !== 'angle';
    default:
      return isReal(source);
  }
}

function checkCast(context: CheckContext, target: ValueType, source: ValueType, span: Span): void {
  const obstacle = obstacleTo(target, source);
  const cast = `${describeType(source)} to ${describeType(target)}`;
  if (obstacle) {
    return fail(
      context,
      obstacle,
      `There is no cast from ${cast}.${adviceFor(target, source)}`,
      span,
    );
  }
  if (target.name === 'array' || source.name === 'array') return;
  const involvesBits = target.name === 'bit' || source.name === 'bit';
  if (involvesBits && target.name !== 'float' && sizesDiffer(target.size, source.size)) {
    const message = `A cast from ${cast} changes the number of bits, so other tools may refuse it.`;
    warn(context, 'nonstandard-construct', message, span);
  }
}

function widthOf({ name, size }: Scalar): number | undefined {
  return name === 'angle' ? size : (size ?? 1);
}

function adviceFor(target: ValueType, source: ValueType): string {
  if (source.name === 'qubit' && target.name !== 'qubit') return ' Measure it to get a value.';
  if (isTime(target) && isReal(source)) return ' Give it a unit, as in 100ns.';
  if (isTime(source) && isReal(target)) return ' Divide it by a duration, such as 1ns.';
  return source.name === 'complex' && isReal(target) ? ' Take its real() or imag() part.' : '';
}
