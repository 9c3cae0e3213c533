import { splitFinalMeasurements } from '../../circuit/measurements';
import type { Diagnostic } from '../../qasm/diagnostic';
import type { Configuration } from '../configuration';
import type { CircuitDocument } from '../document';
import { scopeOf } from '../observables';
import { lintDirectives } from './directives';
import { lintMeasurements } from './measurements';
import { lintRun } from './run';

/** What stands in the way of a good mitigation. Nothing is simulated. */
export function lint(document: CircuitDocument, configuration: Configuration): Diagnostic[] {
  const { circuit } = document.analysis;
  const split = circuit && splitFinalMeasurements(circuit);
  const prepared = split && { body: split.body, scope: scopeOf(split) };
  return [
    ...lintDirectives(document, prepared?.scope),
    ...lintRun(document, configuration, prepared),
    ...(circuit ? lintMeasurements(document, circuit) : []),
  ];
}
