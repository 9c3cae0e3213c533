import { type OptionDefinition, type OptionName, OPTIONS } from '../jobs/options';

/** In Markdown. */
export function describeOption(name: OptionName): string {
  const option: OptionDefinition = OPTIONS[name];
  const fallback = option.default && ` The default is \`${option.default}\`.`;
  return `**noisefold.${name}**: ${option.summary}\n\n${option.values}${fallback}`;
}
