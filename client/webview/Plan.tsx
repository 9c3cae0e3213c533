import type { JSX } from 'preact';
import { formatCount, formatValue } from '../../server/src/report/format';
import type { PlannedCircuit, PlanSummary } from '../../server/src/report/plan';
import { usePanel } from './context';
import { Section, Warnings } from './parts';
import { type Column, firstRows, Table } from './Table';

const BRIEF_CIRCUITS = 16;

const COLUMNS: readonly Column<PlannedCircuit>[] = [
  ['Circuit', ({ file }) => <code>{file}</code>],
  ['Basis', ({ basis }) => <code>{basis}</code>, 'text'],
  ['Scale factor', ({ scale }) => formatValue(scale, 0)],
  ['Shots', ({ shots }) => shots],
];

/** The result of Plan: what was written, and what to do with it. */
export function Plan({ plan }: { plan: PlanSummary }): JSX.Element {
  const { send } = usePanel();
  const { folder, circuits, warnings } = plan;
  const [{ file, countsFile }] = circuits;
  return (
    <>
      <p class="subject">
        {planText(plan)}, in <code>{folder}</code>
      </p>
      <Warnings warnings={warnings} />
      <Section title="What to do next">
        <ol>
          <li>
            Run each circuit on your device or simulator, with its number of shots. Keep the
            barriers, which protect the folds, and use the same physical qubits for all.
          </li>
          <li>
            Save its counts as JSON in the same folder: <code>{countsFile}</code> for{' '}
            <code>{file}</code>, and so on.
          </li>
          <li>
            Collect them: here, or later from the context menu of <code>manifest.json</code>.
          </li>
        </ol>
        <div class="controls">
          <button type="button" onClick={() => send({ type: 'collect' })}>
            Collect the counts
          </button>
          <button type="button" class="link" onClick={() => send({ type: 'openNote' })}>
            Open the instructions
          </button>
        </div>
      </Section>
      <Section title="Circuits">
        <Table
          label="Circuits"
          columns={COLUMNS}
          rows={circuits}
          brief={firstRows(circuits, BRIEF_CIRCUITS)}
        />
      </Section>
    </>
  );
}

export function planText({ circuits, shots }: PlanSummary): string {
  return `${formatCount(circuits.length)} circuits with ${formatCount(shots)} shots in all`;
}
