import type { Exportable } from './exportable';
import { type Column, mainTable, type Table, transposed } from './tables';

/** What a spreadsheet would run as a formula, even after spaces or in a full-width form. */
const FORMULA = /^(?:[\t\r]|\s*[=+\-@＝＋－＠])/u;

/** The points, or a workflow's table, with every digit. Quoting and line ends are RFC 4180's. */
export function exportCsv(report: Exportable): string {
  return tableCsv(mainTable(report));
}

export function tableCsv({ columns }: Table): string {
  const rows = transposed(columns.flatMap(fieldsOf));
  return rows.map((row) => `${row.join(',')}\r\n`).join('');
}

function fieldsOf({ name, cells }: Column): string[][] {
  const values = cells.map((cell) => (typeof cell === 'object' ? cell?.value : cell));
  const errors = cells.map((cell) => (typeof cell === 'object' ? cell?.stderr : undefined));
  const columns = [[name, ...values]];
  if (errors.some((error) => error !== undefined)) {
    columns.push([name === 'value' ? 'stderr' : `${name}_stderr`, ...errors]);
  }
  return columns.map((column) => column.map(field));
}

function field(cell: string | number | undefined): string {
  if (typeof cell !== 'string') return Number.isFinite(cell) ? String(cell) : '';
  const text = FORMULA.test(cell) ? `'${cell}` : cell;
  // Some spreadsheets also part cells at a semicolon or a tab.
  return /[",;\t\r\n]/u.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}
