// From names and operands to the qubits and cells that they stand for.
import { Fault } from '../reporter';
import type { Expression, Identifier, Node, Span } from '../syntax/tree';
import { baseOf, childrenOf } from '../syntax/walk';
import { cellsOf, newCell, setCell } from './cells';
import type { ClassicalType } from './convert';
import { partsOf } from './diagrams';
import { select, type Selector, selectorOf } from './indices';
import { lift } from './lift';
import type { Machine } from './machine';
import { physicalQubit } from './qubits';
import type { Place, Stored } from './state';
import {
  type Dependent,
  isKind,
  isKnown,
  isSized,
  UNKNOWN,
  type Unknown,
  type Value,
} from './values';

/** An expression that is no name gets a place of its own. */
export function locate(machine: Machine, node: Expression): Dependent<Place> {
  switch (node.kind) {
    case 'identifier':
      if (machine.numbers[node.symbol] !== undefined)
        return placeFor(machine, machine.evaluate(node));
      return machine.places[node.symbol] ?? UNKNOWN;
    case 'physicalQubit':
      return physicalQubit(node);
    case 'parenthesized':
      return locate(machine, node.inner);
    case 'index': {
      const target = locate(machine, node.target);
      const selectors = node.items.map((item) => selectorOf(machine, item));
      if (isKnown(target) && selectors.every(isKnown))
        return select(machine, target, selectors, node);
      return lift<[Place, ...Selector[]], Place>(
        machine,
        [target, ...selectors],
        ([place, ...known]) => select(machine, place, known, node),
      );
    }
    default:
      return placeFor(machine, machine.evaluate(node));
  }
}

export function bind(machine: Machine, { symbol }: Identifier, place: Dependent<Place>): void {
  const { frame, isGlobal } = machine.context;
  if (frame && !frame.shadowed.has(symbol)) frame.shadowed.set(symbol, machine.places[symbol]);
  if (isGlobal) machine.globals.add(symbol);
  machine.places[symbol] = place;
}

export function qubitsIn(place: Place, span: Span): readonly number[] {
  if (typeof place === 'number') return [place];
  if (place.kind === 'qubits') return place.wires;
  throw new Fault('type-mismatch', 'This is classical, but a qubit is needed here.', span);
}

/** Makes unknown all that the node might assign, so that no stale value causes a false error. */
export function forgetAssigned(machine: Machine, root: Node, unknown: Unknown): void {
  const pending = [root];
  for (let node = pending.pop(); node; node = pending.pop()) {
    machine.steps += 10;
    for (const child of childrenOf(node)) pending.push(child);
    if (node.kind === 'assignment' || node.kind === 'measure') {
      if (node.target) forget(machine, node.target, unknown);
    } else if (node.kind === 'alias') {
      for (const part of node.parts) forget(machine, part, unknown);
    } else if (node.kind === 'call' && machine.symbols[node.name.symbol]?.declaration) {
      // Arrays are passed by reference.
      for (const argument of node.args) {
        if (isArray(machine, argument)) forget(machine, argument, unknown);
      }
    }
  }
}

/** The whole variable, whatever the indices are. */
export function forget(machine: Machine, reference: Expression, unknown: Unknown): void {
  const base = baseOf(reference);
  if (base.kind === 'identifier') forgetSymbol(machine, base.symbol, unknown);
}

export function forgetSymbol(machine: Machine, symbol: number, unknown: Unknown): void {
  const place = machine.places[symbol];
  if (place === undefined || machine.symbols[symbol].kind === 'constant') return;
  for (const part of [...partsOf<Place | Unknown>(place)].filter(isKnown)) {
    machine.steps += cellsOf(part).length;
    for (const cell of cellsOf(part)) setCell(machine, cell, unknown);
  }
}

function isArray(machine: Machine, reference: Expression): boolean {
  const base = baseOf(reference);
  const place = base.kind === 'identifier' ? machine.places[base.symbol] : undefined;
  return isKind(place, 'stored') && place.shape.length > 0;
}

function placeFor(machine: Machine, value: Value): Stored | Unknown {
  if (isKind(value, 'unknown')) return value;
  const { shape, elements } = isKind(value, 'array') ? value : { shape: [], elements: [value] };
  const cells = elements.map((element) => newCell(machine, element));
  return { kind: 'stored', type: typeOf(elements[0]), shape, cells };
}

/** Only as exact as indices need it. */
function typeOf(value: Value): ClassicalType {
  if (isKind(value, 'choice')) return typeOf(value.zero);
  if (isKind(value, 'word')) return { name: value.type, width: value.bits.length };
  if (isSized(value)) return { name: value.kind, width: value.width };
  if (typeof value === 'boolean') return { name: 'bit' };
  return { name: typeof value === 'bigint' ? 'int' : 'float' };
}
