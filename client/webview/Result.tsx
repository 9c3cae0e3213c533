import type { ComponentChildren, JSX } from 'preact';
import { Answer, type RunProps, Subject } from './Answer';
import { Details } from './Details';
import { ReportPlots, UntilPointsArrive } from './Figures';
import { Keep } from './Keep';
import { Disclosure, Warnings } from './parts';
import { Provenance } from './Provenance';
import { useRefitting } from './refitting';

const NOTE = '± is one standard error';

/** The result of Mitigate, Extrapolate and Collect. */
export function Result({ report }: RunProps): JSX.Element {
  return (
    <>
      <Subject report={report} />
      <Answer report={report} />
      <Warnings warnings={report.warnings} />
      <UntilPointsArrive>
        <ReportPlots figures={report.figures} />
      </UntilPointsArrive>
      <Keep figures={report.figures} />
      <Details report={report} refitting={useRefitting(report)} />
      <Provenance report={report} note={NOTE} />
    </>
  );
}

interface FreshRunProps extends RunProps {
  readonly title: string;
  /** Its answer, where the page does not begin with that. */
  readonly children?: ComponentChildren;
}

/**
 * The end of a workflow's page: its fresh run, without the workflow's own figure, which is the
 * first. It offers no refit, which would set the run at odds with the workflow above it.
 */
export function FreshRun({ report, title, children }: FreshRunProps): JSX.Element {
  return (
    <>
      <Keep figures={report.figures} />
      <Disclosure class="fresh-run" name="fresh run" title={title}>
        {children}
        <ReportPlots figures={report.figures.slice(1)} />
        <Details report={report} />
      </Disclosure>
      <Provenance report={report} note={NOTE} />
    </>
  );
}
