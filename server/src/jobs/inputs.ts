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
