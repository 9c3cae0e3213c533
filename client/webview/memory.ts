// The editor unloads a hidden page. What the user has opened or typed is kept with its saved state.
import { useState } from 'preact/hooks';
import type { PageMessage, PageState } from './messages';

type Memory = Readonly<Record<string, unknown>>;
type Saved = PageState & { readonly memory?: Memory };

declare function acquireVsCodeApi(): {
  postMessage(message: PageMessage): void;
  getState(): Saved | undefined;
  setState(state: Saved): void;
};

export const editor = acquireVsCodeApi();

let memory: Memory = editor.getState()?.memory ?? {};

export function saveState(state: PageState): void {
  // These two can be large, and are asked for again when they are needed.
  editor.setState({ ...state, diagram: undefined, outcomes: undefined, memory });
}

export function recall<Value>(key: string): Value | undefined {
  return memory[key] as Value | undefined;
}

export function remember(key: string, value: unknown): void {
  if (memory[key] === value) return;
  memory = { ...memory, [key]: value };
  const state = editor.getState();
  if (state) saveState(state);
}

/** Like `useState`, for plain data that outlasts the component and the page. */
export function useRemembered<Value>(key: string, initial: Value): [Value, (value: Value) => void] {
  const [, redraw] = useState({});
  const set = (value: Value) => {
    remember(key, value);
    redraw({});
  };
  return [recall<Value>(key) ?? initial, set];
}
