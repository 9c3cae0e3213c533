import type { Diagnostic } from '../qasm/diagnostic';

export type Span = Pick<Diagnostic, 'start' | 'end'>;

/** What can be wrong with the way a circuit is set up to be mitigated. */
export const MITIGATION_DIAGNOSTICS = {
  'unknown-directive': {
    severity: 'warning',
    explanation: 'A `// noisefold.NAME` comment names no option, and is ignored.',
  },
  'repeated-directive': {
    severity: 'warning',
    explanation: 'An option is set twice in one file. The first one counts.',
  },
  'bad-option': {
    severity: 'error',
    explanation: 'A directive lacks its colon, or has a value that its option does not take.',
  },
  'bad-observable': {
    severity: 'error',
    explanation: 'An observable cannot be read.',
  },
  'observable-mismatch': {
    severity: 'error',
    explanation: 'An observable names a qubit that the circuit lacks, or has the wrong length.',
  },
  'unreadable-file': {
    severity: 'error',
    explanation: 'The circuit, or a file that a directive names, cannot be read.',
  },
} as const satisfies Record<string, Pick<Diagnostic, 'severity'> & { explanation: string }>;

export type MitigationCode = keyof typeof MITIGATION_DIAGNOSTICS;

export function mitigationDiagnostic(
  code: MitigationCode,
  message: string,
  { start, end }: Span,
): Diagnostic {
  return { code, severity: MITIGATION_DIAGNOSTICS[code].severity, message, start, end };
}
