import type { JSX } from 'preact';
import type { RunFailure } from '../../server/src/lsp/protocol';
import type { PageState, RunState, Send } from './messages';
import { viewOf } from './views';

export function Page({ state, send }: { state: PageState; send: Send }): JSX.Element {
  const { run, adoption } = state;
  const view = run.status === 'done' ? viewOf(run.report, { adoption, send }) : undefined;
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
      {/* For screen readers: a line for each change of status, not for each step of progress. */}
      <p role="status" class="unseen">
        {view?.answer ?? `Run status: ${run.status}`}
      </p>
      {run.status === 'done' ? view?.page : <Unfinished run={run} send={send} />}
    </main>
  );
}

type UnfinishedRun = Exclude<RunState, { status: 'done' }>;

function Unfinished({ run, send }: { run: UnfinishedRun; send: Send }): JSX.Element {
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
  }
}

function Failure({ failure, send }: { failure: RunFailure; send: Send }): JSX.Element {
  const { code, line } = failure;
  // A failure with many causes has a line for each.
  const [message, ...causes] = failure.message.split('\n');
  return (
    <div class="notice failure" role="alert">
      <p>
        <strong>No result.</strong> {message.replace(/:$/u, '.')} <span class="code">({code})</span>
      </p>
      {causes.length > 0 && (
        <ul>
          {causes.map((cause) => (
            <li>{cause}</li>
          ))}
        </ul>
      )}
      {line !== undefined && (
        <button type="button" class="link" onClick={() => send({ type: 'reveal', line })}>
          Go to line {line}
        </button>
      )}
    </div>
  );
}
