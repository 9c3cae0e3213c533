// What every job that simulates a document does alike.
import type { Circuit } from '../circuit/circuit';
import { NoisefoldError } from '../circuit/errors';
import { type CircuitDocument, requireCircuit } from './document';

/** The document's circuit, if there is anything in it to run. */
export function requireQubits(document: CircuitDocument): Circuit {
  const circuit = requireCircuit(document);
  if (circuit.qubits > 0) return circuit;
  throw new NoisefoldError('no-qubits', 'The file declares no qubits, so there is nothing to run.');
}
