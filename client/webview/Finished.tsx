import type { JSX } from 'preact';
import { readableRows } from '../../server/src/report/export/tables';
import type { FinishedWork } from '../../server/src/report/finished';
import { Exports } from './Exports';
import { Section } from './parts';
import { Plot } from './Plot';
import { type Column, firstRows, Table } from './Table';

const BRIEF_ROWS = 30;

interface FinishedProps {
  readonly work: FinishedWork;
  readonly hasStopped: boolean;
}

/** What a run has measured, where it has no result. */
export function Finished({ work: { figure, table }, hasStopped }: FinishedProps): JSX.Element {
  const [titles, ...rows] = readableRows(table);
  const columns = titles.map((title, index): Column<string[]> => [title, (row) => row[index]]);
  return (
    <>
      <Plot figure={figure} />
      <Exports figure={figure} isAvailable={hasStopped} />
      <Section title={table.title}>
        <Table
          label={table.title}
          columns={columns}
          rows={rows}
          brief={firstRows(rows, BRIEF_ROWS)}
        />
      </Section>
    </>
  );
}
