import type { JSX } from 'preact';
import type { RunProps } from './Answer';
import { Fit } from './Fit';
import { DiagramSection, OutcomesSection } from './Inspect';
import { Points } from './Points';
import type { Refitting } from './refitting';
import { Terms } from './Terms';

/** How the answer came about: the fit, the points, the terms and the circuit. */
export function Details({ report, refitting }: RunProps & { refitting?: Refitting }): JSX.Element {
  return (
    <>
      <Fit report={report} refitting={refitting} />
      <Points report={report} refitting={refitting} />
      {report.terms.length > 1 && <Terms report={report} />}
      {report.engine !== null && <OutcomesSection />}
      {report.circuit !== null && <DiagramSection report={report} />}
    </>
  );
}
