import type { ComponentChildren, JSX } from 'preact';
import { formatCount } from '../../server/src/report/format';
import { useRemembered } from './memory';
import './table.css';

/**
 * Numbers are set right, and the first column left. Text is set left too, and may wrap. In a narrow
 * panel, the minor cells of a row go to a line below the others, each with its title.
 */
export type Column<Row> = readonly [
  title: string,
  cell: (row: Row) => ComponentChildren,
  kind?: 'text' | 'minor',
];

interface TableProps<Row> {
  readonly label: string;
  readonly columns: readonly Column<Row>[];
  readonly rows: readonly Row[];
  /** The rows to show until all are asked for. By default, all. */
  readonly brief?: readonly Row[];
}

export function Table<Row>({ label, columns, rows, brief = rows }: TableProps<Row>): JSX.Element {
  const [isWhole, setWhole] = useRemembered(`whole ${label}`, false);
  return (
    <>
      {/* In a narrow panel the table scrolls sideways, which the keyboard must be able to do too. */}
      <div class="scrolling" role="region" aria-label={label} tabIndex={0}>
        <table>
          <thead>
            <tr>
              {columns.map(([heading, , kind]) => (
                <th scope="col" class={kind}>
                  {heading}
                </th>
              ))}
            </tr>
          </thead>
          <tbody>
            {(isWhole ? rows : brief).map((row) => (
              <tr>
                {columns.map(([title, cell, kind]) => (
                  <td class={kind} data-title={title}>
                    {kind === 'text' ? <div>{cell(row)}</div> : cell(row)}
                  </td>
                ))}
              </tr>
            ))}
          </tbody>
        </table>
      </div>
      {brief.length < rows.length && (
        <p>
          <button
            type="button"
            class="link"
            aria-expanded={isWhole}
            onClick={() => setWhole(!isWhole)}
          >
            {isWhole ? `Show only ${brief.length}` : `Show all ${formatCount(rows.length)}`}
          </button>
        </p>
      )}
    </>
  );
}

/** The first so many rows, or all of them where that would hide only a few. */
export function firstRows<Row>(rows: readonly Row[], count: number): readonly Row[] {
  return rows.length > 1.5 * count ? rows.slice(0, count) : rows;
}
