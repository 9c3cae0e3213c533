// What indices, ranges and sets pick out of a place.
import { counted, Fault } from '../reporter';
import type { Expression, Index, IndexItem, Span } from '../syntax/tree';
import { baseOf } from '../syntax/walk';
import { bitWidth } from './cells';
import { lift } from './lift';
import { type Machine, spend } from './machine';
import { onScalar } from './operators';
import type { Place, Stored } from './state';
import { type Dependent, toInteger } from './values';

/** One index, which takes a dimension away, or several, which keep it. */
export type Selector = number | readonly number[] | Range;

interface Range {
  readonly from: number | undefined;
  readonly step: number;
  readonly to: number | undefined;
}

export function selectorOf(machine: Machine, item: IndexItem): Dependent<Selector> {
  if (item.kind !== 'set' && item.kind !== 'range') return integerIn(machine, item, 'An index');
  const parts = item.kind === 'set' ? item.elements : [item.from, item.step, item.to];
  const integers = parts.map((part) => part && integerIn(machine, part, 'An index'));
  return lift<(number | undefined)[], Selector>(machine, integers, (known) => {
    if (item.kind === 'set') return known as number[];
    const [from, step = 1, to] = known;
    if (step === 0) throw zeroStep(item.step ?? item);
    return { from, step, to };
  });
}

/** `role` starts the sentence that refuses any other kind of value. */
export function integerIn(machine: Machine, node: Expression, role: string): Dependent<number> {
  if (node.kind === 'number' && node.isInteger && !node.unit) return node.value;
  const value = machine.evaluate(node);
  return onScalar(machine, value, node, (leaf) => Number(toInteger(leaf, role, node)));
}

export function select(
  machine: Machine,
  place: Place,
  selectors: readonly Selector[],
  node: Index,
): Place {
  const isArray = typeof place === 'object' && place.kind === 'stored' && place.shape.length > 0;
  if (isArray && selectors.length <= place.shape.length) {
    return selectElements(machine, place, selectors, node);
  }
  if (typeof place === 'number' || selectors.length > 1 || !takesIndex(place)) {
    const message = `${nameOf(node)} is given more indices than it has dimensions.`;
    throw new Fault('type-mismatch', message, node);
  }
  const [selector] = selectors;
  const isSingle = typeof selector === 'number';
  const pick = <Item>(items: readonly Item[], noun: string) =>
    positionsOf(machine, selector, items.length, noun, node).map((position) => items[position]);
  switch (place.kind) {
    case 'qubits':
      if (isSingle) return place.wires[positionOf(selector, place.wires.length, 'qubit', node)];
      return { kind: 'qubits', wires: pick(place.wires, 'qubit') };
    case 'bits':
      return { kind: 'bits', cells: pick(place.cells, 'bit'), isSingle };
    case 'part':
      return { ...place, positions: pick(place.positions, 'bit'), isSingle };
    case 'stored': {
      const positions = positionsOf(machine, selector, bitWidth(place.type), 'bit', node);
      return { kind: 'part', whole: place, positions, isSingle };
    }
  }
}

export function zeroStep(span: Span): Fault {
  return new Fault('invalid-value', 'The step of a range cannot be 0.', span);
}

export function nameOf(operand: Expression): string {
  const base = baseOf(operand);
  if (base.kind === 'physicalQubit') return `$${base.index}`;
  return base.kind === 'identifier' ? base.name : 'the value';
}

function takesIndex(place: Exclude<Place, number>): boolean {
  if (place.kind === 'qubits') return true;
  if (place.kind !== 'stored') return !place.isSingle;
  return ['bit', 'int', 'uint', 'angle'].includes(place.type.name);
}

function selectElements(
  machine: Machine,
  array: Stored,
  selectors: readonly Selector[],
  node: Index,
): Stored {
  const shape: number[] = [];
  let offsets = [0];
  array.shape.forEach((length, dimension) => {
    const selector = selectors[dimension] ?? { step: 1 };
    const positions = positionsOf(machine, selector, length, 'element', node);
    spend(machine, 4 * offsets.length * positions.length, node);
    offsets = offsets.flatMap((offset) => positions.map((position) => offset * length + position));
    if (typeof selector !== 'number') shape.push(positions.length);
  });
  return { ...array, shape, cells: offsets.map((offset) => array.cells[offset]) };
}

/** A range includes both of its ends. */
function positionsOf(
  machine: Machine,
  selector: Selector,
  length: number,
  noun: string,
  node: Index,
): number[] {
  const position = (index: number) => positionOf(index, length, noun, node);
  if (typeof selector === 'number') return [position(selector)];
  if (!('step' in selector)) return selector.map(position);
  const { step } = selector;
  const from = position(selector.from ?? (step > 0 ? 0 : -1));
  const end = selector.to ?? (step > 0 ? -1 : 0);
  const to = end < 0 ? position(end) : end;
  const count = Math.floor((to - from) / step) + 1;
  if (!(count >= 1)) {
    const message = `This range from ${from} to ${to} in steps of ${step} selects nothing. Its step goes in the middle, as in [2:-1:0].`;
    throw new Fault('index-out-of-range', message, node);
  }
  position(count > 1 ? from + (count - 1) * step : from);
  spend(machine, 2 * count, node);
  return Array.from({ length: count }, (_, index) => (index > 0 ? from + index * step : from));
}

/** A negative index counts from the end. */
function positionOf(index: number, length: number, noun: string, node: Index): number {
  if (index >= -length && index < length) return index < 0 ? index + length : index;
  const name = nameOf(node);
  const isPlain = node.target.kind === 'identifier' && node.items.length === 1;
  const last =
    length > 0 ? `, so the last is ${isPlain ? `${name}[${length - 1}]` : length - 1}` : '';
  const message = isPlain
    ? `There is no ${name}[${index}]: ${name} has ${counted(length, noun)}${last}.`
    : `There is no index ${index}: this part of ${name} has ${counted(length, noun)}${last}.`;
  throw new Fault('index-out-of-range', message, node);
}
