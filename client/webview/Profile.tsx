import type { JSX } from 'preact';
import type { Profile as Report } from '../../server/src/report/profile';
import { describeDoubt, formatShare, formatWeight } from '../../server/src/report/profileText';
import { type RankedRow, type Ranking, rankingsOf } from '../../server/src/report/profileText';
import { SHARE_MEANING, totalsOf } from '../../server/src/report/profileText';
import { usePanel } from './context';
import { Checkbox, LongCode, Quantity, Section, Warnings } from './parts';
import { Provenance } from './Provenance';
import { type Column, firstRows, Table } from './Table';
import './profile.css';

const BRIEF_ROWS = 10;

/** The result of Profile. */
export function Profile({ report }: { report: Report }): JSX.Element {
  const { state, send } = usePanel();
  const { observable, options } = report;
  const totals = totalsOf(report);
  const rankings = rankingsOf(report).filter(({ rows }) => rows.some(({ bias }) => bias !== 0));
  return (
    <>
      <p class="subject observable">
        Observable <LongCode text={observable.text} /> ({observable.description}), under{' '}
        <code>{String(options.noise)}</code>
      </p>
      <dl class="answer">
        <Quantity class="lead bias" name="Bias" value={totals.bias}>
          ideal {totals.ideal}, noisy {totals.noisy}
        </Quantity>
        <Quantity class="first-order" name="Sum of shares" value={totals.firstOrder}>
          each gate alone
        </Quantity>
        <Quantity class="higher-orders" name="Higher orders" value={totals.higherOrders}>
          the rest
        </Quantity>
      </dl>
      <Warnings warnings={report.warnings} />
      {rankings.length > 0 && !state.stored && (
        <Checkbox checked={!state.isHeatOff} onChange={(isOn) => send({ type: 'heat', isOn })}>
          Show the heat in the editor{state.stale && ', after the next run'}
        </Checkbox>
      )}
      {rankings.map((ranking) => (
        <Ranked key={ranking.title} ranking={ranking} />
      ))}
      <p class="note">
        {rankings.length > 0 ? SHARE_MEANING : 'Every share is 0.'} {describeDoubt(report)}
      </p>
      <Provenance report={report} note="without shot noise" />
    </>
  );
}

function Ranked({ ranking: { noun, title, rows } }: { ranking: Ranking }): JSX.Element {
  const { send, isCurrent } = usePanel();
  const link = ({ line }: RankedRow, text: JSX.Element | number) => (
    <button
      type="button"
      class="link"
      title={`Go to line ${line}`}
      aria-disabled={!isCurrent}
      onClick={() => isCurrent && send({ type: 'reveal', line })}
    >
      {text}
    </button>
  );
  const numbers: Column<RankedRow>[] = [
    ['Gates', ({ gates }) => gates],
    ['Share', ({ bias }) => formatShare(bias)],
    ['Weight', ({ weight }) => <Weight weight={weight} largest={rows[0].weight} />],
  ];
  const name = (row: RankedRow): JSX.Element =>
    row.code === undefined ? (
      <>
        <code>{row.label}</code> {row.bias !== 0 && link(row, <>top line: {row.line}</>)}
      </>
    ) : (
      link(
        row,
        <>
          <span class="line-number">{row.line}</span> <code>{row.code}</code>
        </>,
      )
    );
  return (
    <div class="ranking">
      <Section title={title}>
        <Table<RankedRow>
          label={title}
          columns={[[noun, name], ...numbers]}
          rows={rows}
          brief={firstRows(rows, BRIEF_ROWS)}
        />
      </Section>
    </div>
  );
}

function Weight({ weight, largest }: { weight: number; largest: number }): JSX.Element {
  return (
    <span class="weight">
      <svg aria-hidden="true">
        <rect width={`${(100 * weight) / largest}%`} height="100%" />
      </svg>
      {formatWeight(weight)}
    </span>
  );
}
