import { NoisefoldError } from '../circuit/errors';
import type { Diagnostic } from '../qasm/diagnostic';
import { type MitigationCode, mitigationDiagnostic } from './diagnostics';
import type { Directive } from './directives';
import type { CircuitDocument } from './document';
import { readObservable } from './observables';
import { isOptionName, OPTION_NAMES } from './options';
import { givenByDirective, readGiven } from './resolveOptions';

/** What is wrong with a document's directives. Nothing is simulated. */
export function lintDirectives(document: CircuitDocument): Diagnostic[] {
  return document.directives.flatMap((directive) => lintDirective(document, directive) ?? []);
}

function lintDirective(document: CircuitDocument, directive: Directive): Diagnostic | undefined {
  const { name, nameSpan, valueSpan } = directive;
  if (!isOptionName(name)) {
    const message = `noisefold.${name} is not an option. The options are ${OPTION_NAMES.join(', ')}.`;
    return mitigationDiagnostic('unknown-directive', message, nameSpan);
  }
  const first = document.directives.find((candidate) => candidate.name === name)!;
  if (first !== directive) {
    const { line } = document.analysis.lines.position(first.start);
    const message = `noisefold.${name} is already set on line ${line}, so this one is ignored.`;
    return mitigationDiagnostic('repeated-directive', message, nameSpan);
  }
  try {
    const given = givenByDirective(name, directive);
    readGiven(given);
    const { circuit } = document.analysis;
    if (name === 'observable' && circuit) readObservable(given, document.source, circuit);
    return undefined;
  } catch (error) {
    if (!(error instanceof NoisefoldError)) throw error;
    const span = directive.value ? valueSpan : directive;
    return mitigationDiagnostic(error.code as MitigationCode, error.message, span);
  }
}
