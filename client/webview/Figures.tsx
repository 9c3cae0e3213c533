import type { ComponentChildren, JSX } from 'preact';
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

/** The points of a rerun arrive in the place of the main plot, which keeps its height. */
export function UntilPointsArrive({ children }: { children: ComponentChildren }): JSX.Element {
  const { run } = usePanel().state;
  const arriving = run.status === 'running' ? run.partial?.figure : undefined;
  return (
    <div class="stack">
      <div class={arriving && 'held'}>{children}</div>
      {arriving && <Plot figure={arriving} />}
    </div>
  );
}
