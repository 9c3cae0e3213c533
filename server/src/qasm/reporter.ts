import { type DiagnosticCode, QASM_DIAGNOSTICS } from './catalogue';
import type { Diagnostic, Fix } from './diagnostic';
import { QASM_LIMITS } from './limits';
import type { LineIndex } from './lines';
import type { Span } from './syntax/tree';

/** Thrown to give up on a statement. It is no `Error`, because a stack trace would only cost. */
export class Fault {
  constructor(
    readonly code: DiagnosticCode,
    readonly message: string,
    readonly span: Span,
  ) {}
}

/** `what` starts the first sentence, and `why` follows it. */
export function cannotRun(what: string, span: Span, why: string): Fault {
  return new Fault('cannot-run', `${what} is valid, but cannot be run. ${why}`, span);
}

/** A file that an include statement brought in. */
export interface Inclusion {
  readonly name: string;
  readonly lines: LineIndex;
  readonly statement: Span;
}

/** Collects diagnostics, all located in the main file. */
export class Reporter {
  readonly diagnostics: Diagnostic[] = [];
  private readonly counts = { error: 0, warning: 0, info: 0 };
  private readonly inclusions: Inclusion[] = [];

  /** Counts those past the limit too. */
  get errors(): number {
    return this.counts.error;
  }

  /** The main file's statement that the given span of the current file comes from. */
  locate(span: Span): Span {
    return this.inclusions.length > 0 ? this.inclusions[0].statement : span;
  }

  /** The included file that spans refer to, if it is not the main one. */
  get file(): Inclusion | undefined {
    return this.inclusions.at(-1);
  }

  /** Fixes for an included file are dropped. */
  report(code: DiagnosticCode, message: string, span: Span, fixes?: readonly Fix[]): void {
    const diagnostic = this.describe(code, message, span);
    this.add(fixes?.length && !this.file ? { ...diagnostic, fixes } : diagnostic);
  }

  /** A diagnostic that is located here, to be added later if at all. */
  describe(code: DiagnosticCode, message: string, span: Span): Diagnostic {
    const { severity } = QASM_DIAGNOSTICS[code];
    const { start, end } = this.locate(span);
    const { file } = this;
    const place = file ? `In ${file.name}, line ${file.lines.line(span.start)}: ` : '';
    return { code, severity, message: place + message, start, end };
  }

  add(diagnostic: Diagnostic): void {
    const { severity, start, end } = diagnostic;
    const count = ++this.counts[severity];
    if (count <= QASM_LIMITS.diagnostics) {
      this.diagnostics.push(diagnostic);
    } else if (count === QASM_LIMITS.diagnostics + 1 && severity === 'error') {
      const notice = `There are more than ${QASM_LIMITS.diagnostics} errors. The rest are not shown.`;
      this.diagnostics.push({ code: 'limit-exceeded', severity, message: notice, start, end });
    }
  }

  /** Takes back a warning that has turned out not to hold. `place` has the prefix of its file. */
  withdraw(code: DiagnosticCode, place: Diagnostic): void {
    const index = this.diagnostics.findIndex(
      (each) =>
        each.code === code && each.start === place.start && each.message.startsWith(place.message),
    );
    if (index >= 0) this.diagnostics.splice(index, 1);
  }

  /** While `action` runs, spans are those of the included file. */
  within<Result>(inclusion: Inclusion, action: () => Result): Result {
    this.inclusions.push(inclusion);
    try {
      return action();
    } finally {
      this.inclusions.pop();
    }
  }
}

/** As in "1 qubit" and "2,000 qubits". */
export function counted(count: number, noun: string): string {
  const digits = String(count).replace(/\B(?=(\d{3})+$)/g, ',');
  return `${digits} ${noun}${count === 1 ? '' : 's'}`;
}
