import type { Gate } from '../../circuit/circuit';
import type { GateSymbol } from '../check/symbols';
import { cannotRun, counted, Fault } from '../reporter';
import type { Expression, GateCall, GateDefinition, Span } from '../syntax/tree';
import { requireFinite, toFloat } from './arithmetic';
import { evaluate, nameOf, wiresOf } from './evaluate';
import {
  emit,
  type Machine,
  ONE_OPERATION,
  requireRoom,
  spend,
  wireCount,
  type Wires,
} from './machine';

const NO_ANGLES: readonly number[] = [];

/** Notes what a call will expand to, so that one too large is refused before it starts. */
export function defineGate(machine: Machine, { name, body }: GateDefinition): void {
  if ((machine.symbols[name.symbol] as GateSymbol).standard) return;
  let operations = 0;
  let steps = 1;
  for (const statement of body?.statements ?? []) {
    if (statement.kind !== 'gateCall') continue;
    const inner = machine.costs[statement.name.symbol] ?? ONE_OPERATION;
    operations += inner.operations;
    steps += inner.steps;
  }
  machine.costs[name.symbol] = { operations, steps };
}

export function callGate(machine: Machine, call: GateCall): void {
  const params =
    call.params.length === 0
      ? NO_ANGLES
      : call.params.map((param) => requireFinite(toFloat(evaluate(machine, param)), param));
  const operands = call.operands.map((operand) => wiresOf(machine, operand));
  if (call.modifiers.length > 0) {
    throw cannotRun(`The modifier '${call.modifiers[0].name}'`, call.modifiers[0]);
  }
  if (call.duration) throw cannotRun('A gate with a duration', call);
  // A global phase changes no measurement.
  if (machine.version === 3 && call.name.name === 'gphase') return;

  if (operands.every((wires) => typeof wires === 'number')) {
    return applyGate(machine, call, params, operands);
  }
  const size = commonSize(call.operands, operands);
  requireRoom(machine, machine.costs[call.name.symbol] ?? ONE_OPERATION, size, call);
  for (let index = 0; index < size; index++) {
    const qubits = operands.map((wires) => (typeof wires === 'number' ? wires : wires[index]));
    applyGate(machine, call, params, qubits);
  }
}

export function measure(machine: Machine, operand: Expression, target?: Expression): void {
  const qubits = listOf(wiresOf(machine, operand));
  const bits = target && listOf(wiresOf(machine, target));
  if (bits && bits.length !== qubits.length) {
    const message = `This measures ${counted(qubits.length, 'qubit')} into ${counted(bits.length, 'bit')}. The numbers must be equal.`;
    throw new Fault('size-mismatch', message, target);
  }
  const { line } = machine;
  qubits.forEach((qubit, index) => {
    const kind = 'measure';
    emit(machine, bits ? { kind, qubit, bit: bits[index], line } : { kind, qubit, line }, operand);
  });
}

export function reset(machine: Machine, operand: Expression): void {
  for (const qubit of listOf(wiresOf(machine, operand))) {
    emit(machine, { kind: 'reset', qubit, line: machine.line }, operand);
  }
}

/** With no operands, it spans every qubit in sight. */
export function barrier(machine: Machine, operands: readonly Expression[], span: Span): void {
  const distinct = new Set<number>();
  const groups = operands.map((operand) => listOf(wiresOf(machine, operand)));
  if (groups.length === 0) {
    const length = wireCount(machine.registers.qubit);
    groups.push(machine.gateQubits ?? Array.from({ length }, (_, qubit) => qubit));
  }
  for (const group of groups) {
    spend(machine, 2 * group.length, span);
    for (const qubit of group) distinct.add(qubit);
  }
  if (distinct.size === 0) return;
  emit(machine, { kind: 'barrier', qubits: [...distinct], line: machine.line }, span);
}

export function listOf(wires: Wires): readonly number[] {
  return typeof wires === 'number' ? [wires] : wires;
}

function applyGate(
  machine: Machine,
  call: GateCall,
  params: readonly number[],
  qubits: readonly number[],
): void {
  spend(machine, 1 + qubits.length, call);
  requireDistinct(machine, call, qubits);
  const symbol = machine.symbols[call.name.symbol] as GateSymbol | undefined;
  if (!symbol?.standard) return expand(machine, call, symbol?.definition, params, qubits);
  const { name, inverted } = symbol.standard;
  const gate: Gate = { kind: 'gate', name, params, qubits, line: machine.line };
  emit(machine, inverted ? { ...gate, inverted } : gate, call);
}

function expand(
  machine: Machine,
  call: GateCall,
  definition: GateDefinition | undefined,
  params: readonly number[],
  qubits: readonly number[],
): void {
  const { name, symbol } = call.name;
  const cost = machine.costs[symbol];
  if (!definition?.body || !cost) {
    throw cannotRun(`${name} has no definition in terms of other gates. Calling it`, call);
  }
  requireRoom(machine, cost, 1, call);
  definition.params.forEach((formal, index) => (machine.values[formal.symbol] = params[index]));
  definition.qubits.forEach((formal, index) => (machine.wires[formal.symbol] = qubits[index]));
  const outer = machine.gateQubits;
  machine.gateQubits = qubits;
  try {
    for (const statement of definition.body.statements) machine.run(statement);
  } catch (fault) {
    // The body may be in another file, and it is this call's arguments that make it fail.
    if (outer || !(fault instanceof Fault)) throw fault;
    throw new Fault(fault.code, `Inside ${name}: ${fault.message}`, call);
  } finally {
    machine.gateQubits = outer;
  }
}

function commonSize(operands: readonly Expression[], wires: readonly Wires[]): number {
  const first = wires.findIndex((each) => typeof each !== 'number');
  const size = listOf(wires[first]).length;
  wires.forEach((each, index) => {
    if (typeof each === 'number' || each.length === size) return;
    const message = `${nameOf(operands[first])} has ${counted(size, 'qubit')}, but ${nameOf(operands[index])} has ${each.length}. Registers in one call must have the same size.`;
    throw new Fault('size-mismatch', message, operands[index]);
  });
  return size;
}

function requireDistinct(machine: Machine, call: GateCall, qubits: readonly number[]): void {
  const isDistinct =
    qubits.length <= 2 ? qubits[0] !== qubits[1] : new Set(qubits).size === qubits.length;
  if (isDistinct) return;
  const seen = new Set<number>();
  const place = qubits.findIndex((qubit) => seen.has(qubit) || !seen.add(qubit));
  const qubit = qubits[place];
  const register = machine.registers.qubit.find(({ start, size }) => qubit < start + size);
  const name =
    register?.size === 1 ? register.name : `${register?.name}[${qubit - (register?.start ?? 0)}]`;
  const message = `${call.name.name} is given ${name} twice. Its qubits must differ.`;
  throw new Fault('repeated-qubit', message, call.operands[place]);
}
