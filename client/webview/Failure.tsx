import type { JSX } from 'preact';
import type { RunFailure } from '../../server/src/lsp/protocol';
import { usePanel } from './context';

interface FailureProps {
  /** What did not happen, in a few words. */
  readonly lead: string;
  readonly failure: RunFailure;
}

export function Failure({ lead, failure }: FailureProps): JSX.Element {
  const { send } = usePanel();
  const { code, line } = failure;
  // A failure with many causes has a line for each.
  const [message, ...causes] = failure.message.split('\n');
  return (
    <div class="notice failure" role="alert">
      <p>
        <strong>{lead}</strong> {message.replace(/:$/u, '.')} <span class="code">({code})</span>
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
