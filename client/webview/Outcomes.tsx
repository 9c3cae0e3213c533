import type { JSX } from 'preact';
import { formatCount, formatProbability } from '../../server/src/report/format';
import type { Outcome, OutcomeGroup, Simulation } from '../../server/src/report/simulation';
import { ReportPlots } from './Figures';
import { Keep } from './Keep';
import { Quantity, Section, Warnings } from './parts';
import { Provenance } from './Provenance';
import { type Column, Table } from './Table';

type Row = Outcome | OutcomeGroup;

const COLUMNS: readonly Column<Row>[] = [
  ['Outcome', nameOf],
  ['Ideal', ({ ideal }) => formatProbability(ideal)],
  ['Noisy', ({ noisy }) => formatProbability(noisy)],
];

/** A circuit of single bits has a register for each. */
const MOST_NAMED_REGISTERS = 8;

/** The result of Simulate. */
export function Outcomes({ report }: { report: Simulation }): JSX.Element {
  const { outcomes, rest, distance, options } = report;
  return (
    <>
      <Reading report={report} />
      <dl class="answer">
        <Quantity
          class="lead distance"
          name="Total variation distance"
          value={formatProbability(distance)}
        >
          the share of the probability that is moved by the noise,{' '}
          <code>{String(options.noise)}</code>
        </Quantity>
      </dl>
      <Warnings warnings={report.warnings} />
      <ReportPlots figures={report.figures} />
      <Keep figures={report.figures} />
      <Section title="Probabilities">
        <Table<Row>
          label="Probabilities"
          columns={COLUMNS}
          rows={rest.count > 0 ? [...outcomes, rest] : outcomes}
        />
      </Section>
      <Provenance report={report} note="exact probabilities, without shot noise" />
    </>
  );
}

/** What the digits of an outcome stand for. */
function Reading({ report: { reads, registers } }: { report: Simulation }): JSX.Element {
  if (reads === 'qubits') {
    return (
      <p class="subject">Outcomes of all qubits, as no bit is measured. Qubit 0 is rightmost.</p>
    );
  }
  const isLong = registers.length > MOST_NAMED_REGISTERS;
  const names = isLong ? [registers[0], '…', registers.at(-1)] : registers;
  return (
    <p class="subject">
      Outcomes of{' '}
      {names.map((name, index) => (
        <>
          {index > 0 && ', '}
          <code>{name}</code>
        </>
      ))}
      {registers.length > 1
        ? ', in that order. Bit 0 of each is rightmost.'
        : '. Bit 0 is rightmost.'}
    </p>
  );
}

function nameOf(row: Row): JSX.Element | string {
  if ('bits' in row) return <span class="bits">{row.bits}</span>;
  return `${formatCount(row.count)} more`;
}
