// The sections whose contents the server makes only when they are opened.
import type { ComponentChildren, JSX } from 'preact';
import { useEffect, useRef } from 'preact/hooks';
import { formatProbability } from '../../server/src/report/format';
import { usePanel } from './context';
import { Failure } from './Failure';
import type { Loaded, PageMessage } from './messages';
import { Disclosure } from './parts';
import { Plots } from './Plot';

export function OutcomesSection(): JSX.Element {
  const { outcomes } = usePanel().state;
  return (
    <Disclosure title="Outcomes" hint="ideal against noisy">
      <OnDemand loaded={outcomes} request={{ type: 'loadOutcomes' }}>
        {({ figures, distance }) => (
          <>
            <Plots figures={figures} />
            <p class="note">
              Exact probabilities of the circuit as written. Their total variation distance is{' '}
              {formatProbability(distance)}.
            </p>
          </>
        )}
      </OnDemand>
    </Disclosure>
  );
}

interface OnDemandProps<Value> {
  readonly loaded: Loaded<Value> | undefined;
  readonly request: PageMessage;
  readonly children: (value: Value) => ComponentChildren;
}

/** Asks for a value that is absent. The one before holds its place, unseen, until it comes. */
function OnDemand<Value>({ loaded, request, children }: OnDemandProps<Value>): JSX.Element {
  const { send, isCurrent } = usePanel();
  const isWanted = isCurrent && loaded === undefined;
  useEffect(() => {
    if (isWanted) send(request);
  }, [isWanted, JSON.stringify(request)]);
  const held = useRef<Value | undefined>(undefined);
  if (loaded?.status === 'done') held.current = loaded.value;
  if (loaded?.status === 'failed') {
    return <Failure lead="It cannot be shown." failure={loaded.failure} />;
  }
  const isWaiting = loaded?.status !== 'done';
  return (
    <div class="stack">
      <div class={isWaiting ? 'held' : undefined}>
        {held.current !== undefined && children(held.current)}
      </div>
      {isWaiting && <p class="note">{isCurrent ? 'Loading…' : 'It needs a finished run.'}</p>}
    </div>
  );
}
