import { NoisefoldError } from '../circuit/errors';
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

/**
 * The options in a library call's argument, which may hold the `others` too. A misspelt name is
 * refused, or it would give a result for the default without a word.
 */
export function overridesIn(
  argument: object,
  names: readonly OptionName[],
  others: readonly string[],
): OptionInput {
  if (typeof argument !== 'object' || argument === null) {
    throw new NoisefoldError('bad-option', `Expected an object of options, but found ${argument}.`);
  }
  const known = [...names, ...others];
  const unknown = Object.keys(argument).find((name) => !known.includes(name));
  if (unknown !== undefined) {
    const message = `${unknown} is not an option here. The options are ${known.join(', ')}.`;
    throw new NoisefoldError('bad-option', message);
  }
  return Object.fromEntries(names.map((name) => [name, asText((argument as OptionInput)[name])]));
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
