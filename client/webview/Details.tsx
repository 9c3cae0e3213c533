import type { JSX } from 'preact';
import { formatEstimate, formatScale, formatValue, isExact } from '../../server/src/report/format';
import type { MitigatedEstimate, Report, ReportPoint } from '../../server/src/report/report';
import { type Column, Provenance, Section, Table } from './parts';

const COLUMNS: readonly Column<ReportPoint>[] = [
  ['Scale factor', formatScale],
  ['Value', ({ value, stderr }) => formatEstimate(value, stderr)],
  ['Shots', ({ shots }) => (shots === 0 ? 'exact' : String(shots))],
  ['Depth', ({ depth }) => String(depth)],
  ['Gates', ({ gates }) => String(gates)],
  ['Two-qubit', ({ twoQubitGates }) => String(twoQubitGates)],
];

/** How the answer came about: the fit, the points and the options. */
export function Details({ report }: { report: Report }): JSX.Element {
  const { fit, points } = report;
  const parameters = Object.entries(fit.parameters).map(
    ([name, value]) => `${name} = ${formatValue(value, 0)}`,
  );
  return (
    <>
      <Section title="Fit">
        <p>
          <code>{fit.model}</code>: {fit.reason}
        </p>
        <p class="parameters">
          {parameters.map((parameter) => (
            <span>{parameter}</span>
          ))}
        </p>
        <ErrorShare mitigated={report.mitigated} />
      </Section>
      <Table title="Points" columns={COLUMNS} rows={points} />
      <Provenance report={report} note="± is one standard error" />
    </>
  );
}

function ErrorShare({ mitigated }: { mitigated: MitigatedEstimate }): JSX.Element | null {
  const { value, stderr, statisticalError } = mitigated;
  const [whole, part] = [stderr, statisticalError].map((error) => formatValue(error, stderr));
  if (whole === part || isExact(value, stderr)) return null;
  return (
    <p>
      {statisticalError === 0
        ? 'The whole error is doubt about the model.'
        : `Shot noise alone gives ± ${part}; doubt about the model raises that to ± ${whole}.`}
    </p>
  );
}
