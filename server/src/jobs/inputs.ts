import { NoisefoldError } from '../circuit/errors';
import { asText, type Configuration } from './configuration';
import type { Directive } from './directives';
import { splitAssignments } from './optionValues';

/**
 * The value of each input by name. Sources add up, and the usual order holds for each name.
 * Entries that are not of the form NAME=VALUE are left for the option's reader to refuse.
 */
export function inputValues(
  directives: readonly Directive[],
  { overrides, settings }: Configuration,
): Map<string, string> {
  const written = directives.filter(({ name }) => name === 'input').map(({ value }) => value);
  const weakestFirst = [asText(settings?.input), ...written.reverse(), asText(overrides?.input)];
  const values = new Map<string, string>();
  for (const { name, value } of weakestFirst.flatMap((text) => splitAssignments(text ?? ''))) {
    if (value) values.set(name, value);
  }
  return values;
}

/** The values that the document's inputs were given, as the option takes them. */
export function inputsUsed(
  directives: readonly Directive[],
  declared: readonly { readonly name: string }[],
  configuration: Configuration,
): string[] {
  const names = declared.map(({ name }) => name);
  const passed = splitAssignments(asText(configuration.overrides?.input) ?? '');
  const unknown = passed.find(({ name }) => !names.includes(name));
  if (unknown) {
    const known = names.length > 0 ? `Its inputs are ${names.join(', ')}.` : 'It has none.';
    throw new NoisefoldError(
      'unknown-input',
      `The file declares no input ${unknown.name}. ${known}`,
    );
  }
  const values = inputValues(directives, configuration);
  return names.filter((name) => values.has(name)).map((name) => `${name}=${values.get(name)}`);
}
