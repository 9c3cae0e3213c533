import type { FinishedPoint } from '../report/finished';
import { formatEstimate, formatValue } from '../report/format';
import type { Report, ReportPoint, ReportTerm } from '../report/report';
import { alignColumns, count, describeWarning } from './output';

/** A Report for people to read. */
export function summarize(report: Report): string {
  const warnings = report.warnings.map(describeWarning);
  return [[heading(report)], setUp(report), points(report), terms(report), values(report), warnings]
    .filter((block) => block.length > 0)
    .map((block) => `${block.join('\n')}\n`)
    .join('\n');
}

/** What a run had measured when it was stopped. */
export function summarizeFinished(finished: readonly FinishedPoint[]): string {
  const rows = table(finished, [
    ['Scale', ({ scale }) => formatValue(scale, 0)],
    ['Shots', ({ shots }) => String(shots || 'exact')],
    ['Value', ({ value, stderr }) => formatEstimate(value, stderr)],
  ]);
  return ['The finished points:', ...alignColumns(rows, 'right'), ''].join('\n');
}

function heading({ source, circuit, points: all }: Report): string {
  const size = circuit
    ? `${count(circuit.qubits, 'qubit')}, ${count(circuit.gates, 'gate')}, depth ${circuit.depth}`
    : count(all.length, 'point');
  return `${source.name}: ${size}`;
}

function setUp({ observable, options, fit }: Report): string[] {
  const rows = [
    ['Observable', observable && `${observable.text} (${observable.description})`],
    ['Noise', options.noise],
    ['Scaling', options.scaling],
    ['Fit', `${fit.model}. ${fit.reason}`],
  ];
  return alignColumns(rows.filter(([, text]) => text).map((row) => row.map(String)));
}

type Column<Item> = readonly [title: string, cell: (item: Item) => string];

function table<Item>(items: readonly Item[], columns: readonly Column<Item>[]): string[][] {
  const rows = items.map((item) => columns.map(([, cell]) => cell(item)));
  return [columns.map(([title]) => title), ...rows];
}

function points({ circuit, points: all, dropped = [] }: Report): string[] {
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
  const use: Column<ReportPoint>[] =
    dropped.length > 0
      ? [['In fit', (point) => (dropped.includes(all.indexOf(point)) ? 'dropped' : 'yes')]]
      : [];
  return alignColumns(table(all, [...leading, value, ...use]), 'right');
}

const MOST_TERMS = 20;

/** Of a long sum, the terms with the largest parts, in the observable's order. */
function terms({ terms: all, ideal }: Report): string[] {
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

function values({ ideal, unmitigated, mitigated }: Report): string[] {
  const [low, high] = mitigated.interval.map((end) => formatValue(end, mitigated.stderr));
  return alignColumns([
    ...(ideal === null ? [] : [['Ideal', formatValue(ideal, 0)]]),
    ['Unmitigated', formatEstimate(unmitigated.value, unmitigated.stderr)],
    [
      'Mitigated',
      formatEstimate(mitigated.value, mitigated.stderr),
      `95 % interval ${low} to ${high}`,
    ],
  ]);
}
