// What the engines accept. Nothing here simulates, so the editor can ask at any time.
import { type Circuit, flatten, isPassive, type Operation } from '../circuit/circuit';
import { NoisefoldError } from '../circuit/errors';
import { NO_NOISE } from '../noise/model';
import { checkOperations } from './faults';
import { compile, type Compiled } from './steps/compile';
import { probesAlongZ, wireSetting } from './steps/reading';
import { listingRefusal, MOST_WIDTH, roomRefusal } from './steps/room';
import { peakBound, schedule } from './steps/schedule';
import type { Readout } from './steps/steps';

/** The most qubits that gates may touch. A state of 13 qubits takes 512 MiB. */
export const DENSE_QUBIT_LIMIT = 13;

/**
 * The `too-wide` error of a run that samples `wires` together: by default, every qubit. An exact
 * expectation keeps less of them, and may fit even so. Only coherent noise takes room of its own.
 */
export function refusalOf(
  circuit: Circuit,
  wires?: readonly number[],
  noise = NO_NOISE,
): NoisefoldError | undefined {
  const refusal = widthRefusal(circuit.operations);
  if (refusal || circuit.operations.every(isUnitary)) return refusal;
  const compiled = compile(circuit);
  const read = wires ?? [...compiled.sources.keys()].filter((wire) => wire < circuit.qubits);
  const { probes } = wireSetting(compiled, probesAlongZ(read));
  const readout: Readout = new Map(probes.map(({ qubit }) => [qubit, ['I', 'Z']]));
  const tooMany = listingRefusal(probes.length);
  if (tooMany || peakBound(compiled.steps, readout) <= MOST_WIDTH) return tooMany;
  return roomRefusal(schedule(compiled.steps, readout, noise), readout);
}

/** The steps of a circuit. One that is faulty, or has gates on too many qubits, is refused. */
export function runnable(circuit: Circuit): Compiled {
  checkOperations(circuit, circuit.operations);
  const refusal = widthRefusal(circuit.operations);
  if (refusal) throw refusal;
  return compile(circuit);
}

function isUnitary(operation: Operation): boolean {
  return operation.kind === 'gate' || isPassive(operation);
}

/** Qubits without gates stay in |0⟩ and cost nothing. */
function widthRefusal(operations: readonly Operation[]): NoisefoldError | undefined {
  const touched = new Set<number>();
  let firstTooWide: Operation | undefined;
  const hasBranches = operations.some(({ kind }) => kind === 'branch');
  for (const operation of hasBranches ? flatten(operations) : operations) {
    if (operation.kind !== 'gate') continue;
    for (const qubit of operation.qubits) touched.add(qubit);
    if (touched.size > DENSE_QUBIT_LIMIT) firstTooWide ??= operation;
  }
  if (!firstTooWide) return undefined;
  return new NoisefoldError(
    'too-wide',
    `This circuit has gates on ${touched.size} qubits, but the simulator holds at most ` +
      `${DENSE_QUBIT_LIMIT}. Use a narrower circuit; qubits without gates do not count.`,
    firstTooWide.line,
  );
}
