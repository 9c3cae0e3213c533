// The pieces that every kind of result is made of.
import type { ComponentChildren, JSX } from 'preact';
import { useState } from 'preact/hooks';
import { formatCount, formatEstimate, formatValue } from '../../server/src/report/format';
import type { Estimate, MitigatedEstimate, ReportWarning } from '../../server/src/report/report';
import { useRemembered } from './memory';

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

interface DisclosureProps {
  readonly title: string;
  /** Under which it is remembered as open, where the title may change. */
  readonly name?: string;
  readonly hint?: string;
  readonly class?: string;
  readonly children: ComponentChildren;
}

/** A section that is closed at first. Its contents are made only once it is open. */
export function Disclosure({
  title,
  name = title,
  hint,
  class: kind,
  children,
}: DisclosureProps): JSX.Element {
  const [isOpen, setOpen] = useRemembered(`open ${name}`, false);
  return (
    <details
      class={kind}
      open={isOpen}
      onToggle={({ currentTarget }) => setOpen(currentTarget.open)}
    >
      <summary>
        {title} {hint && <span class="note">{hint}</span>}
      </summary>
      {isOpen && children}
    </details>
  );
}

interface CheckboxProps {
  readonly checked: boolean;
  readonly onChange: (checked: boolean) => void;
  readonly title?: string;
  readonly children: ComponentChildren;
}

export function Checkbox({ checked, onChange, title, children }: CheckboxProps): JSX.Element {
  return (
    <label class="checkbox" title={title}>
      <input
        type="checkbox"
        checked={checked}
        onChange={({ currentTarget }) => onChange(currentTarget.checked)}
      />
      {children}
    </label>
  );
}

interface SelectProps {
  readonly id: string;
  /** It is offered even where the choices lack it. */
  readonly value: string;
  readonly choices: readonly string[];
  readonly onChange: (value: string) => void;
  readonly textOf?: (choice: string) => string;
}

export function Select({
  id,
  value,
  choices,
  onChange,
  textOf = String,
}: SelectProps): JSX.Element {
  return (
    <select id={id} value={value} onChange={({ currentTarget }) => onChange(currentTarget.value)}>
      {[...new Set([...choices, value])].map((choice) => (
        <option key={choice} value={choice}>
          {textOf(choice)}
        </option>
      ))}
    </select>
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

export function intervalText({ interval, stderr }: MitigatedEstimate): string {
  return interval.map((end) => formatValue(end, stderr)).join(' to ');
}

export function shotsText(shots: number): string {
  return shots > 0 ? `${formatCount(shots)} shots` : 'exact values';
}
