// What every job that simulates a document does alike.
import type { Circuit } from '../circuit/circuit';
import { NoisefoldError } from '../circuit/errors';
import type { ReportWarning } from '../report/report';
import { type CircuitDocument, requireCircuit } from './document';
import { lintDirectives } from './lint';

/** The document's circuit, if there is anything in it to run. */
export function requireQubits(document: CircuitDocument): Circuit {
  const circuit = requireCircuit(document);
  if (circuit.qubits > 0) return circuit;
  throw new NoisefoldError('no-qubits', 'The file declares no qubits, so there is nothing to run.');
}

/** A directive that had no effect must not pass for one that had. */
export function ignoredDirectives(document: CircuitDocument): ReportWarning[] {
  return lintDirectives(document)
    .filter(({ severity }) => severity === 'warning')
    .map(({ code, message, start }) => ({
      code,
      message: `Line ${document.analysis.lines.position(start).line}: ${message}`,
    }));
}
