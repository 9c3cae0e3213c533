import type { ComponentChildren, JSX } from 'preact';
import type { Adoption, Send } from './messages';

export interface AdoptProps {
  readonly adoption: Adoption | undefined;
  readonly send: Send;
}

/** The button that writes a finding into the file, and what came of pressing it. */
export function Adopt({
  label,
  adoption,
  send,
  children,
}: AdoptProps & { label: string; children?: ComponentChildren }): JSX.Element {
  return (
    <div class="controls">
      <button type="button" onClick={() => send({ type: 'adopt' })}>
        {label}
      </button>
      {children}
      <span class={`adoption ${adoption?.status ?? ''}`} aria-live="polite">
        {adoption && outcomeOf(adoption)}
      </span>
    </div>
  );
}

function outcomeOf(adoption: Adoption): string {
  switch (adoption.status) {
    case 'written':
      return 'Written. Undo in the file takes it back.';
    case 'unchanged':
      return 'The file says so already.';
    case 'failed':
      return `The file was not changed. ${adoption.failure.message} (${adoption.failure.code})`;
  }
}
