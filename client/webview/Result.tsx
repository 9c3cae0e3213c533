import type { JSX } from 'preact';
import { formatEstimate, formatValue } from '../../server/src/report/format';
import type { Report } from '../../server/src/report/report';
import { Details } from './Details';
import { Evidence } from './parts';

/** The result of Mitigate. */
export function Result({ report }: { report: Report }): JSX.Element {
  const { observable } = report;
  return (
    <>
      <p class="subject observable">
        Observable <code>{observable.text}</code> ({observable.description})
      </p>
      <Answer report={report} />
      <Evidence report={report} />
      <Details report={report} />
    </>
  );
}

function Answer({ report }: { report: Report }): JSX.Element {
  const { mitigated, unmitigated, ideal } = report;
  const [low, high] = mitigated.interval.map((end) => formatValue(end, mitigated.stderr));
  return (
    <dl class="answer">
      <div class="lead mitigated">
        <dt>Mitigated</dt>
        <dd class="value">{formatEstimate(mitigated.value, mitigated.stderr)}</dd>
        <dd class="note">
          95 % interval {low} to {high}
        </dd>
      </div>
      <div class="unmitigated">
        <dt>Unmitigated</dt>
        <dd class="value">{formatEstimate(unmitigated.value, unmitigated.stderr)}</dd>
        <dd class="note">with noise</dd>
      </div>
      <div class="noiseless">
        <dt>Ideal</dt>
        {/* It has no error of its own, so it gets the digits of the value beside it. */}
        <dd class="value">{ideal === null ? 'unknown' : formatValue(ideal, unmitigated.stderr)}</dd>
        <dd class="note">without noise</dd>
      </div>
    </dl>
  );
}
