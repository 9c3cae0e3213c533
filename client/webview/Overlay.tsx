import type { JSX } from 'preact';
import { formatIdeal } from '../../server/src/report/format';
import type { RunOverlay } from './messages';
import { estimateText, LongCode, Section } from './parts';
import { Plot } from './Plot';
import { optionText } from './Provenance';
import { type Column, Table } from './Table';

type Run = RunOverlay['runs'][number];

const COLUMNS: readonly Column<Run>[] = [
  ['Run', ({ label }) => label, 'text'],
  ['Mitigated', ({ mitigated }) => estimateText(mitigated)],
  ['Unmitigated', ({ unmitigated }) => estimateText(unmitigated)],
  ['Ideal', (run) => formatIdeal(run, run.unmitigated.stderr)],
];

/** Runs of the history in one figure, and the options in which they differ. */
export function Overlay({ overlay: { figure, runs } }: { overlay: RunOverlay }): JSX.Element {
  const textOf = ({ options }: Run, name: string) => optionText(options[name] ?? '');
  const names = [...new Set(runs.flatMap(({ options }) => Object.keys(options)))];
  const differing = names.filter((name) => new Set(runs.map((run) => textOf(run, name))).size > 1);
  const columns: readonly Column<string>[] = [
    ['Option', (name) => name],
    ...runs.map((run): Column<string> => [
      run.label,
      (name) => <LongCode text={textOf(run, name)} />,
      'text',
    ]),
  ];
  return (
    <>
      {figure.notes?.map((note) => (
        <p class="notice warning">
          <strong>Warning.</strong> {note}
        </p>
      ))}
      <Table label="Runs" columns={COLUMNS} rows={runs} />
      <Plot figure={{ ...figure, notes: [] }} />
      <Section title="Options that differ">
        {differing.length > 0 ? (
          <Table label="Options that differ" columns={columns} rows={differing} />
        ) : (
          <p>None.</p>
        )}
      </Section>
    </>
  );
}
