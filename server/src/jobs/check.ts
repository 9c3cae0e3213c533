import { circuitMetrics } from '../circuit/metrics';
import type { Diagnostic } from '../qasm/diagnostic';
import type { Configuration } from './configuration';
import { type CircuitDocument, openDocument, type Source } from './document';
import { lintDirectives } from './lint';

export interface CheckResult {
  /** These three are null when the file does not give a circuit. */
  readonly qubits: number | null;
  readonly gates: number | null;
  readonly depth: number | null;
  readonly diagnostics: readonly CheckDiagnostic[];
}

export interface CheckDiagnostic {
  readonly code: string;
  readonly severity: 'error' | 'warning' | 'info';
  readonly message: string;
  /** Both count from 1. */
  readonly line: number;
  readonly column: number;
}

export function checkSource(source: Source, syntaxOnly = false): CheckResult {
  const document = openDocument(source, {}, syntaxOnly);
  const { circuit, lines, diagnostics } = document.analysis;
  const metrics = circuit && circuitMetrics(circuit);
  return {
    qubits: circuit?.qubits ?? null,
    gates: metrics?.gates ?? null,
    depth: metrics?.depth ?? null,
    diagnostics: (syntaxOnly ? diagnostics : diagnose(document)).map(
      ({ code, severity, message, start }) => ({
        code,
        severity,
        message,
        ...lines.position(start),
      }),
    ),
  };
}

/** Everything that is wrong with a document, from the top down. */
export function diagnose(
  document: CircuitDocument,
  configuration: Configuration = {},
): Diagnostic[] {
  void configuration;
  return [...document.analysis.diagnostics, ...lintDirectives(document)].sort(
    (a, b) => a.start - b.start,
  );
}
