// How each version writes gates and delays, and what the file must define for that.
import type { Delay, Gate, GateForm } from '../../circuit/circuit';
import { NoisefoldError } from '../../circuit/errors';
import { type GateLibrary, type GateName, GATES } from '../../circuit/gates';
import type { Version } from '../syntax/tree';
import { printAngle, printReal } from './angles';
import {
  definedName,
  definitionOf,
  EXACT_PREFIX,
  MOST_DEFINED_CONTROLS,
  withoutPower,
} from './definitions';
import { modifiersOf } from './modifiers';

export interface Call {
  /** All that stands before the qubits. */
  readonly head: string;
  readonly qubits: readonly number[];
  /** What the file must define first. The text is costly, and is needed once for each name. */
  readonly needs?: { readonly name: string; readonly definition: () => string };
}

/** In OpenQASM 2, where Qiskit's `delay` counts samples and has no unit. */
export const DELAY_IN_SECONDS = 'delay_seconds';

export function callsOf(operation: Gate | Delay, version: Version): Call[] {
  if (operation.kind === 'delay') {
    return version === 2 ? delayCalls(operation) : delayStatement(operation);
  }
  if (version === 3) return [modifiedCall(operation)];
  // A body cannot compute a power of its parameters.
  const gates = operation.params.length > 0 ? withoutPower(operation) : [operation];
  return gates.map((each) => definedCall(each, operation.line));
}

const LIBRARIES: Readonly<Record<Version, readonly GateLibrary[]>> = {
  2: ['qasm2', 'qelib1'],
  3: ['qasm3', 'stdgates'],
};

/** Qiskit gives these other phases than the specification does. */
const DISPUTED: readonly GateName[] = ['U', 'u2', 'u3'];

function modifiedCall(operation: Gate): Call {
  const { name, params, power, controls } = operation;
  const modifiers = modifiersOf(operation).map((modifier) => `${modifier} @ `);
  if (!isKnown(name, 3)) return call(operation, name, { name }, modifiers);
  // Qiskit also raises a rotation by scaling its angle, which need not give the principal power.
  const isMisread = power === undefined ? controls && DISPUTED.includes(name) : params.length > 0;
  if (isMisread) return call(operation, EXACT_PREFIX + name, { name }, modifiers);
  return call(operation, name, undefined, modifiers);
}

function definedCall(operation: Gate, line: number | undefined): Call {
  const { name, power, inverted, controls } = operation;
  if (controls && controls.length > MOST_DEFINED_CONTROLS) {
    const message = `This gate has ${controls.length} controls, but at most ${MOST_DEFINED_CONTROLS} are spelled out in OpenQASM 2. Use OpenQASM 3.`;
    throw new NoisefoldError('cannot-print', message, line);
  }
  const form = { name, power, inverted, controls };
  const defined = definedName(form);
  return call(operation, defined, defined === name && isKnown(name, 2) ? undefined : form);
}

function call(
  { params, qubits }: Gate,
  name: string,
  defines: GateForm | undefined,
  modifiers: readonly string[] = [],
): Call {
  const angles = params.length > 0 ? `(${params.map(printAngle).join(', ')})` : '';
  const needs = defines && { name, definition: () => definitionOf(defines, name) };
  return { head: modifiers.join('') + name + angles, qubits, needs };
}

function isKnown(name: GateName, version: Version): boolean {
  return GATES[name].libraries.some((library) => LIBRARIES[version].includes(library));
}

function delayStatement({ duration, unit, qubits }: Delay): Call[] {
  // Without qubits the statement would hold them all.
  return qubits.length > 0 ? [{ head: `delay[${duration}${unit}]`, qubits }] : [];
}

function delayCalls({ duration, unit, qubits }: Delay): Call[] {
  const name = unit === 'dt' ? 'delay' : DELAY_IN_SECONDS;
  const definition = () => (unit === 'dt' ? `opaque ${name}(p0) q0;` : `gate ${name}(p0) q0 { }`);
  const head = `${name}(${Number.isSafeInteger(duration) ? duration : printReal(duration)})`;
  return qubits.map((qubit) => ({ head, qubits: [qubit], needs: { name, definition } }));
}
