import { NoisefoldError } from '../circuit/errors';
import { asText, type Configuration } from './configuration';
import type { Directive } from './directives';
import type { CircuitDocument } from './document';
import { OPTION_NAMES, type OptionName, OPTIONS, type ResolvedOptions } from './options';

/** The value of an option that counts, and where it was written. */
export interface Given {
  readonly name: OptionName;
  readonly text: string;
  readonly origin: 'override' | 'directive' | 'setting' | 'default';
  readonly directive?: Directive;
}

/** All options, or only those named, so that a fault in another is no reason to refuse. */
export function resolveOptions<Name extends OptionName = OptionName>(
  document: CircuitDocument,
  configuration: Configuration,
  names: readonly Name[] = OPTION_NAMES as readonly Name[],
): Pick<ResolvedOptions, Name> {
  return Object.fromEntries(
    names.map((name) => [name, resolveOption(document, configuration, name)]),
  ) as Pick<ResolvedOptions, Name>;
}

export function resolveOption<Name extends OptionName>(
  document: CircuitDocument,
  configuration: Configuration,
  name: Name,
): ResolvedOptions[Name] {
  const given = findGiven(document, configuration, name);
  return blame(document, given, () => readGiven(given)) as ResolvedOptions[Name];
}

export function findGiven(
  { directives }: CircuitDocument,
  { overrides, settings, observableDirective = 0 }: Configuration,
  name: OptionName,
): Given {
  const override = asText(overrides?.[name]);
  if (override !== undefined) return { name, text: override, origin: 'override' };
  const named = directives.filter((candidate) => candidate.name === name);
  const directive = named.at(name === 'observable' ? observableDirective : 0);
  if (directive) return givenByDirective(name, directive);
  const setting = asText(settings?.[name]);
  if (setting) return { name, text: setting, origin: 'setting' };
  return { name, text: OPTIONS[name].default, origin: 'default' };
}

export function givenByDirective(name: OptionName, directive: Directive): Given {
  return { name, text: directive.value ?? '', origin: 'directive', directive };
}

export function readGiven({ name, text, origin, directive }: Given): unknown {
  if (directive && text === '') {
    throw new NoisefoldError('bad-option', `Write the directive as "// noisefold.${name}: VALUE".`);
  }
  if (origin === 'override' && name === 'observable' && text === '') {
    throw new NoisefoldError('bad-option', 'It is empty. Leave it out to get the default.');
  }
  return OPTIONS[name].read(text);
}

/** Runs `work`, and makes its failure say where the option's value came from. */
export function blame<T>({ analysis }: CircuitDocument, given: Given, work: () => T): T {
  try {
    return work();
  } catch (error) {
    if (!(error instanceof NoisefoldError) || given.origin === 'default') throw error;
    const { name, origin, directive } = given;
    const place = origin === 'override' ? `option ${name}` : `${origin} noisefold.${name}`;
    const line = directive && analysis.lines.position(directive.start).line;
    throw new NoisefoldError(error.code, `In the ${place}: ${error.message}`, line);
  }
}
