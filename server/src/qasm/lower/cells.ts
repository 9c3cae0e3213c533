// Reading and writing what places refer to.
import { counted, Fault } from '../reporter';
import type { Span } from '../syntax/tree';
import type { ClassicalType } from './convert';
import { lift } from './lift';
import { type Machine, spend } from './machine';
import { convert } from './operators';
import {
  type Cell,
  type Part,
  type Place,
  type Stored,
  UNASSIGNED,
  type Unassigned,
} from './state';
import {
  type Bit,
  type Choice,
  type Dependent,
  describe,
  isKind,
  MACHINE_WIDTH,
  type Scalar,
  type Sized,
  type Value,
  type Word,
} from './values';
import { bitsOf, wordOf } from './words';

export function newCell<Content>(machine: Machine, value: Content): Cell<Content> {
  return { value, held: undefined, born: machine.forks };
}

/** Every change goes through here, so that a fork can undo it. */
export function setCell<Content>(
  machine: Machine,
  cell: Cell<Content>,
  value: Content,
  held = cell.held,
): void {
  const { journal } = machine.context;
  if (journal && cell.born < journal.start && !journal.before.has(cell)) {
    journal.before.set(cell, { ...cell });
  }
  cell.value = value;
  cell.held = held;
}

/** `name` is for messages. */
export function read(machine: Machine, place: Place, name: string, span: Span): Value {
  if (typeof place === 'number' || place.kind === 'qubits') throw notClassical(span);
  if (place.kind === 'part') {
    const whole = read(machine, place.whole, name, span) as Word | Dependent<Scalar>;
    const bits = bitsOf(machine, whole, bitWidth(place.whole.type), span);
    const chosen = place.positions.map((position) => bits[position]);
    return place.isSingle ? chosen[0] : wordOf('bit', chosen);
  }
  const { cells } = place;
  if (place.kind === 'stored' && place.shape.length === 0) {
    return assigned(machine, cells[0], name, span);
  }
  spend(machine, 2 * cells.length, span);
  if (place.kind === 'bits') {
    const bits = cells.map(({ value }) => value as Bit);
    return place.isSingle ? bits[0] : wordOf('bit', bits);
  }
  const elements = cells.map((cell) => assigned(machine, cell, `An element of ${name}`, span));
  return { kind: 'array', shape: place.shape, elements };
}

/** Converts the value to the type of the place. */
export function write(machine: Machine, place: Place, value: Value, span: Span): void {
  if (typeof place === 'number' || place.kind === 'qubits') throw notClassical(span);
  if (place.kind === 'part') return writePart(machine, place, value, span);
  const { cells } = place;
  spend(machine, 3 * cells.length, span);
  if (place.kind === 'bits') {
    const bits = toBits(machine, value, cells.length, place.isSingle, span);
    return cells.forEach((cell, index) => setCell(machine, cell, bits[index]));
  }
  const elements = elementsFor(place, value, span);
  cells.forEach((cell, index) => {
    setCell(machine, cell, convert(machine, elements[index] ?? value, place.type, span));
  });
}

export function cellsOf(place: Place): readonly Cell[] {
  if (typeof place === 'number' || place.kind === 'qubits') return [];
  return place.kind === 'part' ? place.whole.cells : place.cells;
}

export function bitWidth({ name, width }: ClassicalType): number {
  return width ?? (name === 'bit' ? 1 : MACHINE_WIDTH);
}

export function describeShape(shape: readonly number[]): string {
  if (shape.length === 0) return 'a single value';
  return `an array of ${shape.length === 1 ? counted(shape[0], 'element') : shape.join(' by ')}`;
}

function assigned(machine: Machine, { value }: Cell, name: string, span: Span): Value {
  if (value !== UNASSIGNED && !isKind(value, 'choice')) return value as Value;
  const unassigned = () => {
    const message = `${name} has no value here. Assign one first, as in '= 0' where it is declared.`;
    return new Fault('unassigned-value', message, span);
  };
  if (value === UNASSIGNED) {
    if (machine.context.doubt) return machine.context.doubt;
    throw unassigned();
  }
  const choice = value as Choice<Scalar | Unassigned>;
  return lift<[Scalar | Unassigned], Scalar>(machine, [choice], ([leaf]) => {
    if (isKind(leaf, 'unassigned')) throw unassigned();
    return leaf;
  });
}

/** Empty where the one value serves every cell. */
function elementsFor({ shape }: Stored, value: Value, span: Span): readonly Value[] {
  if (shape.length === 0 || isKind(value, 'unknown')) return [];
  if (isKind(value, 'array') && value.shape.join() === shape.join()) return value.elements;
  const given = isKind(value, 'array') ? describeShape(value.shape) : describe(value);
  const message = `This is ${given}, but its target is ${describeShape(shape)}.`;
  throw new Fault('size-mismatch', message, span);
}

/** The other bits of a variable that has no value become 0. */
function writePart(machine: Machine, part: Part, value: Value, span: Span): void {
  const { whole, positions, isSingle } = part;
  const [cell] = whole.cells;
  const old = isKind(cell.value, 'word')
    ? cell.value
    : lift<[Scalar | Unassigned], Scalar>(machine, [cell.value as Dependent<Scalar>], ([leaf]) =>
        isKind(leaf, 'unassigned') ? 0n : leaf,
      );
  const bits = bitsOf(machine, old, bitWidth(whole.type), span);
  const given = toBits(machine, value, positions.length, isSingle, span);
  positions.forEach((position, index) => (bits[position] = given[index]));
  write(machine, whole, wordOf(whole.type.name as Sized['kind'], bits), span);
}

function toBits(
  machine: Machine,
  value: Value,
  width: number,
  isSingle: boolean,
  span: Span,
): Bit[] {
  if (isSingle) return [convert(machine, value, { name: 'bit' }, span) as Bit];
  return bitsOf(machine, convert(machine, value, { name: 'bit', width }, span), width, span);
}

function notClassical(span: Span): Fault {
  return new Fault('type-mismatch', 'This is a qubit, but a classical value is needed here.', span);
}
