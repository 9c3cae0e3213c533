import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import { usePanel } from './context';

/** What came of an export or the like. It floats, as its cause may be anywhere on the page. */
export function Notice(): JSX.Element {
  const { notice } = usePanel().state;
  const [dismissed, dismiss] = useState<string>();
  if (!notice && dismissed !== undefined) dismiss(undefined);
  const isError = notice?.severity === 'error';
  return (
    <div class="floating" aria-live="polite">
      {notice && notice.message !== dismissed && (
        <div class={isError ? 'notice failure' : 'notice info'}>
          <p>
            {isError && <strong>Error.</strong>} {notice.message}
          </p>
          <button type="button" class="link" onClick={() => dismiss(notice.message)}>
            Dismiss
          </button>
        </div>
      )}
    </div>
  );
}
