import type { ReportWarning } from '../../report/report';
import { type GivenPoint, pointFault } from '../points';
import { findLayout, type Layout, quoted } from './columns';
import { badData, isNumber, numberIn, type Row, splitRows } from './rows';

export interface Table {
  /** Either all have a `stderr`, or none. */
  readonly points: readonly GivenPoint[];
  readonly warnings: readonly ReportWarning[];
}

/** Reads the columns `scale,value[,stderr]` as people and spreadsheets save them. */
export function readTable(text: string): Table {
  const rows = splitRows(text);
  const layout = findLayout(rows);
  const { data, stderr, unused } = layout;
  requirePlainCommas(layout, rows.delimiter);
  const hasErrors = stderr !== undefined && data.some(({ cells }) => cells[stderr]);
  const points = data.map((row) =>
    readRow(row, hasErrors ? layout : { ...layout, stderr: undefined }),
  );
  if (hasErrors || unused.length === 0) return { points, warnings: [] };
  const message =
    `The table has no stderr column, and ${quoted(unused)} went unread. If standard errors ` +
    'are among that, name their column stderr.';
  return { points, warnings: [{ code: 'unread-columns', message }] };
}

function readRow({ cells, line }: Row, layout: Layout): GivenPoint {
  if (cells.length > layout.width) {
    throw badData(
      `This row has ${cells.length} cells, but the table has ${layout.width} columns. If numbers ` +
        'have decimal commas, part the columns with semicolons.',
      line,
    );
  }
  const read = (name: string, place: number): number => {
    const cell = cells[place] ?? '';
    if (isNumber(cell)) return numberIn(cell);
    const found = cell === '' ? 'nothing' : `"${cell.slice(0, 60)}"`;
    const advice = 'Correct the row, or put # before it.';
    throw badData(`Expected a number as the ${name}, but found ${found}. ${advice}`, line);
  };
  const point = {
    scale: read('scale', layout.scale),
    value: read('value', layout.value),
    stderr: layout.stderr === undefined ? undefined : read('stderr', layout.stderr),
  };
  const fault = pointFault(point);
  if (fault) throw badData(fault, line);
  return point;
}

/** `1,234` is a thousand times more in English than in German, so the rest must tell which it is. */
function requirePlainCommas(
  { data, scale, value, stderr = value }: Layout,
  delimiter: string,
): void {
  const numbers = data.flatMap(({ cells, line }) =>
    [scale, value, stderr].map((place) => ({ text: cells[place] ?? '', line })),
  );
  const [commas, points] = [',', '.'].map((mark) =>
    numbers.filter(({ text }) => text.includes(mark) && isNumber(text)),
  );
  const mayBeGrouped = ({ text }: { text: string }): boolean =>
    /^\D?[1-9]\d{0,2}[.,]\d{3}$/u.test(text);
  const isMixed = commas.length > 0 && points.length > 0;
  const lacksSign = delimiter !== ';' && commas.every(mayBeGrouped);
  const doubtful = (isMixed ? [...commas, ...points] : lacksSign ? commas : []).find(mayBeGrouped);
  if (!doubtful) return;
  throw badData(
    `In "${doubtful.text}" the mark could part decimals or thousands. Write every number with a ` +
      'decimal point, and none with a mark for thousands.',
    doubtful.line,
  );
}
