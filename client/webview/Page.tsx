import type { JSX } from 'preact';
import { useEffect, useState } from 'preact/hooks';
import { type Panel, PanelContext } from './context';
import { Failure } from './Failure';
import { Finished } from './Finished';
import { Header } from './Header';
import type { PageState, PanelReport, Send } from './messages';
import { Notice } from './Notice';
import { Overlay } from './Overlay';
import { RunOptions } from './RunOptions';
import { viewOf } from './views';

interface PageProps {
  readonly state: PageState;
  /** That of the latest run to finish. It stays during the next, so that the page does not jump. */
  readonly report: PanelReport | undefined;
  readonly send: Send;
}

export function Page({ state, report, send }: PageProps): JSX.Element {
  const isCurrent = state.run.status === 'done';
  const panel = { state, send, isCurrent, ...useFigureOptions(report, isCurrent, send) };
  return (
    <PanelContext.Provider value={panel}>
      <main>
        {state.unreadable || state.overlay ? <h1 class="alone">{state.name}</h1> : null}
        {state.unreadable && <Failure lead="It cannot be shown." failure={state.unreadable} />}
        {state.overlay && <Overlay overlay={state.overlay} />}
        {!state.unreadable && !state.overlay && <Run state={state} report={report} />}
        <Notice />
      </main>
    </PanelContext.Provider>
  );
}

function Run({ state: { run }, report }: Omit<PageProps, 'send'>): JSX.Element {
  const partial = run.status === 'done' ? undefined : run.partial;
  const hasStopped = run.status === 'cancelled' || run.status === 'failed';
  // What a stopped run has measured is worth more than the result before it.
  const view = report && !(hasStopped && partial) ? viewOf(report) : undefined;
  const isPrevious = view !== undefined && run.status !== 'done';
  return (
    <>
      <Header isPrevious={isPrevious} />
      {/* For screen readers: a line for each change of status, not for each step of progress. */}
      <p role="status" class="unseen">
        {run.status === 'done' ? view?.answer : `Run status: ${run.status}`}
      </p>
      <RunOptions report={report} />
      {run.status === 'failed' && <Failure lead="The run failed." failure={run.failure} />}
      <div class={isPrevious ? 'result previous' : 'result'}>
        {view?.page ?? (partial && <Finished work={partial} hasStopped={hasStopped} />)}
      </div>
    </>
  );
}

/** A change shows at once, and stands until the report comes back with it. */
function useFigureOptions(
  report: PanelReport | undefined,
  isCurrent: boolean,
  send: Send,
): Pick<Panel, 'figureOptions' | 'setFigureOptions'> {
  const [edited, setEdited] = useState<Panel['figureOptions']>();
  const stored = (report && 'figureOptions' in report ? report.figureOptions : undefined) ?? {};
  const figureOptions = edited ?? stored;
  const isSettled = !isCurrent || JSON.stringify(edited) === JSON.stringify(stored);
  useEffect(() => {
    if (isSettled) setEdited(undefined);
  }, [isSettled, edited]);
  return {
    figureOptions,
    setFigureOptions: (figure, options) => {
      setEdited({ ...figureOptions, [figure]: options });
      send({ type: 'figureOptions', figure, options });
    },
  };
}
