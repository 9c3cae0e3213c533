// What acts on qubits, gates apart.
import { cannotRun, counted, Fault } from '../reporter';
import type { Expression, Span } from '../syntax/tree';
import { setCell, write } from './cells';
import { forEachCase } from './fork';
import { emit, type Machine, spend, wireCount } from './machine';
import { onScalar } from './operators';
import { locate, qubitsIn } from './places';
import type { Cell, Place } from './state';
import {
  type Bit,
  type Dependent,
  type Duration,
  isKind,
  requireFinite,
  type Value,
  wrongType,
} from './values';
import { newVariable, valueOf } from './variables';
import { wordOf } from './words';

/** The outcome, where no bits are named to take it. */
export function measure(machine: Machine, operand: Expression): Value {
  const measureAll = ([place]: [Place]) => outcomeOf(machine, place, operand);
  return forEachCase(machine, [locate(machine, operand)], operand, measureAll) as Value;
}

/** Gives what is unknown, if that keeps the target from being written. */
export function measureInto(
  machine: Machine,
  operand: Expression,
  target: Dependent<Place>,
  span: Span,
): Value | undefined {
  const places = [locate(machine, operand), target] as const;
  return forEachCase<readonly [Place, Place]>(machine, places, span, ([source, place]) => {
    if (!isKind(place, 'bits'))
      return write(machine, place, outcomeOf(machine, source, operand), span);
    const qubits = qubitsIn(source, operand);
    if (place.cells.length !== qubits.length) {
      const message = `This measures ${counted(qubits.length, 'qubit')} into ${counted(place.cells.length, 'bit')}. The numbers must be equal.`;
      throw new Fault('size-mismatch', message, span);
    }
    qubits.forEach((qubit, index) => measureQubit(machine, qubit, operand, place.cells[index]));
  });
}

export function reset(machine: Machine, operand: Expression): void {
  onQubits(machine, [operand], operand, (qubits) => {
    for (const qubit of qubits)
      emit(machine, { kind: 'reset', qubit, line: machine.line }, operand);
  });
}

export function barrier(machine: Machine, operands: readonly Expression[], span: Span): void {
  onQubits(machine, operands, span, (qubits) => {
    emit(machine, { kind: 'barrier', qubits, line: machine.line }, span);
  });
}

/** A sum of seconds and dt makes two delays. */
export function delay(
  machine: Machine,
  length: Expression,
  operands: readonly Expression[],
  span: Span,
): void {
  const duration = durationIn(machine, length);
  onQubits(machine, operands, span, (qubits) => {
    forEachCase<[Duration]>(machine, [duration], length, ([known]) => {
      const { seconds, samples } = known;
      if (seconds < 0 || samples < 0) throw negativeDelay(known, length);
      const common = { kind: 'delay', qubits, line: machine.line } as const;
      const isInSamples = samples > 0 || (seconds === 0 && known.unit === 'dt');
      if (seconds > 0 || !isInSamples)
        emit(machine, { ...common, duration: seconds, unit: 's' }, span);
      if (isInSamples) emit(machine, { ...common, duration: samples, unit: 'dt' }, span);
    });
  });
}

export function durationIn(machine: Machine, node: Expression): Dependent<Duration> {
  return onScalar(machine, machine.evaluate(node), node, (value) => {
    if (!isKind(value, 'duration')) throw wrongType('A length of time', 'a duration', value, node);
    requireFinite(value.seconds + value.samples, node);
    return value;
  });
}

const MEASUREMENT_STEPS = 30;

function outcomeOf(machine: Machine, place: Place, span: Span): Value {
  const bits = qubitsIn(place, span).map((qubit) => measureQubit(machine, qubit, span));
  return typeof place === 'number' ? bits[0] : wordOf('bit', bits);
}

function measureQubit(machine: Machine, qubit: number, span: Span, cell?: Cell): Bit {
  spend(machine, MEASUREMENT_STEPS, span);
  const home = cell?.held && cell;
  const outcome = newVariable(machine, { sources: [], home, path: machine.context.path });
  emit(machine, { kind: 'measure', qubit, bit: outcome.id, line: machine.line }, span);
  const value = valueOf(machine, outcome);
  if (cell) setCell(machine, cell, value, home && outcome);
  return value;
}

/** No operands stand for every qubit in sight. */
function onQubits(
  machine: Machine,
  operands: readonly Expression[],
  span: Span,
  action: (qubits: readonly number[]) => void,
): void {
  const places = operands.map((operand) => locate(machine, operand));
  forEachCase<Place[]>(machine, places, span, (known) => {
    const groups = known.map((place, index) => qubitsIn(place, operands[index]));
    if (groups.length === 0) {
      const length = wireCount(machine.qubitRegisters);
      groups.push(machine.context.gateQubits ?? Array.from({ length }, (_, qubit) => qubit));
    }
    const distinct = new Set<number>();
    for (const group of groups) {
      spend(machine, 16 + 2 * group.length, span);
      for (const qubit of group) distinct.add(qubit);
    }
    if (distinct.size > 0) action([...distinct]);
  });
}

function negativeDelay({ seconds, samples, isStretchy }: Duration, span: Span): Fault {
  if (!isStretchy && seconds <= 0 && samples <= 0) {
    return new Fault('invalid-value', 'A delay cannot be negative.', span);
  }
  const why = isStretchy
    ? 'It is negative while its stretch is 0, and only a device settles a stretch.'
    : 'It takes the difference of dt and seconds, and only a device gives dt a length.';
  return cannotRun('This delay', span, why);
}
