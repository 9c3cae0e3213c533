import type { Delay } from '../../circuit/circuit';
import type { GateSymbol } from '../check/symbols';
import { DELAY_IN_SECONDS } from '../export/calls';
import { cannotRun, counted, Fault } from '../reporter';
import type { Expression, GateCall, GateDefinition } from '../syntax/tree';
import { runSequence } from './flow';
import { forEachCase } from './fork';
import { nameOf } from './indices';
import {
  emit,
  type Machine,
  ONE_OPERATION,
  report,
  requireRoom,
  SKIPPED,
  spend,
  within,
} from './machine';
import { applyModified, exponentsOf, controlStatesOf } from './modifiers';
import { durationIn } from './operations';
import { onScalar } from './operators';
import { applyOwnStandardGate, noteOwnStandardGate, qiskitPhaseOf } from './ownStandardGates';
import { locate, qubitsIn } from './places';
import { requireDistinct } from './qubits';
import type { Place } from './state';
import { type Dependent, requireFinite, toFloat } from './values';

/** Notes what a call will expand to, so that one too large is refused before it starts. */
export function defineGate(machine: Machine, definition: GateDefinition): void {
  const { name, body } = definition;
  const symbol = machine.symbols[name.symbol] as GateSymbol | undefined;
  if (symbol?.standard || symbol?.definition !== definition) return;
  noteOwnStandardGate(machine, definition);
  let operations = 0;
  let steps = EXPANSION_STEPS;
  for (const statement of body?.statements ?? []) {
    if (statement.kind !== 'gateCall') continue;
    const inner = machine.costs[statement.name.symbol] ?? ONE_OPERATION;
    if (!isPhase(machine, statement)) operations += inner.operations;
    steps += inner.steps;
  }
  machine.costs[name.symbol] = { operations, steps };
}

export function callGate(machine: Machine, call: GateCall): void {
  const angles =
    call.params.length === 0 ? NO_ANGLES : call.params.map((param) => angleIn(machine, param));
  const operands = call.operands.map((operand) => locate(machine, operand));
  const isPlain = call.modifiers.length === 0 && !call.duration;
  if (isPlain && angles.every(isNumber) && operands.every(isNumber)) {
    if (operands.length > 2 || operands[0] === operands[1]) {
      requireDistinct(machine, call.name.name, operands, call.operands);
    }
    return applyGate(machine, call, angles, operands);
  }
  // A gate takes no time of its own here, so its duration is only checked.
  if (call.duration) durationIn(machine, call.duration);
  const exponents = exponentsOf(machine, call);
  const states = controlStatesOf(machine, call);
  forEachCase<Place[]>(machine, operands, call, (places) => {
    const rows = broadcast(machine, call, places);
    forEachCase<number[]>(machine, [...angles, ...exponents], call, (numbers) => {
      const params = numbers.slice(0, angles.length);
      const modifiers = { states, exponents: numbers.slice(angles.length) };
      const apply = (qubits: readonly number[]) => applyGate(machine, call, params, qubits);
      for (const qubits of rows) {
        if (call.modifiers.length === 0) apply(qubits);
        else applyModified(machine, call, modifiers, qubits, apply);
      }
    });
  });
}

const NO_ANGLES: readonly Dependent<number>[] = [];

const EXPANSION_STEPS = 5;

function angleIn(machine: Machine, node: Expression): Dependent<number> {
  const value = machine.evaluate(node);
  if (typeof value === 'number') return requireFinite(value, node);
  return onScalar(machine, value, node, (leaf) => requireFinite(toFloat(leaf, node), node));
}

/** The qubits of each gate that a call on registers stands for. */
function broadcast(machine: Machine, call: GateCall, places: readonly Place[]): number[][] {
  const { operands, name } = call;
  const lists = places.map((place, index) => qubitsIn(place, operands[index]));
  const first = places.findIndex((place) => !isNumber(place));
  const length = first < 0 ? 1 : lists[first].length;
  lists.forEach((list, index) => {
    if (isNumber(places[index]) || list.length === length) return;
    const message = `${nameOf(operands[first])} has ${counted(length, 'qubit')}, but ${nameOf(operands[index])} has ${list.length}. Registers in one call must have the same size.`;
    throw new Fault('size-mismatch', message, operands[index]);
  });
  requireRoom(machine, machine.costs[name.symbol] ?? ONE_OPERATION, length, call);
  spend(machine, 20 + 3 * length * places.length, call);
  return Array.from({ length }, (_, row) => {
    const qubits = places.map((place, index) => (isNumber(place) ? place : lists[index][row]));
    if (qubits.length > 1) requireDistinct(machine, name.name, qubits, operands);
    return qubits;
  });
}

function applyGate(
  machine: Machine,
  call: GateCall,
  params: readonly number[],
  qubits: readonly number[],
): void {
  spend(machine, 1 + qubits.length, call);
  if (isPhase(machine, call)) {
    machine.phase += params[0];
    return;
  }
  const symbol = machine.symbols[call.name.symbol];
  if (symbol?.kind !== 'gate') throw SKIPPED;
  const { standard, definition } = symbol;
  const { line } = machine;
  if (standard) {
    if (machine.context.convention === 'qiskit' && !definition)
      machine.phase += qiskitPhaseOf(standard.name, params);
    return emit(machine, { kind: 'gate', ...standard, params, qubits, line }, call);
  }
  const unit = definition && delayUnitOf(definition);
  if (unit) {
    if (params[0] < 0) throw new Fault('invalid-value', 'A delay cannot be negative.', call);
    return emit(machine, { kind: 'delay', qubits, duration: params[0], unit, line }, call);
  }
  if (definition?.body) {
    const own = machine.ownStandardGates[call.name.symbol];
    if (!own) return expand(machine, call, definition, params, qubits);
    return applyOwnStandardGate(machine, call, own, { params, qubits }, (angles, targets) =>
      expand(machine, call, definition, angles, targets),
    );
  }
  const why = definition
    ? 'An opaque gate has no definition in terms of other gates.'
    : "Only pulses define it. Add a 'gate' of the same name.";
  report(machine, cannotRun(`Calling ${symbol.name}`, call, why));
}

/** OpenQASM 2 has no delay. Qiskit writes `opaque delay(t) q;`, and the printer one in seconds. */
function delayUnitOf({ name, params, body }: GateDefinition): Delay['unit'] | undefined {
  if (params.length !== 1) return undefined;
  // Qiskit numbers a copy for each further length.
  if (!body && /^delay(?:_\d+)?$/.test(name.name)) return 'dt';
  return name.name === DELAY_IN_SECONDS && body?.statements.length === 0 ? 's' : undefined;
}

/** No gate calls itself, so each of its arguments needs only one slot. */
function expand(
  machine: Machine,
  call: GateCall,
  definition: GateDefinition,
  params: readonly number[],
  qubits: readonly number[],
): void {
  const cost = machine.costs[call.name.symbol];
  if (!cost) throw SKIPPED;
  requireRoom(machine, cost, 1, call);
  spend(machine, EXPANSION_STEPS, call);
  definition.params.forEach((formal, index) => (machine.numbers[formal.symbol] = params[index]));
  definition.qubits.forEach((formal, index) => (machine.places[formal.symbol] = qubits[index]));
  // It is this call's arguments that make the body fail.
  const site = machine.context.site ?? { name: call.name.name, span: call };
  within(machine, { site, gateQubits: qubits, isGlobal: false }, call, () =>
    runSequence(machine, definition.body?.statements ?? []),
  );
}

function isPhase(machine: Machine, call: GateCall): boolean {
  return machine.version === 3 && call.name.name === 'gphase';
}

function isNumber(value: unknown): value is number {
  return typeof value === 'number';
}
