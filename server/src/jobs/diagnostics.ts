import { type CatalogueEntry, type Diagnostic, error, type Fix, warning } from '../qasm/diagnostic';

export type Span = Pick<Diagnostic, 'start' | 'end'>;

/** What can be wrong with the way a circuit is set up to be mitigated. */
export const MITIGATION_DIAGNOSTICS = {
  'unknown-directive': warning('A `// noisefold.NAME` comment names no option, and is ignored.'),
  'repeated-directive': warning('An option is set twice in one file. The first one counts.'),
  'unknown-input': warning('A value is given for an `input` that the file does not declare.'),
  'bad-option': error('A directive lacks its colon, or has a value that its option does not take.'),
  'bad-observable': error('An observable cannot be read.'),
  'observable-mismatch': error(
    'An observable names a qubit that the circuit lacks, or has the wrong length.',
  ),
  'unreadable-file': error('The circuit, or a file that a directive names, cannot be read.'),
  'conflicting-options': error('Two options do not go together.'),
  'too-few-points': error('There are fewer scale factors than the fit has parameters.'),
  'too-few-shots': error('There is not one shot for each circuit and measurement basis.'),
  'collapsed-factors': warning('Different scale factors give the same amount of folding.'),
  'too-noisy': warning('By the error rates, the largest scale factor may leave no signal.'),
  'gate-after-measurement': warning(
    'A gate acts on a measured qubit that was not reset, and nothing uses the outcome.',
  ),
  'too-wide': warning(
    'The circuit is too wide for the engine. It is marked where `engine` is `dense`.',
  ),
} as const satisfies Record<string, CatalogueEntry>;

export type MitigationCode = keyof typeof MITIGATION_DIAGNOSTICS;

export function mitigationDiagnostic(
  code: MitigationCode,
  message: string,
  { start, end }: Span,
  fixes: readonly Fix[] = [],
): Diagnostic {
  const { severity } = MITIGATION_DIAGNOSTICS[code];
  return { code, severity, message, start, end, ...(fixes.length > 0 && { fixes }) };
}
