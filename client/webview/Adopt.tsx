import type { JSX } from 'preact';
import { usePanel } from './context';
import { useRemembered } from './memory';
import type { Adoption, PageMessage } from './messages';

interface AdoptProps {
  readonly label: string;
  readonly message?: Extract<PageMessage, { type: 'adopt' | 'writeOptions' }>;
  /** By default, whenever the report is the latest run's. */
  readonly isAvailable?: boolean;
}

/** A button that writes into the file, and what came of pressing it. */
export function Adopt({
  label,
  message = { type: 'adopt' },
  isAvailable,
}: AdoptProps): JSX.Element | null {
  const { state, send, isCurrent } = usePanel();
  // A page can have two such buttons, and the outcome belongs to the one pressed last.
  const [pressed, setPressed] = useRemembered('writer', '');
  if (state.stored) return null;
  const adoption = pressed === message.type ? state.adoption : undefined;
  const canWrite = isAvailable ?? isCurrent;
  const write = () => {
    setPressed(message.type);
    send(message);
  };
  return (
    <>
      {/* A disabled button would lose the keyboard's focus. */}
      <button
        type="button"
        class={message.type === 'adopt' ? undefined : 'link'}
        aria-disabled={!canWrite}
        onClick={() => canWrite && write()}
      >
        {label}
      </button>
      <span class={`adoption ${adoption?.status ?? ''}`} aria-live="polite">
        {adoption && outcomeOf(adoption)}
      </span>
    </>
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
