// Exports of a run that was stopped. Each says so, since a file is read without its run.
import type { FinishedWork } from '../finished';
import { tableCsv } from './csv';
import { unfinishedHtml } from './html';
import { figureSvg } from './svg';

const NOTICE = 'The run was stopped before its end, so it has no result.';

/** `name` is that of the circuit's file. */
export function exportUnfinished(
  format: 'csv' | 'svg' | 'html',
  { table, figure }: FinishedWork,
  name: string,
): string {
  const title = `Unfinished run of ${name}`;
  switch (format) {
    case 'csv': {
      // A column outlasts sorting and pasting, and every reader of CSV takes it.
      const cells = table.columns[0].cells.map(() => 'unfinished');
      return tableCsv({ ...table, columns: [...table.columns, { name: 'run', title, cells }] });
    }
    case 'svg':
      return figureSvg({ ...figure, title, notes: [NOTICE, figure.description] });
    case 'html':
      return unfinishedHtml(title, NOTICE, { table, figure });
  }
}
