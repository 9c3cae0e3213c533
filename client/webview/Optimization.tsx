import type { JSX } from 'preact';
import { formatCount, formatValue } from '../../server/src/report/format';
import type { OptimizationReport } from '../../server/src/report/workflows';
import { Adopt, type AdoptProps } from './Adopt';
import { Answer, Subject } from './Answer';
import { Section, shotsText, Warnings } from './parts';
import { Plot } from './Plot';
import { FreshRun } from './Result';
import { type Column, firstRows, Table } from './Table';

const BRIEF_INPUTS = 8;

/** The result of Optimize. */
export function Optimization({
  report,
  ...adopt
}: { report: OptimizationReport } & AdoptProps): JSX.Element {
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
        <Adopt label="Write the inputs into the file" {...adopt}>
          <button
            type="button"
            class="link"
            onClick={() => adopt.send({ type: 'run', choices: { maximize } })}
          >
            Seek the {maximize ? 'maximum' : 'minimum'} instead
          </button>
        </Adopt>
      </Section>
      <Plot figure={report.figures[0]} />
      <p class="note">
        Evaluations: {formatCount(trace.length)}, from {shotsText(totalShots)}.
      </p>
      <FreshRun title={`The fresh run at the ${goal}`} report={report} />
    </>
  );
}
