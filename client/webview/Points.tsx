import type { JSX } from 'preact';
import { formatScale, formatSize } from '../../server/src/report/format';
import type { ReportPoint } from '../../server/src/report/report';
import type { RunProps } from './Answer';
import { usePanel } from './context';
import { estimateText, Section } from './parts';
import { type Refitting, toggled } from './refitting';
import { type Column, firstRows, Table } from './Table';

const BRIEF_POINTS = 16;

const MEASURED: readonly Column<ReportPoint>[] = [
  ['Scale factor', formatScale],
  ['Value', estimateText],
];

/** A column whose cells are all null is left out. */
const SIZES: readonly Column<ReportPoint>[] = [
  ['Shots', ({ shots }) => (shots === 0 ? 'exact' : shots), 'minor'],
  ['Depth', ({ depth }) => depth, 'minor'],
  ['Gates', ({ gates }) => gates, 'minor'],
  ['Two-qubit', ({ twoQubitGates }) => twoQubitGates, 'minor'],
];

const REPEATS: Column<ReportPoint> = ['Repeats', ({ repeats }) => repeats, 'minor'];

export function Points({ report, refitting }: RunProps & { refitting?: Refitting }): JSX.Element {
  const { points } = report;
  const isTruncated = points.some(({ truncation }) => truncation);
  const columns: Column<ReportPoint>[] = [
    ...MEASURED,
    ...(hasRepeats(points) ? [REPEATS] : []),
    ...SIZES.filter(([, cell]) => points.some((point) => cell(point) !== null)),
  ];
  if (refitting) {
    columns.push(['In fit', (point) => <InFit {...rowOf(points, point)} refitting={refitting} />]);
  }
  if (report.circuit) columns.push(['Circuit', (point) => <Open {...rowOf(points, point)} />]);
  return (
    <Section title="Points">
      <Table
        label="Points"
        columns={columns}
        rows={points}
        brief={firstRows(points, BRIEF_POINTS)}
      />
      {isTruncated && (
        <p class="note">
          Truncation, point by point:{' '}
          {points.map(({ truncation = 0 }) => formatSize(truncation)).join(', ')}. That is how far
          the small terms that the engine dropped may have moved a value, and it is part of the
          value's error.
        </p>
      )}
      {hasRepeats(points) && (
        <p class="note">
          A point is the mean of its repeats:{' '}
          {report.circuit
            ? 'random draws of the scaled circuit, which share its shots.'
            : 'rows of the table.'}
        </p>
      )}
    </Section>
  );
}

export function hasRepeats(points: readonly ReportPoint[]): boolean {
  return points.some(({ repeats }) => repeats > 1);
}

interface Row {
  readonly index: number;
  /** Tells a row's controls from the next row's, for a screen reader. */
  readonly place: string;
}

function rowOf(points: readonly ReportPoint[], point: ReportPoint): Row {
  return { index: points.indexOf(point), place: `at scale factor ${formatScale(point)}` };
}

function InFit({ index, place, refitting }: Row & { refitting: Refitting }): JSX.Element {
  const { dropped } = refitting.choice;
  return (
    <input
      type="checkbox"
      aria-label={`In fit ${place}`}
      disabled={!usePanel().isCurrent}
      checked={!dropped.includes(index)}
      onChange={() => refitting.change({ dropped: toggled(dropped, index) })}
    />
  );
}

function Open({ index, place }: Row): JSX.Element {
  const { send, isCurrent } = usePanel();
  const button = (label: string, diff: boolean) => (
    <button
      type="button"
      class="link"
      aria-label={`${label} ${place}`}
      disabled={!isCurrent}
      onClick={() => send({ type: 'openFolded', index, diff })}
    >
      {label}
    </button>
  );
  return (
    <span class="actions">
      {button('Open', false)}
      {button('Diff', true)}
    </span>
  );
}
