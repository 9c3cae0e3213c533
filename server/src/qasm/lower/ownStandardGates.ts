// A file's own definitions of standard gates. Many are written for Qiskit's `U`, which lacks the
// specification's phase exp(iθ/2): Qiskit itself exports `gate cx c, t { ctrl @ U(pi, 0, pi) c, t; }`.
// What a definition means is told by running its body on sample angles, under each convention.
import type { Operation } from '../../circuit/circuit';
import { type GateName, GATES } from '../../circuit/gates';
import { unitaryOf } from '../../circuit/synthesis/unitary';
import {
  type ComplexMatrix,
  distance,
  phaseBetween,
  withPhase,
} from '../../numerics/complexMatrix';
import { QASM_DIAGNOSTICS } from '../catalogue';
import { standardGateNamed } from '../check/gateNames';
import { Fault } from '../reporter';
import type { GateCall, GateDefinition } from '../syntax/tree';
import {
  type Convention,
  emit,
  type Machine,
  type OwnStandardGate,
  type Reading,
  SKIPPED,
  spend,
  within,
} from './machine';

type Expand = (params: readonly number[], qubits: readonly number[]) => void;

export function noteOwnStandardGate(machine: Machine, definition: GateDefinition): void {
  const { name, params, qubits, body } = definition;
  // OpenQASM 2 has no modifier that could show a phase.
  const standard = machine.version === 3 && body ? standardGateNamed(name.name) : undefined;
  if (!standard) return;
  const table = GATES[standard];
  if (table.params.length !== params.length || table.qubits.length !== qubits.length) return;
  const place = machine.reporter.describe('qiskit-phase', '', name);
  machine.ownStandardGates[name.symbol] = { standard, place, readings: new Map() };
}

export function applyOwnStandardGate(
  machine: Machine,
  call: GateCall,
  own: OwnStandardGate,
  { params, qubits }: { params: readonly number[]; qubits: readonly number[] },
  expand: Expand,
): void {
  const { convention, showsPhase = false, isProbe } = machine.context;
  if (convention) return expand(params, qubits);
  const reading = own.readings.get(showsPhase) ?? readingOf(machine, call, own.standard, expand);
  own.readings.set(showsPhase, reading);
  if (!isProbe && (reading === 'standard' || reading === 'ambiguous'))
    warnOnce(machine, call, own, reading);
  if (reading === 'standard') {
    emit(machine, { kind: 'gate', name: own.standard, params, qubits, line: machine.line }, call);
  } else if (reading === 'literal') {
    within(machine, { convention: 'specification' }, call, () => expand(params, qubits));
  } else {
    expand(params, qubits);
  }
}

/** The phase that Qiskit's gate of this name has beyond the specification's. */
export function qiskitPhaseOf(name: GateName, params: readonly number[]): number {
  if (name === 'U') return -params[0] / 2;
  if (name === 'u3') return (params[1] + params[2]) / 2;
  return name === 'u2' ? (params[0] + params[1]) / 2 : 0;
}

/** No simple ratios, both signs, and one θ beyond π, where roots and half angles change sign. */
const SAMPLE_ANGLES = [
  [0.713, 1.279, -0.431, 0.947],
  [-4.139, -0.587, 2.333, -1.861],
];

/** Definitions often spell π in decimals. */
const TOLERANCE = 1e-6;

const LONGEST_BODY = 2000;

function readingOf(machine: Machine, call: GateCall, standard: GateName, expand: Expand): Reading {
  if ((machine.costs[call.name.symbol]?.operations ?? 0) > LONGEST_BODY) return 'composed';
  const table = GATES[standard];
  const samples = SAMPLE_ANGLES.map((angles) => angles.slice(0, table.params.length));
  const qubits = [...table.qubits.keys()];
  const under = (convention?: Convention) =>
    samples.map((params) => probe(machine, call, convention, qubits, () => expand(params, qubits)));
  const wanted = samples.map((params) => table.matrix(params));
  const showsPhase = machine.context.showsPhase ?? false;

  if (agree(under('specification'), wanted, showsPhase)) return 'literal';
  const composed = under();
  if (composed.includes(undefined) || agree(composed, wanted, showsPhase)) return 'composed';
  const qiskits = under('qiskit');
  if (agree(qiskits, wanted, showsPhase)) return 'standard';
  const isOffByPhase = agree(composed, wanted, false);
  return isOffByPhase || !agree(composed, qiskits, showsPhase) ? 'ambiguous' : 'composed';
}

type Matrices = readonly (ComplexMatrix | undefined)[];

function agree(lefts: Matrices, rights: Matrices, showsPhase: boolean): boolean {
  return lefts.every((left, index) => {
    const right = rights[index];
    if (!left || !right) return false;
    const aligned = showsPhase ? left : withPhase(left, phaseBetween(left, right));
    return distance(aligned, right) < TOLERANCE;
  });
}

/** The matrix of what `action` applies, which is left out of the circuit. */
function probe(
  machine: Machine,
  call: GateCall,
  convention: Convention | undefined,
  qubits: readonly number[],
  action: () => void,
): ComplexMatrix | undefined {
  const { context, phase, operations } = machine;
  const output: Operation[] = [];
  machine.phase = 0;
  try {
    within(machine, { output, convention, isProbe: true }, call, action);
    const gates = output.filter((operation) => operation.kind === 'gate');
    if (gates.length > LONGEST_BODY || output.some(({ kind }) => kind === 'reset'))
      return undefined;
    spend(machine, (gates.length * 4 ** qubits.length) / 4, call);
    return withPhase(unitaryOf(gates, qubits), machine.phase);
  } catch (thrown) {
    // The call itself reports a fault, if its own angles cause one too.
    if (thrown instanceof Fault || thrown === SKIPPED) return undefined;
    throw thrown;
  } finally {
    Object.assign(machine, { context, phase, operations });
  }
}

function warnOnce(
  { reported, reporter, context }: Machine,
  { name: { name, symbol } }: GateCall,
  { standard, place }: OwnStandardGate,
  reading: 'standard' | 'ambiguous',
): void {
  const code = reading === 'standard' ? 'qiskit-phase' : 'ambiguous-phase';
  const key = `${code} ${symbol}`;
  if (reported.has(key)) return;
  reported.add(key);
  const where = context.showsPhase ? " under 'ctrl', 'negctrl' and 'pow'" : '';
  const message =
    reading === 'standard'
      ? `This definition of ${name} is the standard ${standard} only with Qiskit's U, which lacks the specification's phase exp(iθ/2). It is read as the standard ${standard}${where}. To have the specification's phase, give it another name.`
      : `This definition of ${name} is not exactly the standard ${standard}, and its phase changes the result${where}. It is read as written, where U has the specification's phase exp(iθ/2), which Qiskit's lacks. If you mean the standard gate, remove the definition.`;
  // That warning says that the definition is used.
  if (reading === 'standard' && !context.showsPhase) reporter.withdraw('redefined-gate', place);
  const { severity } = QASM_DIAGNOSTICS[code];
  reporter.add({ ...place, code, severity, message: place.message + message });
}
