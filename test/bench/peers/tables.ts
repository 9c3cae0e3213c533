import { printTable } from '../../support/benchmarks';
import type { Case } from './cases';
import type { Ours, Timing } from './ours';
import type { Theirs } from './theirs';

export interface OwnRow extends Ours {
  readonly subject: Case;
}

export interface Row extends OwnRow, Theirs {}

interface Comparison {
  readonly title: string;
  readonly peer: 'mitiq' | 'aer' | 'qulacs';
  readonly ours: keyof Ours;
  readonly leastQubits?: number;
  /** The least ratios that are aimed at. */
  readonly target?: { readonly mean: number; readonly worst?: number };
}

const COMPARISONS: readonly Comparison[] = [
  { title: 'Mitiq + Aer', peer: 'mitiq', ours: 'exact', target: { mean: 10 } },
  { title: 'Mitiq + Aer, against our defaults', peer: 'mitiq', ours: 'defaults' },
  {
    title: 'Aer alone, 8 to 12 qubits',
    peer: 'aer',
    ours: 'exact',
    leastQubits: 8,
    target: { mean: 3, worst: 1 },
  },
  { title: 'Aer alone, all widths', peer: 'aer', ours: 'exact' },
  { title: 'Qulacs', peer: 'qulacs', ours: 'exact' },
];

const CASE_HEAD = ['Circuit', 'Gates', 'Folding', 'Observable'];

export function printOurs(rows: readonly OwnRow[]): void {
  const columns = (row: OwnRow) =>
    [row.exact, row.defaults].flatMap((run) => [run.milliseconds, run.cpuMilliseconds]);
  const means = columns(rows[0]).map((_, index) =>
    geometricMean(rows.map((row) => columns(row)[index])),
  );
  printTable(
    [...CASE_HEAD, 'Exact', 'Its CPU time', 'Defaults', 'Their CPU time'],
    [
      ...rows.map((row) => [...caseCells(row.subject), ...columns(row).map(duration)]),
      ['Geometric mean', '', '', '', ...means.map(duration)],
    ],
  );
}

export function printBeside(rows: readonly Row[]): void {
  const peers = ['Mitiq + Aer', 'Aer alone', 'Qulacs', "Aer's fusion and threads"];
  printTable([...CASE_HEAD, 'Noisefold', 'With its defaults', ...peers], rows.map(rowCells));
  printTable(
    ['Against', 'Cases', 'Geometric mean', 'Worst case', 'Target'],
    COMPARISONS.flatMap((comparison) => summary(rows, comparison)),
  );
}

function rowCells({ subject, exact, defaults, mitiq, aer, qulacs, settings }: Row): unknown[] {
  const beside = (peer: Timing | null) =>
    peer
      ? `${duration(peer.milliseconds)} (${times(peer.milliseconds / exact.milliseconds)})`
      : 'too wide';
  return [
    ...caseCells(subject),
    ...[exact, defaults].map(({ milliseconds }) => duration(milliseconds)),
    ...[mitiq, aer, qulacs].map(beside),
    settings,
  ];
}

function summary(rows: readonly Row[], comparison: Comparison): unknown[][] {
  const { title, peer, ours, leastQubits = 0, target } = comparison;
  const ratios = rows
    .filter((row) => row[peer] && row.subject.qubits >= leastQubits)
    .map((row) => ({ ...row.subject, ratio: row[peer]!.milliseconds / row[ours].milliseconds }))
    .sort((first, second) => first.ratio - second.ratio);
  if (ratios.length === 0) return [];
  const mean = geometricMean(ratios.map(({ ratio }) => ratio));
  const [worst] = ratios;
  const verdicts = [
    target && verdict('mean', mean, target.mean),
    target?.worst && verdict('worst', worst.ratio, target.worst),
  ];
  const worstCase = `${times(worst.ratio)}, \`${worst.name}\``;
  return [[title, ratios.length, times(mean), worstCase, verdicts.filter(Boolean).join('; ')]];
}

function verdict(what: string, ratio: number, least: number): string {
  return `${what} ${least}×: ${ratio >= least ? 'met' : 'missed'}`;
}

function caseCells({ name, gates, folding, observable, qubits }: Case): unknown[] {
  const isOnAll = observable.split(' ').length === qubits;
  const product = isOnAll ? `${observable[0]} on all` : observable;
  return [`\`${name.split(' ')[0]}\``, gates, folding, product];
}

function geometricMean(values: readonly number[]): number {
  return Math.exp(values.reduce((sum, value) => sum + Math.log(value), 0) / values.length);
}

function duration(milliseconds: number): string {
  if (milliseconds >= 1000) return `${(milliseconds / 1000).toFixed(1)} s`;
  return `${milliseconds.toFixed(milliseconds < 10 ? 1 : 0)} ms`;
}

function times(ratio: number): string {
  return `${ratio.toFixed(ratio < 10 ? 1 : 0)}×`;
}
