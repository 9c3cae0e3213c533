import type { JSX } from 'preact';
import { formatScale, formatValue, isExact } from '../../server/src/report/format';
import type { ReportPoint } from '../../server/src/report/report';
import type { RunProps } from './Answer';
import { estimateText, Section } from './parts';
import { Provenance } from './Provenance';
import { type Column, firstRows, Table } from './Table';
import { Terms } from './Terms';

const BRIEF_POINTS = 16;

/** A column whose cells are all null is left out. */
const COLUMNS: readonly Column<ReportPoint>[] = [
  ['Scale factor', formatScale],
  ['Value', estimateText],
  ['Shots', ({ shots }) => (shots === 0 ? 'exact' : shots)],
  ['Depth', ({ depth }) => depth],
  ['Gates', ({ gates }) => gates],
  ['Two-qubit', ({ twoQubitGates }) => twoQubitGates],
];

const REPEATS: Column<ReportPoint> = ['Repeats', ({ repeats }) => repeats];

/** How the answer came about: the fit, the points, the terms and the options. */
export function Details({ report }: RunProps): JSX.Element {
  const { fit, points, terms } = report;
  const parameters = Object.entries(fit.parameters).map(
    ([name, value]) => `${name} = ${formatValue(value, 0)}`,
  );
  const known = COLUMNS.filter(([, cell]) => points.some((point) => cell(point) !== null));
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
        <ErrorShare report={report} />
      </Section>
      <Section title="Points">
        <Table
          label="Points"
          columns={hasRepeats(points) ? known.toSpliced(2, 0, REPEATS) : known}
          rows={points}
          brief={firstRows(points, BRIEF_POINTS)}
        />
        {hasRepeats(points) && (
          <p class="note">
            A point is the mean of its repeats:{' '}
            {report.circuit
              ? 'random draws of the scaled circuit, which share its shots.'
              : 'rows of the table.'}
          </p>
        )}
      </Section>
      {terms.length > 1 && <Terms report={report} />}
      <Provenance report={report} note="± is one standard error" />
    </>
  );
}

function ErrorShare({ report }: RunProps): JSX.Element | null {
  const { value, stderr, statisticalError } = report.mitigated;
  const [whole, part] = [stderr, statisticalError].map((error) => formatValue(error, stderr));
  if (whole === part || isExact(value, stderr)) return null;
  const isShotNoise = report.circuit !== null && !hasRepeats(report.points);
  const cause = isShotNoise ? 'Shot noise alone gives' : 'The errors of the points alone give';
  return (
    <p>
      {statisticalError === 0
        ? 'The whole error is doubt about the model.'
        : `${cause} ± ${part}; doubt about the model raises that to ± ${whole}.`}
    </p>
  );
}

function hasRepeats(points: readonly ReportPoint[]): boolean {
  return points.some(({ repeats }) => repeats > 1);
}
