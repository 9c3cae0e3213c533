// A report's tables as data, for CSV, HTML and the terminal.
import { formatEstimate, formatValue } from '../format';
import type { Estimate, FinishedPoint, Report, ReportPoint } from '../report';
import type { Simulation } from '../simulation';
import type { Optimization, RankedStrategy, Score, Standings, Sweep } from '../workflows';
import type { Exportable } from './exportable';

export interface Table {
  readonly title: string;
  readonly columns: readonly Column[];
}

export interface Column {
  /** For programs. The errors of estimates get a further column of CSV. */
  readonly name: string;
  /** For people. */
  readonly title: string;
  readonly cells: readonly Cell[];
}

export type Cell = string | number | Estimate | null;

type ColumnOf<Item> = readonly [
  name: string,
  title: string,
  cell: (item: Item, at: number) => Cell,
];

/** The table that the report is about: a workflow's own, or else the points. */
export function mainTable(report: Exportable): Table {
  switch (report.kind) {
    case 'zne':
      return pointsTable(report);
    case 'comparison':
      return strategiesTable(report.comparison);
    case 'sweep':
      return sweepTable(report.sweep);
    case 'optimization':
      return traceTable(report.optimization);
    case 'simulation':
      return outcomesTable(report);
  }
}

export function pointsTable({ points, dropped, circuit, data }: Omit<Report, 'kind'>): Table {
  // Errors that a fit filled in would pass for measured ones.
  const hasErrors = !(data?.type === 'values' && data.errors.includes(null));
  const isDropped = (at: number) => dropped?.includes(at);
  // `extrapolate` takes a line that starts with # for a comment, so it fits the same points.
  const use: ColumnOf<ReportPoint> = [
    'use',
    'Use',
    (_, at) => (isDropped(at) ? '# dropped' : 'fitted'),
  ];
  return tableOf('Points', points, [
    ...(dropped?.length ? [use] : []),
    ['scale', 'Scale factor', ({ scale }) => scale],
    ['value', 'Value', (point) => (hasErrors ? point : point.value)],
    ['truncation', 'Truncation', ({ truncation }) => truncation ?? null],
    ['requested', 'Requested', ({ requested }) => circuit && requested],
    ['shots', 'Shots', ({ shots }) => shots || null],
    ['gates', 'Gates', ({ gates }) => gates],
    ['two_qubit_gates', 'Two-qubit gates', ({ twoQubitGates }) => twoQubitGates],
    ['depth', 'Depth', ({ depth }) => depth],
  ]);
}

export function termsTable({ terms }: Pick<Report, 'terms'>): Table {
  return tableOf('Terms, each with its coefficient and its statistical error', terms, [
    ['term', 'Term', ({ term }) => term],
    ['coefficient', 'Coefficient', ({ coefficient }) => coefficient],
    ['ideal', 'Ideal', ({ ideal }) => ideal],
    ['unmitigated', 'Unmitigated', ({ unmitigated }) => unmitigated],
    [
      'mitigated',
      'Mitigated',
      ({ mitigated }) => ({ value: mitigated.value, stderr: mitigated.statisticalError }),
    ],
  ]);
}

/** The headings and then each row, with the digits that people need. */
export function readableRows({ columns }: Table): string[][] {
  const readable = (cell: Cell): string => {
    if (cell === null || typeof cell === 'string') return cell?.replace(/^# /u, '') ?? '';
    if (typeof cell === 'object') return formatEstimate(cell.value, cell.stderr);
    return Number.isInteger(cell) ? String(cell) : formatValue(cell, 0);
  };
  return transposed(columns.map(({ title, cells }) => [title, ...cells.map(readable)]));
}

/** Each row as an object, by the columns' names. */
export function recordsOf({ columns }: Table): Record<string, Cell>[] {
  return columns[0].cells.map((_, row) =>
    Object.fromEntries(columns.map(({ name, cells }) => [name, cells[row]])),
  );
}

export function transposed(columns: readonly (readonly string[])[]): string[][] {
  return (columns[0] ?? []).map((_, row) => columns.map((column) => column[row]));
}

export function finishedTable(points: readonly FinishedPoint[]): Table {
  return tableOf('Points measured so far', points, [
    ['scale', 'Scale factor', ({ scale }) => scale],
    ['value', 'Value', ({ value, stderr }) => ({ value, stderr })],
    ['requested', 'Requested', ({ requested }) => requested],
    ['shots', 'Shots', ({ shots }) => shots || null],
  ]);
}

export function strategiesTable({ strategies, unmitigated }: Standings): Table {
  const rows: (Score & Partial<RankedStrategy>)[] = [...strategies, unmitigated];
  const notes = ({ tied, configured }: Partial<RankedStrategy>, at: number) =>
    [tied && at > 0 && 'tied', configured && 'configured'].filter(Boolean).join(', ');
  return tableOf('Strategies', rows, [
    ['rank', 'Rank', (_, at) => (at < strategies.length ? at + 1 : null)],
    ['scaling', 'Scaling', ({ scaling }) => scaling ?? 'unmitigated'],
    // With spaces alone, a spreadsheet can take 1 3 5 for a date.
    [
      'scale_factors',
      'Scale factors',
      ({ scaleFactors }) => (scaleFactors?.length ? `[${scaleFactors.join(', ')}]` : null),
    ],
    ['fit', 'Fit', ({ fit }) => fit ?? null],
    ['rms_error', 'RMS error', ({ error }) => error],
    ['bias', 'Bias', ({ bias }) => bias],
    ['interval_width', 'Interval width', ({ intervalWidth }) => intervalWidth],
    ['samples', 'Samples', ({ samples }) => samples],
    ['notes', 'Notes', notes],
  ]);
}

export function sweepTable({ input, points }: Pick<Sweep, 'input' | 'points'>): Table {
  return tableOf(`Sweep over ${input}`, points, [
    [input, input, ({ at }) => at],
    ['ideal', 'Ideal', ({ ideal }) => ideal],
    ['unmitigated', 'Unmitigated', ({ unmitigated }) => unmitigated],
    ['mitigated', 'Mitigated', ({ mitigated }) => mitigated],
    ['interval_low', '95 % from', ({ mitigated }) => mitigated.interval[0]],
    ['interval_high', '95 % to', ({ mitigated }) => mitigated.interval[1]],
    ['warnings', 'Warnings', ({ warnings }) => warnings.join(', ')],
  ]);
}

export function traceTable({ inputs, trace }: Pick<Optimization, 'inputs' | 'trace'>): Table {
  return tableOf('Evaluations', trace, [
    ['evaluation', 'Evaluation', (_, at) => at + 1],
    ['mitigated', 'Mitigated', (evaluation) => evaluation],
    ...Object.keys(inputs).map((name): ColumnOf<(typeof trace)[number]> => [
      name,
      name,
      (each) => each.inputs[name],
    ]),
  ]);
}

function outcomesTable({ outcomes, rest }: Simulation): Table {
  // In brackets, a spreadsheet keeps the leading zeros.
  const rows = outcomes.map((outcome) => ({ ...outcome, bits: `[${outcome.bits}]` }));
  if (rest.count > 0) rows.push({ ...rest, bits: `${rest.count} others` });
  return tableOf('Outcomes', rows, [
    ['outcome', 'Outcome', ({ bits }) => bits],
    ['ideal', 'Ideal', ({ ideal }) => ideal],
    ['noisy', 'Noisy', ({ noisy }) => noisy],
  ]);
}

/** A column that has only nulls is left out. */
function tableOf<Item>(
  title: string,
  items: readonly Item[],
  columns: readonly ColumnOf<Item>[],
): Table {
  return {
    title,
    columns: columns
      .map(([name, heading, cell]) => ({ name, title: heading, cells: items.map(cell) }))
      .filter(({ cells }) => cells.some((cell) => cell !== null)),
  };
}
