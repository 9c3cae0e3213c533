import type { Figure, FigurePanel, Series } from './figure';
import { formatEstimate, formatValue } from './format';
import type { Report } from './report';
import type { Comparison, Evaluation, Optimization, Score, Standings, Sweep } from './workflows';
import { formatInputs, formatStrategy, shortlist } from './workflowText';

export function comparisonFigure(comparison: Comparison): Figure {
  return {
    id: 'comparison',
    title: 'Strategies by error',
    description: comparison.verdict,
    panels: [strategyPanel(comparison)],
  };
}

/**
 * The error of each of the best strategies, the configured one, and no mitigation. The last often
 * dwarfs the rest, so the axis is then logarithmic, and has points: a bar's length would mean nothing.
 */
export function strategyPanel(comparison: Standings): FigurePanel {
  const rows = shortlist(comparison);
  const errors = [...rows, comparison.unmitigated].map(({ error }) => error.value);
  const categories = rows.map((row) => `${row.configured ? '* ' : ''}${formatStrategy(row)}`);
  const label = `RMS error${rows.some((row) => row.configured) ? ' (* configured)' : ''}`;
  const least = Math.min(...errors);
  const log = least > 0 && Math.max(...errors) > LINEAR_RATIO * least;
  const pointsOf = (scores: readonly Score[], firstRow: number) => ({
    type: 'points' as const,
    x: scores.map(({ error }) => error.value),
    y: scores.map((_, index) => firstRow + index),
    left: scores.map(({ error }) => error.value - error.stderr),
    right: scores.map(({ error }) => error.value + error.stderr),
  });
  const series: Series[] = [
    { ...pointsOf(rows, 0), role: 'estimate', label: 'Mitigated ± 1σ' },
    {
      ...pointsOf([comparison.unmitigated], rows.length),
      role: 'measured',
      label: 'Unmitigated ± 1σ',
    },
  ];
  const y = { label: 'Strategy', categories: [...categories, 'unmitigated'] };
  return { x: { label, log }, y, series };
}

/** The largest ratio of errors at which a linear axis still tells the small ones apart. */
const LINEAR_RATIO = 4;

export function sweepFigure({ input, points, lowest }: Sweep): Figure {
  const x = points.map(({ at }) => at);
  return {
    id: 'sweep',
    title: `Sweep over ${input}`,
    description:
      `The ideal, unmitigated and mitigated values at ${points.length} values of ${input}, from ` +
      `${formatValue(x[0], 0)} to ${formatValue(x[x.length - 1], 0)}. The mitigated value is ` +
      `lowest at ${formatInputs({ [input]: x[lowest] })}.`,
    panels: [sweepPanel({ input, points })],
  };
}

/** The ideal, unmitigated and mitigated values against the input. */
export function sweepPanel({ input, points }: Pick<Sweep, 'input' | 'points'>): FigurePanel {
  const x = points.map(({ at }) => at);
  const ideals = points.flatMap(({ ideal }) => ideal ?? []);
  const noisy = points.map(({ unmitigated }) => unmitigated);
  const series: Series[] = [
    {
      type: 'points',
      role: 'measured',
      label: 'Unmitigated ± 1σ',
      x,
      y: noisy.map(({ value }) => value),
      low: noisy.map(({ value, stderr }) => value - stderr),
      high: noisy.map(({ value, stderr }) => value + stderr),
    },
    {
      type: 'points',
      role: 'estimate',
      label: 'Mitigated, 95 %',
      x,
      y: points.map(({ mitigated }) => mitigated.value),
      low: points.map(({ mitigated }) => mitigated.interval[0]),
      high: points.map(({ mitigated }) => mitigated.interval[1]),
    },
  ];
  if (ideals.length === points.length) {
    series.unshift({ type: 'line', role: 'ideal', label: 'Ideal', x, y: ideals });
  }
  return { x: { label: input }, y: { label: 'Expectation value' }, series };
}

/** Each evaluation in turn, and after them the fresh run. */
export function optimizationFigure(
  { goal, inputs, trace }: Optimization,
  { mitigated, ideal }: Pick<Report, 'mitigated' | 'ideal'>,
): Figure {
  const search = tracePanel(trace);
  const series: Series[] = [
    ...search.series,
    {
      type: 'points',
      role: 'estimate',
      label: `Fresh run at the ${goal}, 95 %`,
      x: [trace.length + 1],
      y: [mitigated.value],
      low: [mitigated.interval[0]],
      high: [mitigated.interval[1]],
    },
  ];
  if (ideal !== null)
    series.unshift({ type: 'rule', role: 'ideal', label: 'Ideal there', y: ideal });
  return {
    id: 'optimization',
    title: `Search for the ${goal}`,
    description:
      `The mitigated value in each evaluation. The search ends at ${formatInputs(inputs)}, where ` +
      `a fresh run gives ${formatEstimate(mitigated.value, mitigated.stderr)}.`,
    panels: [{ ...search, series }],
  };
}

export function tracePanel(trace: readonly Evaluation[]): FigurePanel {
  const series: Series[] = [
    {
      type: 'points',
      role: 'fit',
      label: 'Mitigated, in the search',
      x: trace.map((_, index) => index + 1),
      y: trace.map(({ value }) => value),
    },
  ];
  return { x: { label: 'Evaluation' }, y: { label: 'Expectation value' }, series };
}
