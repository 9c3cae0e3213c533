import type { JSX } from 'preact';
import { formatIdeal } from '../../server/src/report/format';
import type { Report } from '../../server/src/report/report';
import { verdictOf } from '../../server/src/report/verdict';
import { estimateText, intervalText, LongCode, Quantity } from './parts';

/** One extrapolation: a report's own, or the fresh run in that of a workflow. */
export interface RunProps {
  readonly report: Omit<Report, 'kind'>;
}

/** What was measured. */
export function Subject({ report: { observable, points } }: RunProps): JSX.Element {
  if (!observable) return <p class="subject">A table of {points.length} measured values</p>;
  return (
    <p class="subject observable">
      Observable <LongCode text={observable.text} /> ({observable.description})
    </p>
  );
}

/** A sweep has no verdict, since its warnings are those of all its points. */
export function Answer({
  report,
  hasVerdict = true,
}: RunProps & { hasVerdict?: boolean }): JSX.Element {
  const { mitigated, unmitigated, ideal } = report;
  return (
    <>
      <dl class="answer">
        <Quantity class="lead mitigated" name="Mitigated" value={estimateText(mitigated)}>
          95 % interval {intervalText(mitigated)}
        </Quantity>
        <Quantity class="unmitigated" name="Unmitigated" value={estimateText(unmitigated)}>
          with noise
        </Quantity>
        {/* Where it is exact, it gets the digits of the value beside it. */}
        {ideal !== null && (
          <Quantity class="noiseless" name="Ideal" value={formatIdeal(report, unmitigated.stderr)}>
            without noise
          </Quantity>
        )}
      </dl>
      {hasVerdict && <p class="verdict">{verdictOf(report)}</p>}
    </>
  );
}
