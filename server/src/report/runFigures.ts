// Figures of runs that are unfinished, or of several together.
import type { Figure, FigurePanel, PointSeries, Series } from './figure';
import { formatEstimate } from './format';
import type { ReportPoint } from './report';
import type { StoredReport } from './workflows';

type Measured = Pick<ReportPoint, 'scale' | 'value' | 'stderr'>;

/** The points so far, on an axis that has room for all up to the factor `reach`. */
export function partialFigure(points: readonly Measured[], reach: number): Figure {
  const series: Series = { ...withErrors(points), role: 'measured', label: 'Measured ± 1σ' };
  const max = 1.05 * Math.max(reach, ...points.map(({ scale }) => scale));
  return {
    id: 'extrapolation',
    title: 'Points measured so far',
    description: 'The finished points against the noise scale factor, without a fit.',
    panels: [{ ...AXES, x: { ...AXES.x, min: 0, max }, series: [series] }],
  };
}

/** Each run's points, curve and estimate, in a look of its own. */
export function overlayRuns({ reports }: { readonly reports: readonly StoredReport[] }): Figure {
  const estimates = reports.map(
    (report, index) =>
      `${labelOf(report, index)} reaches ` +
      `${formatEstimate(report.mitigated.value, report.mitigated.stderr)}.`,
  );
  return {
    id: 'runs',
    title: 'Runs compared',
    description: `Points ± 1σ and fits, with 95 % intervals at zero noise. ${estimates.join(' ')}`,
    panels: [{ ...AXES, series: [...idealRules(reports), ...reports.flatMap(seriesOfRun)] }],
    notes: mismatchNotes(reports),
  };
}

/** Runs that differ in these do not estimate one quantity, however alike their curves look. */
function mismatchNotes(reports: readonly StoredReport[]): string[] {
  const differing = Object.entries(SUBJECTS)
    .filter(([, of]) => new Set(reports.map((report) => JSON.stringify(of(report)))).size > 1)
    .map(([subject]) => subject);
  if (differing.length === 0) return [];
  const list = new Intl.ListFormat('en-GB').format(differing);
  return [`The runs differ in their ${list}, so their values need not agree.`];
}

const SUBJECTS: Readonly<Record<string, (report: StoredReport) => unknown>> = {
  circuits: ({ circuit, source }) =>
    circuit && [source.text, ...Object.values(source.includes ?? {})].map(codeOf),
  inputs: ({ options }) => options.input ?? [],
  observables: ({ observable }) => observable?.text,
};

/** Directives are comments, and a change of one leaves the circuit as it was. */
function codeOf(qasm: string): string[] {
  const tokens = qasm.match(/\/\/.*|\/\*[^]*?\*\/|"[^"\n]*"|[\p{L}\p{N}_]+|\S/gu) ?? [];
  return tokens.filter((token) => !/^\/[/*]/u.test(token));
}

const AXES = {
  x: { label: 'Noise scale factor λ' },
  y: { label: 'Expectation value' },
} satisfies Partial<FigurePanel>;

function withErrors(points: readonly Measured[]): Omit<PointSeries, 'role' | 'label'> {
  return {
    type: 'points',
    x: points.map(({ scale }) => scale),
    y: points.map(({ value }) => value),
    low: points.map(({ value, stderr }) => value - stderr),
    high: points.map(({ value, stderr }) => value + stderr),
  };
}

function labelOf({ source, fit }: StoredReport, index: number): string {
  return `${index + 1}: ${source.name} (${fit.model})`;
}

/** One level if the runs agree on it, and otherwise each run's own. */
function idealRules(reports: readonly StoredReport[]): Series[] {
  const rules = reports.flatMap(({ ideal: y }, variant) =>
    y === null ? [] : ({ type: 'rule', role: 'ideal', y, variant } as const),
  );
  if (rules.length === reports.length && rules.every(({ y }) => Math.abs(y - rules[0].y) < 1e-9)) {
    return rules.slice(0, 1).map(({ type, role, y }) => ({ type, role, y, label: 'Ideal' }));
  }
  return rules.map((rule) => ({ ...rule, label: `Ideal of ${rule.variant + 1}` }));
}

function seriesOfRun(report: StoredReport, variant: number): Series[] {
  const { points, dropped = [], mitigated, figures } = report;
  const look = { role: 'fit', label: labelOf(report, variant), variant } as const;
  const drawn = figures.find(({ id }) => id === 'extrapolation')?.panels[0].series;
  const curve = drawn?.find(({ type }) => type === 'line');
  const [low, high] = mitigated.interval;
  const estimate = { x: [0], y: [mitigated.value], low: [low], high: [high], nudge: -variant };
  const left = withErrors(dropped.map((index) => points[index]));
  return [
    ...(curve ? [{ ...curve, ...look }] : []),
    { ...withErrors(points.filter((_, index) => !dropped.includes(index))), ...look },
    ...(dropped.length > 0 ? [{ ...left, role: 'dropped', label: 'Dropped' } as const] : []),
    { type: 'points', ...estimate, ...look },
  ];
}
