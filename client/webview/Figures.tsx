import type { JSX } from 'preact';
import type { Figure } from '../../server/src/report/figure';
import { usePanel } from './context';
import { Plot } from './Plot';

/** A figure of the report, as the user has styled it. */
export function ReportPlot({ figure, caption }: { figure: Figure; caption?: string }): JSX.Element {
  return <Plot figure={figure} options={usePanel().figureOptions[figure.id]} caption={caption} />;
}

export function ReportPlots({ figures }: { figures: readonly Figure[] }): JSX.Element {
  return (
    <>
      {figures.map((figure) => (
        <ReportPlot key={figure.id} figure={figure} />
      ))}
    </>
  );
}
