import type { CheckDiagnostic } from '../jobs/check';
import type { ReportWarning } from '../report/report';

export function printJson(value: unknown): void {
  process.stdout.write(toJson(value));
}

export function toJson(value: unknown): string {
  return `${JSON.stringify(value, undefined, 2)}\n`;
}

/** Rows of cells as lines, each column as wide as its widest cell. */
export function alignColumns(
  rows: readonly (readonly string[])[],
  align: 'left' | 'right' = 'left',
): string[] {
  const width = (column: number): number =>
    Math.max(...rows.map((row) => row[column]?.length ?? 0));
  const pad = (cell: string, column: number): string =>
    align === 'left' ? cell.padEnd(width(column)) : cell.padStart(width(column));
  return rows.map((row) => row.map(pad).join('  ').trimEnd());
}

export function count(number: number, noun: string): string {
  return `${number} ${noun}${number === 1 ? '' : 's'}`;
}

export function describeWarning({ code, message }: ReportWarning): string {
  return `warning: ${message} [${code}]`;
}

export function describeDiagnostic(file: string, diagnostic: CheckDiagnostic): string {
  const { line, column, severity, message, code } = diagnostic;
  return `${file}:${line}:${column}: ${severity}: ${message} [${code}]`;
}

/** Prose in lines that fit a terminal. */
export function wrapped(text: string): string[] {
  return text.match(/\S.{0,97}(?= |$)|\S+/gu) ?? [];
}
