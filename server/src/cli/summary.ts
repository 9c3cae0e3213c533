import { readableRows, type Table } from '../report/export/tables';
import { formatEstimate, formatIdeal, formatSize, formatValue } from '../report/format';
import type { MitigatedEstimate, ReportPoint, ReportTerm } from '../report/report';
import { verdictOf } from '../report/verdict';
import type { StoredReport } from '../report/workflows';
import { alignColumns, count, describeWarning, wrapped } from './output';

/** A Report for people to read. */
export function summarize(report: StoredReport): string {
  const warnings = report.warnings.map(describeWarning);
  // A sweep's warnings include those of its other points, which say nothing of this run.
  const verdict = report.kind === 'sweep' ? [] : wrapped(verdictOf(report));
  const data = [[heading(report)], setUp(report), points(report), terms(report)];
  return [...data, values(report), verdict, warnings]
    .filter((block) => block.length > 0)
    .map((block) => `${block.join('\n')}\n`)
    .join('\n');
}

/** What a run had measured when it was stopped. */
export function summarizeFinished(finished: Table): string {
  const rows = alignColumns(readableRows(finished), 'right');
  return [`${finished.title}. The run is unfinished, so it has no result.`, '', ...rows, ''].join(
    '\n',
  );
}

function heading({ source, circuit, points: all }: StoredReport): string {
  const size = circuit
    ? `${count(circuit.qubits, 'qubit')}, ${count(circuit.gates, 'gate')}, depth ${circuit.depth}`
    : count(all.length, 'point');
  return `${source.name}: ${size}`;
}

function setUp({ observable, options, fit, engine, engineChoice }: StoredReport): string[] {
  const parameters = Object.entries(fit.parameters).map(
    ([name, value]) => `${name} = ${formatValue(value ?? NaN, 0)}`,
  );
  const { reducedChiSquare } = fit;
  const rows = [
    ['Observable', observable && `${observable.text} (${observable.description})`],
    ['Noise', options.noise],
    ['Scaling', options.scaling],
    ['Engine', engineChoice && `${engine}. ${engineChoice.reason}`],
    ['Fit', `${fit.model}. ${fit.reason}`],
    ['Parameters', parameters.join(', ')],
    ['Reduced χ²', reducedChiSquare !== null && String(Number(reducedChiSquare.toPrecision(3)))],
  ];
  return alignColumns(rows.filter(([, text]) => text).map((row) => row.map(String)));
}

type Column<Item> = readonly [title: string, cell: (item: Item) => string];

function table<Item>(items: readonly Item[], columns: readonly Column<Item>[]): string[][] {
  const rows = items.map((item) => columns.map(([, cell]) => cell(item)));
  return [columns.map(([title]) => title), ...rows];
}

function points({ circuit, points: all, dropped = [] }: StoredReport): string[] {
  const scale = (point: ReportPoint): string => formatValue(point.scale, 0);
  const repeats: Column<ReportPoint>[] = all.some((point) => point.repeats > 1)
    ? [['Repeats', (point) => String(point.repeats)]]
    : [];
  const leading: Column<ReportPoint>[] = circuit
    ? [
        ['Requested', (point) => formatValue(point.requested, 0)],
        ['Achieved', scale],
        ...repeats,
        ['Gates', (point) => String(point.gates)],
        ['Depth', (point) => String(point.depth)],
        ['Shots', (point) => String(point.shots || 'exact')],
      ]
    : [['Scale', scale], ...repeats];
  const value: Column<ReportPoint> = [
    'Value',
    (point) => formatEstimate(point.value, point.stderr),
  ];
  const truncation: Column<ReportPoint>[] = all.some((point) => point.truncation)
    ? [['Truncation', (point) => formatSize(point.truncation ?? 0)]]
    : [];
  const use: Column<ReportPoint>[] =
    dropped.length > 0
      ? [['In fit', (point) => (dropped.includes(all.indexOf(point)) ? 'dropped' : 'yes')]]
      : [];
  return alignColumns(table(all, [...leading, value, ...truncation, ...use]), 'right');
}

const MOST_TERMS = 20;

/** Of a long sum, the terms with the largest parts, in the observable's order. */
function terms({ terms: all, ideal }: StoredReport): string[] {
  if (all.length < 2) return [];
  const size = ({ mitigated }: ReportTerm): number => Math.abs(mitigated.value);
  const largest = new Set(all.toSorted((a, b) => size(b) - size(a)).slice(0, MOST_TERMS));
  const known: Column<ReportTerm> = ['Ideal', (term) => formatValue(term.ideal ?? NaN, 0)];
  const rows = table(
    all.filter((term) => largest.has(term)),
    [
      ['Term', ({ term }) => term],
      ['Coefficient', ({ coefficient }) => formatValue(coefficient, 0)],
      ...(ideal === null ? [] : [known]),
      ['Unmitigated', ({ unmitigated }) => formatEstimate(unmitigated.value, unmitigated.stderr)],
      ['Mitigated', ({ mitigated }) => formatEstimate(mitigated.value, mitigated.statisticalError)],
    ],
  );
  const hidden = all.length - largest.size;
  return [
    ...alignColumns(rows, 'right'),
    ...(hidden > 0 ? [`--json lists ${hidden} more.`] : []),
    "A term's part includes its coefficient. Its error leaves out the doubt about the model.",
  ];
}

function values(report: StoredReport): string[] {
  const { ideal, unmitigated, mitigated, overlays = [] } = report;
  return alignColumns([
    ...(ideal === null ? [] : [['Ideal', formatIdeal(report)]]),
    ['Unmitigated', formatEstimate(unmitigated.value, unmitigated.stderr)],
    ['Mitigated', ...withInterval(mitigated)],
    ...overlays.map((overlay) => [`Overlay (${overlay.fitted})`, ...withInterval(overlay)]),
  ]);
}

function withInterval({ value, stderr, interval }: MitigatedEstimate): string[] {
  const [low, high] = interval.map((end) => formatValue(end, stderr));
  return [formatEstimate(value, stderr), `95 % interval ${low} to ${high}`];
}
