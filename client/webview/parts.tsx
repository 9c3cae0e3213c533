// The pieces that every kind of result is made of.
import type { ComponentChildren, JSX } from 'preact';
import { useState } from 'preact/hooks';
import { formatCount, formatEstimate } from '../../server/src/report/format';
import type { Estimate, ReportWarning } from '../../server/src/report/report';

/** A sum of hundreds of terms would push the answer out of sight. */
const BRIEF_LENGTH = 120;

export function Section({
  title,
  children,
}: {
  title: string;
  children: ComponentChildren;
}): JSX.Element {
  return (
    <section>
      <h2>{title}</h2>
      {children}
    </section>
  );
}

interface QuantityProps {
  /** With `lead`, it is the answer. */
  readonly class: string;
  readonly name: string;
  readonly value: string;
  readonly children: ComponentChildren;
}

/** One entry of an `answer` list, with a note below it. */
export function Quantity({ class: kind, name, value, children }: QuantityProps): JSX.Element {
  return (
    <div class={kind}>
      <dt>{name}</dt>
      <dd class="value">{value}</dd>
      <dd class="note">{children}</dd>
    </div>
  );
}

export function Warnings({ warnings }: { warnings: readonly ReportWarning[] }): JSX.Element {
  return (
    <>
      {warnings.map(({ code, message }) => (
        <p class="notice warning">
          <strong>Warning.</strong> {message} <span class="code">({code})</span>
        </p>
      ))}
    </>
  );
}

/** Code that is cut short, at a space, until all of it is asked for. */
export function LongCode({ text }: { text: string }): JSX.Element {
  const [isWhole, setWhole] = useState(false);
  if (text.length <= 1.5 * BRIEF_LENGTH) return <code>{text}</code>;
  const brief = `${text.slice(0, BRIEF_LENGTH).replace(/ \S*$/u, '')} …`;
  return (
    <>
      <code>{isWhole ? text : brief}</code>{' '}
      <button type="button" class="link" aria-expanded={isWhole} onClick={() => setWhole(!isWhole)}>
        {isWhole ? 'Less' : 'More'}
      </button>
    </>
  );
}

export function estimateText({ value, stderr }: Estimate): string {
  return formatEstimate(value, stderr);
}

export function shotsText(shots: number): string {
  return shots > 0 ? `${formatCount(shots)} shots` : 'exact values';
}
