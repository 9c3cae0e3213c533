// What the dense engine accepts. Nothing here simulates, so the editor can ask at any time.
import type { Circuit } from '../circuit/circuit';
import type { NoisefoldError } from '../circuit/errors';
import { NO_NOISE } from '../noise/model';
import { checkOperations } from './faults';
import { compile, type Compiled } from './steps/compile';
import { probesAlongZ, wireSetting } from './steps/reading';
import { listingRefusal, MOST_WIDTH, roomRefusal } from './steps/room';
import { peakBound, schedule } from './steps/schedule';
import type { Readout } from './steps/steps';

/** So many qubits always fit, in 512 MiB. More do if they are not all in use at once. */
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
  const compiled = compile(circuit);
  const read = wires ?? [...compiled.sources.keys()].filter((wire) => wire < circuit.qubits);
  const { probes } = wireSetting(compiled, probesAlongZ(read));
  const readout: Readout = new Map(probes.map(({ qubit }) => [qubit, ['I', 'Z']]));
  const tooMany = listingRefusal(probes.length);
  if (tooMany || peakBound(compiled.steps, readout) <= MOST_WIDTH) return tooMany;
  return roomRefusal(schedule(compiled.steps, readout, noise), readout);
}

/** The steps of a circuit. A faulty one is refused. */
export function runnable(circuit: Circuit): Compiled {
  checkOperations(circuit, circuit.operations);
  return compile(circuit);
}
