import type { JSX } from 'preact';
import { formatIdeal, formatValue } from '../../server/src/report/format';
import type { SweepPoint, SweepReport } from '../../server/src/report/workflows';
import { formatInputs } from '../../server/src/report/workflowText';
import { Answer, Subject } from './Answer';
import { estimateText, Section, shotsText, Warnings } from './parts';
import { ReportPlot, UntilPointsArrive } from './Figures';
import { FreshRun } from './Result';
import { type Column, firstRows, Table } from './Table';

const BRIEF_POINTS = 25;

/** The result of Sweep. */
export function Sweep({ report }: { report: SweepReport }): JSX.Element {
  const { input, points, lowest, totalShots } = report.sweep;
  const tagsOf = (point: SweepPoint) =>
    [...(point === points[lowest] ? ['lowest'] : []), ...point.warnings].map((tag) => (
      <>
        {' '}
        <span class="tag">{tag}</span>
      </>
    ));
  const columns: readonly Column<SweepPoint>[] = [
    [input, ({ at }) => formatValue(at, 0)],
    ['Mitigated', ({ mitigated }) => estimateText(mitigated)],
    ['Unmitigated', ({ unmitigated }) => estimateText(unmitigated)],
    ['Ideal', (point) => point.ideal !== null && formatIdeal(point, point.unmitigated.stderr)],
    ['Notes', tagsOf, 'text'],
  ];
  const place = formatInputs({ [input]: points[lowest].at });
  return (
    <>
      <Subject report={report} />
      <UntilPointsArrive>
        <ReportPlot figure={report.figures[0]} />
      </UntilPointsArrive>
      <Warnings warnings={report.warnings} />
      <Section title="Values">
        <Table
          label="Values"
          columns={columns}
          rows={points}
          brief={firstRows(points, BRIEF_POINTS)}
        />
        <p class="note">From {shotsText(totalShots)}. ± is one standard error.</p>
      </Section>
      <FreshRun title={`A fresh run at the lowest point, ${place}`} report={report}>
        <Answer report={report} hasVerdict={false} />
      </FreshRun>
    </>
  );
}
