// `ctrl`, `negctrl`, `inv` and `pow` on a call.
import { type Operation, qubitsOf } from '../../circuit/circuit';
import { NoisefoldError } from '../../circuit/errors';
import { controlUnitary, invertUnitary, raiseUnitary, type Unitary } from '../../circuit/modifiers';
import { cannotRun, counted, Fault } from '../reporter';
import type { GateCall, Modifier } from '../syntax/tree';
import { emit, type Machine, report, requireRoom, spend, within } from './machine';
import { onScalar } from './operators';
import { sizeIn } from './types';
import { type Dependent, requireFinite, toFloat } from './values';

/** Each list has an entry for every modifier. */
interface Modifiers {
  /** What the modifier's controls must be. */
  readonly states: readonly (readonly boolean[])[];
  readonly exponents: readonly number[];
}

export function exponentsOf(machine: Machine, call: GateCall): Dependent<number>[] {
  return call.modifiers.map(({ name, argument }) => {
    if (name !== 'pow' || !argument) return 1;
    const value = machine.evaluate(argument);
    return onScalar(machine, value, argument, (leaf) =>
      requireFinite(toFloat(leaf, argument), argument),
    );
  });
}

/** The states of each modifier's controls, which with the gate's own qubits must be all there are. */
export function controlStatesOf(machine: Machine, call: GateCall): Modifiers['states'] {
  const counts = call.modifiers.map((modifier) => controlCount(machine, modifier));
  const symbol = machine.symbols[call.name.symbol];
  const targets = symbol?.kind === 'gate' ? symbol.signature?.qubits : undefined;
  const needed = counts.reduce((sum, count) => sum + count, targets ?? 0);
  const given = call.operands.length;
  if (given < needed || (given > needed && targets !== undefined)) {
    const message = `With its controls, ${call.name.name} takes ${counted(needed, 'qubit')}, but is given ${given}.`;
    throw new Fault('qubit-count', message, call);
  }
  return counts.map((count, index) =>
    Array<boolean>(count).fill(call.modifiers[index].name === 'ctrl'),
  );
}

/** Controls take their qubits from the left, and the modifier next to the gate applies first. */
export function applyModified(
  machine: Machine,
  call: GateCall,
  { states, exponents }: Modifiers,
  qubits: readonly number[],
  applyGate: (targets: readonly number[]) => void,
): void {
  const { phase, line } = machine;
  let controls = states.reduce((sum, { length }) => sum + length, 0);
  const output: Operation[] = [];
  machine.phase = 0;
  const showsPhase = controls > 0 || !exponents.every(Number.isInteger);
  within(machine, { output, showsPhase }, call, () => applyGate(qubits.slice(controls)));
  machine.operations -= output.length;
  let unitary: Unitary = { steps: output.filter(isStep), phase: machine.phase };
  if (unitary.steps.length < output.length) {
    const message = `${call.name.name} measures or resets a qubit, so it is not unitary, and '${call.modifiers[0].name} @' has no meaning on it. Move that out of the gate.`;
    report(machine, new Fault('cannot-run', message, call));
  }
  for (let index = states.length - 1; index >= 0; index--) {
    const modifier = call.modifiers[index];
    const own = qubits.slice(controls - states[index].length, controls);
    controls -= own.length;
    spend(machine, MODIFIER_STEPS + unitary.steps.length * (MODIFIER_STEPS + qubits.length), call);
    if (modifier.name === 'inv') unitary = invertUnitary(unitary);
    else if (modifier.name === 'pow') unitary = raise(machine, unitary, exponents[index], modifier);
    else unitary = controlUnitary(unitary, own, states[index]);
  }
  machine.phase = phase + unitary.phase;
  for (const step of unitary.steps) emit(machine, step.line ? step : { ...step, line }, call);
}

const MODIFIER_STEPS = 30;

/** An eigenproblem, the search for a gate of the table, and a synthesis. */
const FRACTION_STEPS = 2000;

function controlCount(machine: Machine, { name, argument }: Modifier): number {
  if (name !== 'ctrl' && name !== 'negctrl') return 0;
  const count = argument ? sizeIn(machine, argument, 'A number of controls') : 1;
  if (count >= 1 || !argument) return count;
  const message = `A number of controls must be 1 or more, but this is ${count}.`;
  throw new Fault('invalid-value', message, argument);
}

function raise(machine: Machine, unitary: Unitary, exponent: number, span: Modifier): Unitary {
  const { steps } = unitary;
  const isWhole = Number.isInteger(exponent);
  if (isWhole) {
    requireRoom(
      machine,
      { operations: steps.length, steps: steps.length },
      Math.abs(exponent),
      span,
    );
    spend(machine, steps.length * Math.abs(exponent), span);
  }
  try {
    const raised = raiseUnitary(unitary, exponent);
    if (!isWhole) {
      const width = steps.length > 1 ? new Set(steps.flatMap(qubitsOf)).size : 1;
      const work =
        FRACTION_STEPS * raised.steps.length + (steps.length * 4 ** Math.min(width, 6)) / 4;
      spend(machine, FRACTION_STEPS + work, span);
    }
    return raised;
  } catch (error) {
    if (!(error instanceof NoisefoldError)) throw error;
    report(machine, cannotRun('This power', span, error.message));
    return unitary;
  }
}

function isStep(operation: Operation): operation is Unitary['steps'][number] {
  return operation.kind === 'gate' || operation.kind === 'barrier' || operation.kind === 'delay';
}
