// Indices and slices of registers, arrays and the bits of numbers.
import { counted } from '../reporter';
import type { Expression, Index, IndexItem } from '../syntax/tree';
import { type CheckContext, fail } from './context';
import { aType, BIT, QUBIT, type Scalar, type Size, type Typed, UNKNOWN_SIZE } from './types';
import type { ArrayOf } from './types';
import { MOST_WIRES, nameOf, wireAt } from './wires';

/** What one item picks along one axis. */
interface Selection {
  readonly isConstant: boolean;
  /** Absent for a single index, which drops the axis. */
  readonly count?: Size;
  /** From 0, where they are known and few. */
  readonly positions?: readonly number[];
}

interface Axis {
  readonly context: CheckContext;
  readonly node: Index;
  readonly length: Size;
  readonly noun: string;
  readonly checkInteger: (node: Expression) => Typed;
}

export function indexType(
  context: CheckContext,
  node: Index,
  target: Typed,
  checkInteger: Axis['checkInteger'],
): Typed {
  const { type } = target;
  const { items } = node;
  const lengths = type && (type.name === 'array' ? type.dimensions : lengthOfScalar(type));
  const isKnown = type !== undefined && !(type.name === 'array' && lengths?.length === 0);
  const fits = isKnown && lengths !== undefined && items.length <= lengths.length;
  if (isKnown && !fits) failIndices(context, node, type);
  const noun = type?.name === 'array' ? 'element' : type?.name === 'qubit' ? 'qubit' : 'bit';
  const selections = items.map((item, axis) =>
    select(
      { context, node, length: fits ? lengths[axis] : UNKNOWN_SIZE, noun, checkInteger },
      item,
    ),
  );
  const isConstant = target.isConstant && selections.every((each) => each.isConstant);
  if (!fits) return { isConstant };
  if (type.name === 'array') return { type: partOf(type, selections), isConstant };
  const { count, positions } = selections[0];
  if (type.name !== 'qubit') {
    return { type: count === undefined ? BIT : { name: 'bit', size: count }, isConstant };
  }
  if (count === undefined) {
    return { type: QUBIT, isConstant, wires: positions && wireAt(target, positions[0]) };
  }
  const wires =
    target.wires === undefined
      ? undefined
      : positions?.map((each) => wireAt(target, each) as number);
  return { type: { name: 'qubit', size: count }, isConstant, wires };
}

function lengthOfScalar({ name, size }: Scalar): readonly Size[] | undefined {
  if (name === 'qubit' || name === 'bit') return size === undefined ? undefined : [size];
  return name === 'int' || name === 'uint' || name === 'angle' ? [size ?? UNKNOWN_SIZE] : undefined;
}

function failIndices(context: CheckContext, node: Index, type: Scalar | ArrayOf): void {
  const message =
    context.gate && type.name === 'qubit' && type.size === undefined
      ? 'Each argument of a gate is a single qubit, so it takes no index.'
      : `${nameOf(node)} is given more indices than ${aType(type)} has dimensions.`;
  fail(context, 'type-mismatch', message, node);
}

function partOf(array: ArrayOf, selections: readonly Selection[]): Scalar | ArrayOf {
  const kept = selections.flatMap(({ count }) => count ?? []);
  const dimensions = [...kept, ...array.dimensions.slice(selections.length)];
  return dimensions.length > 0 ? { ...array, dimensions } : array.element;
}

function select(axis: Axis, item: IndexItem): Selection {
  if (item.kind === 'range') return selectRange(axis, item);
  if (item.kind !== 'set') {
    const { isConstant, value } = axis.checkInteger(item);
    const position = positionOf(axis, value);
    return { isConstant, positions: position === undefined ? undefined : [position] };
  }
  const elements = item.elements.map(axis.checkInteger);
  const positions = elements.flatMap(({ value }) => positionOf(axis, value) ?? []);
  return {
    isConstant: elements.every(({ isConstant }) => isConstant),
    count: elements.length,
    positions: positions.length === elements.length ? positions : undefined,
  };
}

function selectRange(axis: Axis, range: Extract<IndexItem, { kind: 'range' }>): Selection {
  const parts = [range.from, range.step, range.to].map((part) => part && axis.checkInteger(part));
  const isConstant = parts.every((part) => part?.isConstant ?? true);
  const unknown = { isConstant, count: UNKNOWN_SIZE };
  const { length } = axis;
  if (length === UNKNOWN_SIZE || parts.some((part) => part && part.value === undefined))
    return unknown;
  const step = parts[1]?.value ?? 1;
  const ends = step > 0 ? [0, length - 1] : [length - 1, 0];
  const from = positionOf(axis, parts[0]?.value ?? ends[0]);
  const to = parts[2]?.value ?? ends[1];
  if (from === undefined || step === 0) return unknown;
  const count = Math.floor(((to < 0 ? to + length : to) - from) / step) + 1;
  if (count < 1) return unknown;
  // A step may carry the last index past an end that lies outside.
  const last = from + (count - 1) * step;
  if (positionOf(axis, last < 0 ? last - length : last) === undefined) return unknown;
  const positions =
    count <= MOST_WIRES
      ? Array.from({ length: count }, (_, index) => from + index * step)
      : undefined;
  return { isConstant, count, positions };
}

/** A negative index counts from the end. */
function positionOf({ context, node, length, noun }: Axis, index?: number): number | undefined {
  if (index === undefined || length === UNKNOWN_SIZE) return undefined;
  if (index >= -length && index < length) return index < 0 ? index + length : index;
  if (context.isRuledOut) return undefined;
  const name = nameOf(node);
  const isPlain = node.target.kind === 'identifier' && node.items.length === 1;
  const last = length > 0 ? `, so the last is ${name}[${length - 1}]` : '';
  const message = isPlain
    ? `There is no ${name}[${index}]: ${name} has ${counted(length, noun)}${last}.`
    : `There is no index ${index} here: this part of ${name} has ${counted(length, noun)}.`;
  fail(context, 'index-out-of-range', message, node);
  return undefined;
}
