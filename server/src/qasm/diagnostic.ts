export interface Diagnostic {
  readonly code: string;
  readonly severity: Severity;
  readonly message: string;
  /** UTF-16 offsets into the text. The end is exclusive. */
  readonly start: number;
  readonly end: number;
  /** The best comes first. */
  readonly fixes?: readonly Fix[];
}

/** A change to the main file that mends a diagnostic. */
export interface Fix {
  readonly title: string;
  readonly edits: readonly Edit[];
}

export interface Edit {
  readonly start: number;
  readonly end: number;
  readonly text: string;
}

type Severity = 'error' | 'warning' | 'info';

export interface CatalogueEntry {
  readonly severity: Severity;
  readonly explanation: string;
}

export function error(explanation: string): CatalogueEntry {
  return { severity: 'error', explanation };
}

export function warning(explanation: string): CatalogueEntry {
  return { severity: 'warning', explanation };
}

export function info(explanation: string): CatalogueEntry {
  return { severity: 'info', explanation };
}

/** The edits must be in the order of the text, and must not overlap. */
export function applyEdits(text: string, edits: readonly Edit[]): string {
  const parts: string[] = [];
  let copied = 0;
  for (const edit of edits) {
    parts.push(text.slice(copied, edit.start), edit.text);
    copied = edit.end;
  }
  return parts.join('') + text.slice(copied);
}
