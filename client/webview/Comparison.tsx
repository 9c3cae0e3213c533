import type { JSX } from 'preact';
import { formatValue } from '../../server/src/report/format';
import type { Comparison as Ranked, ComparisonReport } from '../../server/src/report/workflows';
import type { RankedStrategy } from '../../server/src/report/workflows';
import { formatStrategy, shortlist } from '../../server/src/report/workflowText';
import { Adopt } from './Adopt';
import { Answer, Subject } from './Answer';
import { estimateText, Quantity, Section, shotsText, Warnings } from './parts';
import { ReportPlot, UntilPointsArrive } from './Figures';
import { FreshRun } from './Result';
import { type Column, Table } from './Table';

/** The result of Compare. */
export function Comparison({ report }: { report: ComparisonReport }): JSX.Element {
  const { comparison, figures, warnings } = report;
  const { strategies, unmitigated, shots, verdict, directives } = comparison;
  const [winner] = strategies;
  const lines = Object.entries(directives).map(([name, text]) => `// noisefold.${name}: ${text}`);
  return (
    <>
      <Subject report={report} />
      <dl class="answer">
        <Quantity class="lead winner" name="Winner" value={formatStrategy(winner)}>
          RMS error {estimateText(winner.error)}, against {estimateText(unmitigated.error)} without
          mitigation
        </Quantity>
      </dl>
      <p>{verdict}</p>
      <Warnings warnings={warnings} />
      <pre>{lines.join('\n')}</pre>
      <div class="controls">
        <Adopt label="Write the winner into the file" />
      </div>
      <Ranking comparison={comparison} />
      <UntilPointsArrive>
        <ReportPlot
          figure={figures[0]}
          caption={`The best of ${strategies.length}, each with ${shotsText(shots)}. Shorter is better.`}
        />
      </UntilPointsArrive>
      <FreshRun title="A fresh run of the winner" report={report}>
        <Answer report={report} />
      </FreshRun>
    </>
  );
}

function Ranking({ comparison }: { comparison: Ranked }): JSX.Element {
  const { strategies, skipped } = comparison;
  const columns: readonly Column<RankedStrategy>[] = [
    ['Rank', (row) => strategies.indexOf(row) + 1],
    ['Strategy', (row) => <Name strategy={row} isWinner={row === strategies[0]} />, 'text'],
    ['RMS error', ({ error }) => estimateText(error)],
    ['Bias', ({ bias }) => estimateText(bias)],
    ['Interval width', ({ intervalWidth }) => formatValue(intervalWidth, intervalWidth)],
  ];
  const namesWith = (reason: string) =>
    skipped.filter((each) => each.reason === reason).map(({ name }) => name);
  return (
    <Section title="Ranking">
      <Table label="Ranking" columns={columns} rows={strategies} brief={shortlist(comparison)} />
      {[...new Set(skipped.map(({ reason }) => reason))].map((reason) => (
        <p class="note">
          Left out: {namesWith(reason).join('; ')}. {reason}
        </p>
      ))}
    </Section>
  );
}

function Name({
  strategy,
  isWinner,
}: {
  strategy: RankedStrategy;
  isWinner: boolean;
}): JSX.Element {
  return (
    <>
      {formatStrategy(strategy)} {strategy.tied && !isWinner && <span class="tag">tied</span>}{' '}
      {strategy.configured && <span class="tag">configured</span>}
    </>
  );
}
