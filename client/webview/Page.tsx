import type { JSX } from 'preact';
import type { RunFailure } from '../../server/src/lsp/protocol';
import { formatEstimate, formatProbability } from '../../server/src/report/format';
import type { PageMessage, PageState, PanelReport, RunState } from './messages';
import { Outcomes } from './Outcomes';
import { Result } from './Result';

type Send = (message: PageMessage) => void;

export function Page({ state, send }: { state: PageState; send: Send }): JSX.Element {
  const { run } = state;
  const isRunning = run.status === 'running';
  return (
    <main>
      <header>
        <h1>{state.name}</h1>
        {/* One button in both states, so that it keeps the keyboard's focus. */}
        <button type="button" onClick={() => send({ type: isRunning ? 'cancel' : 'run' })}>
          {isRunning ? 'Cancel' : 'Run again'}
        </button>
      </header>
      <p role="status" class="unseen">
        {announcement(run)}
      </p>
      <Run run={run} send={send} />
    </main>
  );
}

function Run({ run, send }: { run: RunState; send: Send }): JSX.Element {
  switch (run.status) {
    case 'running':
      return (
        <div class="running">
          <progress value={run.fraction} aria-label="Progress" />
          <p>{run.message}</p>
        </div>
      );
    case 'cancelled':
      return <p class="cancelled">The run was cancelled.</p>;
    case 'failed':
      return <Failure failure={run.failure} send={send} />;
    case 'done':
      return viewOf(run.report).page;
  }
}

function Failure({ failure, send }: { failure: RunFailure; send: Send }): JSX.Element {
  const { code, message, line } = failure;
  return (
    <div class="notice failure" role="alert">
      <p>
        <strong>No result.</strong> {message} <span class="code">({code})</span>
      </p>
      {line !== undefined && (
        <button type="button" class="link" onClick={() => send({ type: 'reveal', line })}>
          Go to line {line}
        </button>
      )}
    </div>
  );
}

/** For screen readers: one line for each change of status, not one for each step of progress. */
function announcement(run: RunState): string {
  return run.status === 'done' ? viewOf(run.report).answer : `Run status: ${run.status}`;
}

/** How each kind of report is shown, and its answer in a line. */
function viewOf(report: PanelReport): { page: JSX.Element; answer: string } {
  switch (report.kind) {
    case 'zne': {
      const { value, stderr } = report.mitigated;
      return {
        page: <Result report={report} />,
        answer: `Mitigated value ${formatEstimate(value, stderr)}`,
      };
    }
    case 'simulation':
      return {
        page: <Outcomes report={report} />,
        answer: `Total variation distance ${formatProbability(report.distance)}`,
      };
  }
}
