// OpenQASM 3's `inv`, `ctrl`, `negctrl` and `pow`. All are exact, phase included, since a further
// control makes a phase visible.
import { withPhase } from '../numerics/complexMatrix';
import { principalAngle, unitaryPower } from '../numerics/eigen';
import {
  type Barrier,
  type Delay,
  type Gate,
  gate,
  invertGate,
  isPassive,
  targetMatrix,
} from './circuit';
import { controlGate, exposeControls } from './controls';
import { NoisefoldError } from './errors';
import { closestGate, tableCandidates } from './synthesis/match';
import { synthesise } from './synthesis/synthesise';
import { unitaryOf } from './synthesis/unitary';

/** The steps, in order of time, times exp(i·phase). */
export interface Unitary {
  readonly steps: readonly (Gate | Barrier | Delay)[];
  readonly phase: number;
}

export function invertUnitary({ steps, phase }: Unitary): Unitary {
  const inverses = steps.map((step) => (isPassive(step) ? step : invertGate(step)));
  return { steps: inverses.reverse(), phase: -phase };
}

/**
 * Acts only where each of `qubits` is in its state. Each gate stays one gate, and the phase becomes
 * a phase gate on the controls, with the line of the first step if there is one.
 */
export function controlUnitary(
  unitary: Unitary,
  qubits: readonly number[],
  states: readonly boolean[],
): Unitary {
  if (qubits.length === 0) return unitary;
  const steps = unitary.steps.map((step) =>
    isPassive(step) ? step : controlGate(step, qubits, states),
  );
  if (Math.abs(principalAngle(unitary.phase)) < NEGLIGIBLE_PHASE) return { steps, phase: 0 };
  const shift = controlledPhase(unitary.phase, qubits, states);
  return { steps: [...steps, ...placedLike(steps[0], shift.steps)], phase: shift.phase };
}

/**
 * A whole exponent repeats the steps or their inverse. Any other gives the principal power of the
 * whole unitary, after which its barriers and delays follow once. What is too large for either is
 * refused with a `NoisefoldError` whose code is `cannot-run`.
 */
export function raiseUnitary(unitary: Unitary, exponent: number): Unitary {
  const { steps, phase } = unitary;
  if (!Number.isFinite(exponent)) throw cannotRaise(unitary, `The exponent is ${exponent}.`);
  if (Number.isInteger(exponent)) return repeat(unitary, exponent);
  const gates = steps.filter((step) => step.kind === 'gate');
  if (gates.length === 0) return { steps, phase: principalAngle(phase) * exponent };
  const raised =
    gates.length === 1 ? raiseGate(gates[0], phase, exponent) : raiseBlock(gates, phase, exponent);
  return {
    steps: [...placedLike(gates[0], raised.steps), ...steps.filter(isPassive)],
    phase: raised.phase,
  };
}

const NEGLIGIBLE_PHASE = 1e-14;
const MOST_REPEATED_STEPS = 2_000_000;
/** A general unitary on 6 qubits takes some 5,000 gates, and each further qubit four times more. */
const WIDEST_BLOCK = 6;
/** Gates times entries of their joint matrix. It keeps the time to a fraction of a second. */
const MOST_BLOCK_WORK = 2 ** 24;

function controlledPhase(
  phase: number,
  qubits: readonly number[],
  states: readonly boolean[],
): Unitary {
  const place = Math.max(0, states.lastIndexOf(true));
  const others = <T>(list: readonly T[]) => list.filter((_, index) => index !== place);
  const shift = (name: 'p' | 'rz', angle: number) =>
    controlGate(gate(name, [qubits[place]], [angle]), others(qubits), others(states));
  if (states[place]) return { steps: [shift('p', phase)], phase: 0 };
  // No gate of the table shifts the phase of |0⟩ alone.
  if (qubits.length === 1) return { steps: [shift('p', -phase)], phase };
  return { steps: [shift('p', phase), shift('rz', -2 * phase)], phase: 0 };
}

function repeat(unitary: Unitary, exponent: number): Unitary {
  const { steps } = exponent < 0 ? invertUnitary(unitary) : unitary;
  const length = steps.length * Math.abs(exponent);
  if (length > MOST_REPEATED_STEPS) {
    const limit = MOST_REPEATED_STEPS.toLocaleString('en');
    throw cannotRaise(unitary, `The power ${exponent} makes more than ${limit} operations.`);
  }
  return {
    steps: Array.from({ length }, (_, index) => steps[index % steps.length]),
    phase: unitary.phase * exponent,
  };
}

/** Controls commute with a power, so only the target is raised, however many they are. */
function raiseGate(operation: Gate, phase: number, exponent: number): Unitary {
  const { controls = [], ...exposed } = exposeControls(operation);
  const target = { ...exposed, qubits: exposed.qubits.slice(controls.length) };
  const whole = unitaryPower(withPhase(targetMatrix(target), phase), exponent);
  const outerPhase = principalAngle(phase) * exponent;
  const matrix = withPhase(whole, -outerPhase);
  const found = closestGate(matrix, [
    ...scaledRotations(target, exponent),
    ...tableCandidates(matrix, target.qubits),
    ...powersOf(target, exponent),
  ]);
  const raised = found ?? synthesise(matrix, target.qubits);
  const result = controlUnitary(raised, exposed.qubits.slice(0, controls.length), controls);
  return { steps: result.steps, phase: result.phase + outerPhase };
}

/** Angles that are read off a matrix are a little off, so these come first. */
function scaledRotations({ name, qubits, params }: Gate, exponent: number): Gate[] {
  if (params.length !== 1 || name === 'u0') return [];
  const [angle] = params;
  const principals = [angle, principalAngle(angle), 2 * principalAngle(angle / 2)];
  return principals.map((each) => gate(name, qubits, [each * exponent]));
}

/** A power of a power multiplies, unless the first carries an eigenvalue past −1. */
function powersOf({ name, qubits, params, power = 1, inverted }: Gate, exponent: number): Gate[] {
  const first = inverted ? -power : power;
  return [first * exponent, (principalAngle(first * Math.PI) / Math.PI) * exponent]
    .filter((total) => !Number.isInteger(total))
    .map((total) => {
      const raised = { ...gate(name, qubits, params), power: Math.abs(total) };
      return total < 0 ? invertGate(raised) : raised;
    });
}

function raiseBlock(steps: readonly Gate[], phase: number, exponent: number): Unitary {
  const qubits = [...new Set(steps.flatMap((step) => step.qubits))];
  if (qubits.length > WIDEST_BLOCK) {
    const reason = `A fractional power of several gates can span ${WIDEST_BLOCK} qubits, but this one spans ${qubits.length}.`;
    throw cannotRaise({ steps, phase }, reason);
  }
  const most = MOST_BLOCK_WORK / Math.max(4 ** qubits.length, 256);
  if (steps.length > most) {
    const reason = `A fractional power of this width can span ${most} gates, but this one spans ${steps.length}.`;
    throw cannotRaise({ steps, phase }, reason);
  }
  return synthesise(unitaryPower(withPhase(unitaryOf(steps, qubits), phase), exponent), qubits);
}

function placedLike(origin: Unitary['steps'][number] | undefined, steps: Unitary['steps']) {
  const line = origin?.line;
  return line === undefined ? steps : steps.map((step) => ({ ...step, line }));
}

function cannotRaise({ steps }: Unitary, reason: string): NoisefoldError {
  return new NoisefoldError('cannot-run', reason, steps[0]?.line);
}
