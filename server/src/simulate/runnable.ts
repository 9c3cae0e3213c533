import { type Circuit, type Gate, isPassive } from '../circuit/circuit';
import { NoisefoldError } from '../circuit/errors';
import { GATES } from '../circuit/gates';

/** The most qubits that gates may touch. A state of 13 qubits takes 512 MiB. */
export const DENSE_QUBIT_LIMIT = 13;

export interface Runnable {
  readonly gates: readonly Gate[];
  /** The qubits that gates touch. The others stay in |0⟩ and cost nothing. */
  readonly touched: ReadonlySet<number>;
}

const UNSUPPORTED = {
  measure:
    'A measurement in the middle of a circuit cannot be simulated yet. Move it after the last gate on its qubit.',
  reset:
    'A reset cannot be simulated yet. Qubits start in |0⟩, so remove it or use a fresh qubit instead.',
  branch:
    'A gate that depends on a measured bit cannot be simulated yet. Use a controlled gate and measure at the end.',
};

/** The gates of a circuit that the engines can run. Any other circuit is refused. */
export function runnable(circuit: Circuit): Runnable {
  const gates: Gate[] = [];
  const touched = new Set<number>();
  let firstTooWide: Gate | undefined;
  for (const operation of circuit.operations) {
    if (isPassive(operation)) continue;
    if (operation.kind !== 'gate') {
      throw new NoisefoldError('unsupported', UNSUPPORTED[operation.kind], operation.line);
    }
    checkGate(operation, circuit);
    gates.push(operation);
    for (const qubit of operation.qubits) touched.add(qubit);
    if (touched.size > DENSE_QUBIT_LIMIT) firstTooWide ??= operation;
  }
  if (firstTooWide) {
    throw new NoisefoldError(
      'too-wide',
      `This circuit has gates on ${touched.size} qubits, but the simulator holds at most ` +
        `${DENSE_QUBIT_LIMIT}. Use a narrower circuit; qubits without gates do not count.`,
      firstTooWide.line,
    );
  }
  return { gates, touched };
}

/** The `too-wide` error that a run would give if it read `wires` at the end. */
export function refusalOf(
  circuit: Circuit,
  wires: readonly number[] = [],
): NoisefoldError | undefined {
  try {
    runnable(circuit);
    checkReadQubits(circuit, wires);
    return undefined;
  } catch (error) {
    if (!(error instanceof NoisefoldError)) throw error;
    return error.code === 'too-wide' ? error : undefined;
  }
}

/** Refuses to read a qubit twice, or one that the circuit lacks. */
export function checkReadQubits(circuit: Circuit, qubits: readonly number[]): void {
  const fault = qubitFault(circuit, qubits);
  if (fault) throw new NoisefoldError('bad-option', `The observable ${fault}.`);
}

/** A circuit need not come from the checker, and a faulty gate would give a wrong number. */
function checkGate(gate: Gate, circuit: Circuit): void {
  const fault = qubitFault(circuit, gate.qubits) ?? argumentFault(gate);
  if (fault) throw new NoisefoldError('bad-circuit', `${gate.name} ${fault}.`, gate.line);
}

function qubitFault(circuit: Circuit, qubits: readonly number[]): string | undefined {
  for (let i = 0; i < qubits.length; i++) {
    const qubit = qubits[i];
    if (!Number.isInteger(qubit) || qubit < 0 || qubit >= circuit.qubits) {
      return `uses qubit ${qubit}, but the circuit has ${circuit.qubits}, numbered from 0`;
    }
    if (qubits.indexOf(qubit) < i) return `uses qubit ${qubit} twice`;
  }
  return undefined;
}

function argumentFault({ name, params, qubits }: Gate): string | undefined {
  const wanted = GATES[name];
  if (params.length !== wanted.params.length || qubits.length !== wanted.qubits.length) {
    return (
      `takes ${wanted.params.length} parameters and ${wanted.qubits.length} qubits, ` +
      `but was given ${params.length} and ${qubits.length}`
    );
  }
  if (params.every(Number.isFinite)) return undefined;
  return `needs finite parameters, but was given ${params.join(', ')}`;
}
