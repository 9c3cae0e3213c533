import type { JSX } from 'preact';
import { usePanel } from './context';
import { PANELS, type PageState } from './messages';
import { Checkbox } from './parts';

const STORED = { file: 'A saved report.', history: 'A run from the history.' };

/** It stays in view and keeps its height, so no number is seen without its status. */
export function Header({ isPrevious }: { isPrevious: boolean }): JSX.Element {
  const { state, send } = usePanel();
  const { run, kind, stored, live = false } = state;
  const isBusy = run.status === 'running' || run.status === 'queued';
  const canBeLive = !stored && PANELS[kind].reads === 'circuit' && kind !== 'plan';
  return (
    <header>
      <h1>{state.name}</h1>
      {canBeLive && (
        <Checkbox
          title="Run again after each edit"
          checked={live}
          onChange={(isOn) => send({ type: 'live', live: isOn })}
        >
          Live
        </Checkbox>
      )}
      {/* One button in both states, so that it keeps the keyboard's focus. */}
      <button type="button" onClick={() => send({ type: isBusy ? 'cancel' : 'run' })}>
        {isBusy ? 'Cancel' : 'Run again'}
      </button>
      <p class="status">
        {isPrevious && <span class="tag alert">Previous result</span>} {statusOf(state)}
      </p>
      {run.status === 'running' && <progress value={run.fraction} aria-label="Progress" />}
    </header>
  );
}

function statusOf({ run, stale, stored }: PageState): JSX.Element | string {
  switch (run.status) {
    case 'queued':
      return 'Queued.';
    case 'running':
      return run.message || 'Running.';
    case 'cancelled':
      return <span class="cancelled">The run was cancelled.</span>;
    case 'failed':
      return 'Failed.';
    case 'done':
      if (!stale) return stored ? STORED[stored] : 'Done.';
      return (
        <span class="stale" role="status">
          <span class="tag alert">Stale</span> A file or setting has changed since this run.
        </span>
      );
  }
}
