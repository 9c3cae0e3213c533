import { formatEstimate, formatValue } from '../report/format';
import type { Report } from '../report/report';
import { alignColumns, count, describeWarning } from './output';

/** A Report for people to read. */
export function summarize(report: Report): string {
  const { source, circuit, observable, options, ideal, unmitigated, mitigated, fit } = report;
  const [low, high] = mitigated.interval.map((end) => formatValue(end, mitigated.stderr));
  const setUp = alignColumns([
    ['Observable', `${observable.text} (${observable.description})`],
    ['Noise', String(options.noise)],
    ['Scaling', String(options.scaling)],
    ['Fit', `${fit.model}. ${fit.reason}`],
  ]);
  const points = alignColumns(
    [
      ['Requested', 'Achieved', 'Gates', 'Depth', 'Shots', 'Value'],
      ...report.points.map((point) => [
        String(point.requested),
        formatValue(point.scale, 0),
        String(point.gates),
        String(point.depth),
        point.shots > 0 ? String(point.shots) : 'exact',
        formatEstimate(point.value, point.stderr),
      ]),
    ],
    'right',
  );
  const values = alignColumns([
    ...(ideal === null ? [] : [['Ideal', formatValue(ideal, 0)]]),
    ['Unmitigated', formatEstimate(unmitigated.value, unmitigated.stderr)],
    [
      'Mitigated',
      formatEstimate(mitigated.value, mitigated.stderr),
      `95 % interval ${low} to ${high}`,
    ],
  ]);
  const heading =
    `${source.name}: ${count(circuit.qubits, 'qubit')}, ${count(circuit.gates, 'gate')}, ` +
    `depth ${circuit.depth}`;
  const warnings = report.warnings.map(describeWarning);
  return [[heading], setUp, points, values, warnings]
    .filter((block) => block.length > 0)
    .map((block) => `${block.join('\n')}\n`)
    .join('\n');
}
