import { isUtf8 } from 'node:buffer';
import { readFileSync } from 'node:fs';
import { NoisefoldError } from '../circuit/errors';
import { formatQasm } from '../qasm/format/format';
import { LineIndex } from '../qasm/lines';
import { describeFailure } from '../report/failure';
import type { CheckDiagnostic } from './check';
import { readTextFile } from './files';
import { rewriteFile } from './rewrite';

export interface FormatResult {
  /** Whether the formatted text differs from the file's. False if there is a diagnostic. */
  readonly changed: boolean;
  /** The formatted text, or null if there is a diagnostic. */
  readonly qasm: string | null;
  /** Syntax errors, or why the file could not be read or written. */
  readonly diagnostics: readonly CheckDiagnostic[];
}

/** The formatted text. Throws the first syntax error, if there is one. */
export function formatText(text: string): string {
  const { qasm, diagnostics } = resultFor(text);
  if (qasm !== null) return qasm;
  const [{ code, message, line }] = diagnostics;
  throw new NoisefoldError(code, message, line);
}

/** Never throws, so that one file does not stop the others. */
export function formatFile(path: string, shouldRewrite: boolean): FormatResult {
  try {
    const text = readTextFile(path);
    const result = resultFor(text);
    if (shouldRewrite && result.changed && result.qasm !== null) {
      rewriteFile(path, text, result.qasm);
    }
    return result;
  } catch (error) {
    const { code, message } = describeFailure(error);
    return failed([{ code, severity: 'error', message, line: 1, column: 1 }]);
  }
}

/** Whether reading the file had to guess a code page, which may garble the text of comments. */
export function hasGuessedEncoding(path: string): boolean {
  const bytes = readFileSync(path);
  return !isUtf8(bytes) && !['fffe', 'feff'].includes(bytes.toString('hex', 0, 2));
}

function resultFor(text: string): FormatResult {
  const { text: qasm, errors } = formatQasm(text);
  if (errors.length === 0) return { changed: qasm !== text, qasm, diagnostics: [] };
  const lines = new LineIndex(text);
  return failed(
    errors.map(({ code, severity, message, start }) => ({
      code,
      severity,
      message,
      ...lines.position(start),
    })),
  );
}

function failed(diagnostics: readonly CheckDiagnostic[]): FormatResult {
  return { changed: false, qasm: null, diagnostics };
}
