import type { JSX } from 'preact';
import { formatCount, formatValue } from '../../server/src/report/format';
import type { OptimizationReport } from '../../server/src/report/workflows';
import { Adopt } from './Adopt';
import { Answer, Subject } from './Answer';
import { usePanel } from './context';
import { Section, shotsText, Warnings } from './parts';
import { ReportPlot, UntilPointsArrive } from './Figures';
import { FreshRun } from './Result';
import { type Column, firstRows, Table } from './Table';

const BRIEF_INPUTS = 8;

/** The result of Optimize. */
export function Optimization({ report }: { report: OptimizationReport }): JSX.Element {
  const { state, send } = usePanel();
  const { goal, inputs, trace, converged, totalShots } = report.optimization;
  const names = Object.keys(inputs);
  const columns: readonly Column<string>[] = [
    ['Input', (name) => <code>{name}</code>],
    ['At the start', (name) => formatValue(trace[0].inputs[name], 0)],
    [`At the ${goal}`, (name) => inputs[name]],
  ];
  const maximize = goal === 'minimum';
  return (
    <>
      <Subject report={report} />
      <Answer report={report} />
      <Warnings warnings={report.warnings} />
      <Section title={converged ? `The ${goal}` : 'The best inputs found'}>
        <Table
          label="Inputs"
          columns={columns}
          rows={names}
          brief={firstRows(names, BRIEF_INPUTS)}
        />
        {!state.stored && (
          <div class="controls">
            <Adopt label="Write the inputs into the file" />
            <button
              type="button"
              class="link"
              onClick={() => send({ type: 'run', choices: { maximize } })}
            >
              Seek the {maximize ? 'maximum' : 'minimum'} instead
            </button>
          </div>
        )}
      </Section>
      <UntilPointsArrive>
        <ReportPlot figure={report.figures[0]} />
      </UntilPointsArrive>
      <p class="note">
        Evaluations: {formatCount(trace.length)}, from {shotsText(totalShots)}.
      </p>
      <FreshRun title={`The fresh run at the ${goal}`} report={report} />
    </>
  );
}
