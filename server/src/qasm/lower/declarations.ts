import { QASM_LIMITS } from '../limits';
import { counted, Fault } from '../reporter';
import type {
  Declaration,
  Expression,
  Identifier,
  RegisterDeclaration,
  Statement,
} from '../syntax/tree';
import { initialise } from './assignments';
import { read, write } from './cells';
import { STRETCH } from './durations';
import { bindInput } from './inputs';
import { lift } from './lift';
import { type Machine, spend, wireCount } from './machine';
import { bind, forget, locate, qubitsIn } from './places';
import { printValue } from './printValue';
import { requireDistinct } from './qubits';
import type { Bits, Cell, Place } from './state';
import { newPlace, sizeIn } from './types';
import { isKind, UNKNOWN } from './values';
import { newVariable } from './variables';

export function declare(machine: Machine, declaration: Declaration): void {
  const { qualifier, type, name, value } = declaration;
  const scalar = type.kind === 'scalarType' ? type : undefined;
  if (scalar?.name === 'qubit') return declareQubits(machine, name, scalar.size);
  const isRecord = scalar?.name === 'bit' && qualifier !== 'const' && qualifier !== 'input';
  const place =
    isRecord && machine.context.isGlobal
      ? newRegister(machine, name, scalar.size, qualifier === 'output')
      : newPlace(machine, type);
  if (qualifier === 'input') bindInput(machine, declaration, place);
  else if (value) initialise(machine, place, value, name);
  else if (scalar?.name === 'stretch') write(machine, place, STRETCH, name);
  bind(machine, name, place);
  if (qualifier === 'const') recordConstant(machine, name, place);
}

export function declareRegister(machine: Machine, statement: RegisterDeclaration): void {
  const { keyword, name, size } = statement;
  if (keyword === 'qreg') return declareQubits(machine, name, size);
  const place = machine.context.isGlobal
    ? newRegister(machine, name, size, false)
    : newPlace(machine, { ...statement, kind: 'scalarType', name: 'bit' });
  bind(machine, name, place);
}

export function declareAlias(
  machine: Machine,
  { name, parts }: Statement & { kind: 'alias' },
): void {
  const places = parts.map((part) => locate(machine, part));
  const joined = lift<Place[], Place>(machine, places, (known) =>
    known.length === 1 ? known[0] : join(machine, name, known, parts),
  );
  if (isKind(joined, 'unknown')) parts.forEach((part) => forget(machine, part, joined));
  bind(machine, name, joined);
}

/** A constant in a body can differ between calls, and then has no one value to show. */
function recordConstant(machine: Machine, name: Identifier, place: Place): void {
  const value = read(machine, place, name.name, name);
  const earlier = machine.constants.get(name.symbol);
  const isSame =
    earlier === undefined || earlier === value || printValue(earlier) === printValue(value);
  machine.constants.set(name.symbol, isSame ? value : UNKNOWN);
}

/** With no size, the name stands for a single qubit, which takes no index. */
function declareQubits(machine: Machine, name: Identifier, sizeNode: Expression | undefined): void {
  const start = wireCount(machine.qubitRegisters);
  const size = registerSize(machine, 'qubit', start, name, sizeNode);
  machine.qubitRegisters.push({ name: name.name, start, size });
  const wires = Array.from({ length: size }, (_, index) => start + index);
  bind(machine, name, sizeNode ? { kind: 'qubits', wires } : start);
}

function newRegister(
  machine: Machine,
  name: Identifier,
  sizeNode: Expression | undefined,
  isOutput: boolean,
): Bits {
  const last = machine.bitRegisters.at(-1);
  const start = last ? last.start + last.cells.length : 0;
  const length = registerSize(machine, 'bit', start, name, sizeNode);
  const cells = Array.from({ length }, () => {
    // The circuit has the bit from its start, so every fork must keep track of it.
    const cell: Cell = { value: false, held: undefined, born: 0 };
    cell.held = newVariable(machine, { sources: [], home: cell });
    return cell;
  });
  const span = machine.reporter.locate(name);
  machine.bitRegisters.push({ name: name.name, cells, start, span, isOutput });
  return { kind: 'bits', cells, isSingle: !sizeNode };
}

function registerSize(
  machine: Machine,
  kind: 'qubit' | 'bit',
  start: number,
  name: Identifier,
  sizeNode: Expression | undefined,
): number {
  const size = sizeNode ? sizeIn(machine, sizeNode, 'A size') : 1;
  const span = sizeNode ?? name;
  if (size < 0) throw new Fault('invalid-size', `A size cannot be ${size}.`, span);
  if (start + size > QASM_LIMITS.wires) {
    const message = `${name.name} takes the circuit past the limit of ${counted(QASM_LIMITS.wires, kind)}.`;
    throw new Fault('limit-exceeded', message, span);
  }
  if (size === 0) machine.reporter.report('empty-register', `${name.name} has no ${kind}s.`, span);
  return size;
}

function join(
  machine: Machine,
  name: Identifier,
  places: readonly Place[],
  parts: readonly Expression[],
): Place {
  const [first] = places;
  if (typeof first === 'number' || first.kind === 'qubits') {
    const wires = places.flatMap((place, index) => qubitsIn(place, parts[index]));
    requireDistinct(machine, name.name, places, parts);
    spend(machine, wires.length, name);
    return { kind: 'qubits', wires };
  }
  const cells = places.flatMap((place, index) => {
    const isList = isKind(place, 'bits') || (isKind(place, 'stored') && place.shape.length === 1);
    if (isList && place.kind === first.kind) return place.cells;
    const message =
      "'++' joins qubits with qubits, bits with bits, or flat arrays with each other.";
    throw new Fault('type-mismatch', message, parts[index]);
  });
  spend(machine, 2 * cells.length, name);
  if (first.kind === 'stored') return { ...first, shape: [cells.length], cells };
  return { kind: 'bits', cells, isSingle: false };
}
