// The sections whose contents the server makes only when they are opened.
import type { ComponentChildren, JSX } from 'preact';
import { useEffect, useRef } from 'preact/hooks';
import { formatProbability, formatScale } from '../../server/src/report/format';
import type { RunProps } from './Answer';
import { CircuitDiagram } from './CircuitDiagram';
import { usePanel } from './context';
import { Failure } from './Failure';
import { useRemembered } from './memory';
import type { Loaded, PageMessage } from './messages';
import { Disclosure, Select } from './parts';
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

export function DiagramSection({ report: { points } }: RunProps): JSX.Element {
  const { state, send } = usePanel();
  // The second point is the smallest circuit that has folds to show.
  const [wanted, setWanted] = useRemembered('diagram', 1);
  const index = Math.min(wanted, points.length - 1);
  return (
    <Disclosure title="Circuit diagram">
      <p>
        <label for="diagram-factor">Drawn at scale factor</label>{' '}
        <Select
          id="diagram-factor"
          value={String(index)}
          choices={points.map((_, each) => String(each))}
          textOf={(each) => formatScale(points[Number(each)])}
          onChange={(each) => setWanted(Number(each))}
        />
      </p>
      <OnDemand
        loaded={state.diagram?.index === index ? state.diagram : undefined}
        request={{ type: 'loadDiagram', index }}
      >
        {(diagram) => (
          <CircuitDiagram diagram={diagram} onReveal={(line) => send({ type: 'reveal', line })} />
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
