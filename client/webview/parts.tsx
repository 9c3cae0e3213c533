// The pieces that every kind of result is made of.
import type { ComponentChildren, JSX } from 'preact';
import type { PanelReport } from './messages';
import { Plot } from './Plot';

export type Column<Row> = readonly [title: string, cell: (row: Row) => ComponentChildren];

export function Section({
  title,
  children,
}: {
  title: string;
  children: ComponentChildren;
}): JSX.Element {
  return (
    <section>
      <h2>{title}</h2>
      {children}
    </section>
  );
}

/** What follows the answer: the reasons to doubt it, and its figures. */
export function Evidence({ report }: { report: PanelReport }): JSX.Element {
  return (
    <>
      {report.warnings.map(({ code, message }) => (
        <p class="notice warning">
          <strong>Warning.</strong> {message} <span class="code">({code})</span>
        </p>
      ))}
      {report.figures.map((figure) => (
        <Plot key={figure.id} figure={figure} />
      ))}
    </>
  );
}

interface TableProps<Row> {
  readonly title: string;
  readonly columns: readonly Column<Row>[];
  readonly rows: readonly Row[];
}

export function Table<Row>({ title, columns, rows }: TableProps<Row>): JSX.Element {
  return (
    <Section title={title}>
      {/* In a narrow panel the table scrolls sideways, which the keyboard must be able to do too. */}
      <div class="scrolling" role="region" aria-label={title} tabIndex={0}>
        <table>
          <thead>
            <tr>
              {columns.map(([heading]) => (
                <th scope="col">{heading}</th>
              ))}
            </tr>
          </thead>
          <tbody>
            {rows.map((row) => (
              <tr>
                {columns.map(([, cell]) => (
                  <td>{cell(row)}</td>
                ))}
              </tr>
            ))}
          </tbody>
        </table>
      </div>
    </Section>
  );
}

/** The options and the engine that gave the result. `note` says how to read its numbers. */
export function Provenance({ report, note }: { report: PanelReport; note: string }): JSX.Element {
  const { options, circuit, engine, productVersion } = report;
  const given = Object.entries(options)
    .map(([name, value]) => [name, Array.isArray(value) ? value.join(', ') : String(value)])
    .filter(([, text]) => text !== '');
  return (
    <>
      <Section title="Options">
        <dl class="options">
          {given.map(([name, text]) => (
            <>
              <dt>{name}</dt>
              <dd>{text}</dd>
            </>
          ))}
        </dl>
      </Section>
      <footer>
        {circuit.qubits}-qubit circuit of depth {circuit.depth} · {engine} engine · Noisefold{' '}
        {productVersion} · {note}
      </footer>
    </>
  );
}
