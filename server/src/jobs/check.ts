import { circuitMetrics } from '../circuit/metrics';
import type { ReportWarning } from '../report/report';
import type { Diagnostic } from '../qasm/diagnostic';
import type { Configuration } from './configuration';
import { type CircuitDocument, openDocument, type Source } from './document';
import { lint } from './lint/lint';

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

export function checkSource(
  source: Source,
  syntaxOnly = false,
  configuration: Configuration = {},
): CheckResult {
  const document = openDocument(source, configuration, syntaxOnly);
  const { circuit, lines, diagnostics } = document.analysis;
  const metrics = circuit && circuitMetrics(circuit);
  return {
    qubits: circuit?.qubits ?? null,
    gates: metrics?.gates ?? null,
    depth: metrics?.depth ?? null,
    diagnostics: (syntaxOnly ? diagnostics : diagnose(document, configuration)).map(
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
  return [...document.analysis.diagnostics, ...lint(document, configuration)].sort(
    (a, b) => a.start - b.start,
  );
}

/** Those that say nothing about a result, or that a run finds out for itself. */
const NOT_FOR_RESULTS = [
  'missing-header',
  'nonstandard-gate',
  'collapsed-factors',
  'too-noisy',
  'too-wide',
];

const MOST_REPEATED = 3;

/** What a result must repeat, because the file may not mean what its author thinks. */
export function sourceWarnings(
  document: CircuitDocument,
  configuration: Configuration,
): ReportWarning[] {
  const seen = new Map<string, number>();
  return diagnose(document, configuration)
    .filter(({ code, severity }) => {
      seen.set(code, (seen.get(code) ?? 0) + 1);
      const matters = severity === 'warning' && !NOT_FOR_RESULTS.includes(code);
      return matters && seen.get(code)! <= MOST_REPEATED;
    })
    .map(({ code, message, start }) => ({
      code,
      message: `Line ${document.analysis.lines.line(start)}: ${message}`,
    }));
}
