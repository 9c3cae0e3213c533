import { useEffect, useState } from 'preact/hooks';
import type { RunProps } from './Answer';
import { usePanel } from './context';
import type { Refit } from './messages';

/** How the points are fitted, and the way to change that. */
export interface Refitting {
  readonly choice: Required<Refit>;
  readonly change: (change: Refit) => void;
}

/** A control shows its change at once, and goes back if the refit fails. */
export function useRefitting(report: RunProps['report']): Refitting {
  const { state, send } = usePanel();
  const [asked, setAsked] = useState<Refit>({});
  useEffect(() => {
    if (state.refit?.status !== 'loading') setAsked({});
  }, [state]);
  const choice = {
    fit: String(report.options.fit),
    dropped: report.dropped ?? [],
    overlays: (report.overlays ?? []).map(({ model }) => model),
    ...asked,
  };
  const change = (next: Refit) => {
    const all = { ...asked, ...next };
    setAsked(all);
    send({ type: 'refit', ...all });
  };
  return { choice, change };
}

export function toggled<Item>(items: readonly Item[], item: Item): Item[] {
  return items.includes(item) ? items.filter((each) => each !== item) : [...items, item];
}
