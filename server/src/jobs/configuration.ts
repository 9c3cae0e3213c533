import type { OptionName } from './options';

/** Values by option name, as text or as the JSON that a setting or a library call holds. */
export type OptionInput = Readonly<Partial<Record<OptionName, unknown>>>;

/** What lies outside the file. Overrides beat its directives, which beat the settings. */
export interface Configuration {
  readonly overrides?: OptionInput;
  readonly settings?: OptionInput;
  /** Which of the file's observable directives counts, from 0. */
  readonly observableDirective?: number;
}

/** A value as a directive would give it. */
export function asText(value: unknown): string | undefined {
  if (value === undefined || value === null) return undefined;
  if (Array.isArray(value)) return value.join(', ');
  if (typeof value !== 'object') return String(value).trim();
  return Object.entries(value)
    .map(([name, entry]) => `${name}=${Array.isArray(entry) ? `{${entry.join(', ')}}` : entry}`)
    .join(', ');
}
