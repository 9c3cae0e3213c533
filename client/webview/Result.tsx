import type { ComponentChildren, JSX } from 'preact';
import { Answer, type RunProps, Subject } from './Answer';
import { Details } from './Details';
import { Warnings } from './parts';
import { Plots } from './Plot';

/** The result of Mitigate, Extrapolate and Collect. */
export function Result({ report }: RunProps): JSX.Element {
  return (
    <>
      <Subject report={report} />
      <Answer report={report} />
      <Warnings warnings={report.warnings} />
      <Plots figures={report.figures} />
      <Details report={report} />
    </>
  );
}

interface FreshRunProps extends RunProps {
  readonly title: string;
  /** Its answer, where the page does not begin with that. */
  readonly children?: ComponentChildren;
}

/** The run that ends a workflow. The workflow's own figure is the first, and is left out. */
export function FreshRun({ report, title, children }: FreshRunProps): JSX.Element {
  return (
    <details class="fresh-run">
      <summary>{title}</summary>
      {children}
      <Plots figures={report.figures.slice(1)} />
      <Details report={report} />
    </details>
  );
}
